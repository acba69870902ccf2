#include <iostream>
#include <multizero/iterate.hpp>

int main() {
  // One callable returns f and f', as for Boost.Math.
  auto f = [](double x) {
    const double g = std::cos(x) - x;
    return std::pair{g * g * g, -3 * g * g * (std::sin(x) + 1)};
  };
  auto print = [](const multizero::Step<double>& step) {
    std::cout << step.k << ' ' << step.x << '\n';
  };
  auto run = multizero::iterate(multizero::newton_anderson{}, f, 1.0, {.tolerance = 1e-10}, print);
  std::cout << to_string(run.status) << ", multiplicity " << run.multiplicity_estimate.value_or(0)
            << '\n';
}
