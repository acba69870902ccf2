#pragma once

#include <optional>

#include "multizero/core/method.hpp"

namespace multizero {

/// Pollock's method: the secant method on the Newton step w = -f/f'. Its factor p_k tends to the
/// multiplicity of the root.
struct newton_anderson {
  static constexpr MethodInfo info() {
    return {"newton-anderson", golden_ratio, golden_ratio, 2, false, "Pollock 2019"};
  }

  template <Field T>
  class Stepper {
   public:
    static constexpr Orders orders = 0b11;

    T step(const T& x, Values<T> f, auto& /*function*/) {
      return x + displacement(x, -f[0] / f[1]);
    }

    /// x_{k+1} - x_k, given the Newton step w at x_k.
    T displacement(const T& x, T w) {
      T step = started_ ? T(p_.emplace((previous_x_ - x) / (w - previous_w_)) * w) : w;
      started_ = true;
      previous_x_ = x;
      previous_w_ = std::move(w);
      return step;
    }

    [[nodiscard]] const std::optional<T>& multiplicity_estimate() const { return p_; }

   private:
    bool started_ = false;
    T previous_x_{};
    T previous_w_{};
    std::optional<T> p_;
  };

  template <Field T>
  [[nodiscard]] Stepper<T> stepper() const {
    return {};
  }
};

}  // namespace multizero
