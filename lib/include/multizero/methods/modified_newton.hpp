#pragma once

#include "multizero/core/method.hpp"

namespace multizero {

/// Newton's step times the known multiplicity: `modified_newton{3}`.
template <class Multiplicity>
struct modified_newton {
  Multiplicity multiplicity;

  static constexpr MethodInfo info() { return {"modified-newton", 2, 2, 2, true, "Schroder"}; }

  template <Field T>
  struct Stepper {
    static constexpr Orders orders = 0b11;
    T m;

    T step(const T& x, Values<T> f, auto& /*function*/) const { return x - m * (f[0] / f[1]); }
  };

  template <Field T>
  [[nodiscard]] Stepper<T> stepper() const {
    return {scalar_cast<T>(multiplicity)};
  }
};

template <class Multiplicity>
modified_newton(Multiplicity) -> modified_newton<Multiplicity>;

}  // namespace multizero
