#pragma once

#include <optional>

#include "multizero/core/method.hpp"

namespace multizero {

/// Modified Newton whose multiplicity is raised to 1/|1 - r| whenever the ratio r of successive
/// steps has settled: Program 56 of Quarteroni, Sacco and Saleri.
struct adaptive_newton {
  static constexpr MethodInfo info() {
    return {"adaptive-newton", 2, 1, 2, false, "Quarteroni, Sacco and Saleri"};
  }

  template <Scalar T>
  class Stepper {
    using Real = RealOf<T>;

   public:
    static constexpr Orders orders = 0b11;

    T step(const T& x, Values<T> f, auto& /*function*/) {
      T next = x - T(m_) * (f[0] / f[1]);
      const Real distance = magnitude(T(next - x));
      const Real ratio = distance / distance_;
      if (magnitude(Real(ratio - ratio_)) * 1000 < 1 && ratio * 100 > 1) {
        m_ = std::max<Real>(m_, 1 / magnitude(Real(1 - ratio)));
      }
      distance_ = distance;
      ratio_ = ratio;
      return next;
    }

    [[nodiscard]] std::optional<T> multiplicity_estimate() const { return T(m_); }

   private:
    Real m_ = 1;
    Real ratio_ = 1;
    // The published program starts from 1 + tol; this is the tolerance of Pollock's tables.
    Real distance_ = 1 + from_decimal<Real>("1e-10");
  };

  template <Scalar T>
  [[nodiscard]] Stepper<T> stepper() const {
    return {};
  }
};

}  // namespace multizero
