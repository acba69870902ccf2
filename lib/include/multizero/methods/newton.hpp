#pragma once

#include "multizero/core/method.hpp"

namespace multizero {

/// Newton's method. At a root of multiplicity m it is linear, with rate 1 - 1/m.
struct newton {
  static constexpr MethodInfo info() { return {"newton", 2, 1, 2, false, "classical"}; }

  template <Field T>
  struct Stepper {
    static constexpr Orders orders = 0b11;

    T step(const T& x, Values<T> f, auto& /*function*/) const { return x - f[0] / f[1]; }
  };

  template <Field T>
  [[nodiscard]] Stepper<T> stepper() const {
    return {};
  }
};

}  // namespace multizero
