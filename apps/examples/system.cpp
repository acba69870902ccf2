#include <iostream>
#include <multizero/systems.hpp>

int main() {
  using multizero::Vector;
  auto f = []<class T>(const Vector<T>& x) {
    return Vector<T>{{(x[0] * x[0]) + (x[1] * x[1]) - 2, pow(x[0] - x[1], 2)}};
  };
  auto root =
      multizero::newton_anderson_system(f, Vector<double>{{1.0, 2.0}}, {.tolerance = 1e-10});
  std::cout << to_string(root.status) << " at " << root.x.transpose() << '\n';

  auto g = [](const Vector<double>& x) -> Vector<double> { return x.reverse().array().cos(); };
  auto fixed = multizero::anderson(g, Vector<double>{{0.0, 1.0}}, {.anderson = {.depth = 2}});
  std::cout << to_string(fixed.status) << " at " << fixed.x.transpose() << '\n';
}
