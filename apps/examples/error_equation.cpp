#include <iostream>
#include <multizero/multizero.hpp>

int main() {
  using namespace multizero;
  std::cout << derive_order(newton_anderson{}).error.sum.text << '\n';

  const MethodFile family("H(t) = 1; y = x - f(x)/f'(x); next = y - H(f(y)/f(x))*f(y)/f'(x)");
  const Derivation fourth = derive_order(family, {.multiplicity = "1", .free = {"H"}, .target = 4});
  for (const auto& [symbol, value] : fourth.conditions)
    std::cout << symbol.text << " = " << value.text << '\n';
}
