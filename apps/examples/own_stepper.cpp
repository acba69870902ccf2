#include <iostream>
#include <multizero/iterate.hpp>

namespace {

/// Two Newton steps with one slope.
struct traub {
  static constexpr multizero::MethodInfo info() { return {"traub", 3, 1, 3, false, "Traub"}; }

  template <multizero::Field T>
  struct Stepper {
    static constexpr multizero::Orders orders = 0b11;  // f and f' at the iterate

    T step(const T& x, multizero::Values<T> f, auto& function) const {
      const T y = x - (f[0] / f[1]);
      return y - (function(y) / f[1]);
    }
  };

  template <multizero::Field T>
  [[nodiscard]] Stepper<T> stepper() const {
    return {};
  }
};

}  // namespace

int main() {
  auto run =
      multizero::iterate(traub{}, [](auto x) { return exp(x) - 2; }, 1.0, {.tolerance = 1e-4});
  std::cout << run.x << " after " << run.evaluations << " evaluations\n";
}
