#include <iostream>
#include <multizero/multizero.hpp>

int main() {
  const multizero::RootList list =
      multizero::find_roots("x*sin(x)", multizero::Interval{"-1", "4"}, {.digits = 20});
  for (const multizero::Solution& root : list.roots) {
    std::cout << root.root << " has multiplicity " << root.multiplicity << '\n';
  }
  std::cout << list.message << '\n';
}
