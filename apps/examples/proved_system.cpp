#include <array>
#include <iostream>
#include <multizero/multizero.hpp>

int main() {
  const multizero::Equations curves({"x^2 + y = 3", "x + y^2/8 = 3/2"}, {"x", "y"});
  std::cout << multizero::solve_system(curves, {"1.1", "2.1"}).multiplicity << '\n';

  auto f = [](const auto& x) { return std::array{sin(x[0]) - x[1], x[1] - x[0] + pow(x[0], 2)}; };
  const auto root = multizero::solve_system(f, {"0.3", 0}, {.digits = 100});
  std::cout << root.values<double>()[0] << ": " << root.message << '\n';
}
