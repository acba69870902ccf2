#pragma once

#include "multizero/core/method.hpp"

namespace multizero {

/// Halley's method, cubic at a simple root.
struct halley {
  static constexpr MethodInfo info() { return {"halley", 3, 1, 3, false, "classical"}; }

  template <Field T>
  struct Stepper {
    static constexpr Orders orders = 0b111;

    T step(const T& x, Values<T> f, auto& /*function*/) const {
      const T u = f[0] / f[1];
      return x - u / (scalar_cast<T>(1) - u * (f[2] / f[1]) / scalar_cast<T>(2));
    }
  };

  template <Field T>
  [[nodiscard]] Stepper<T> stepper() const {
    return {};
  }
};

}  // namespace multizero
