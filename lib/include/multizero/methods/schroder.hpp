#pragma once

#include "multizero/core/method.hpp"

namespace multizero {

/// Newton's method on f/f', quadratic at any multiplicity. Boost.Math's `schroder_iterate` is a
/// different method.
struct schroder {
  static constexpr MethodInfo info() { return {"schroder", 2, 2, 3, false, "Schroder"}; }

  template <Field T>
  struct Stepper {
    static constexpr Orders orders = 0b111;

    // f f'/(f'^2 - f f''), divided through by f'^2, which would underflow long before f does.
    T step(const T& x, Values<T> f, auto& /*function*/) const {
      const T u = f[0] / f[1];
      return x - u / (scalar_cast<T>(1) - u * (f[2] / f[1]));
    }
  };

  template <Field T>
  [[nodiscard]] Stepper<T> stepper() const {
    return {};
  }
};

}  // namespace multizero
