#pragma once

#include <numbers>
#include <optional>

#include "multizero/core/method.hpp"

namespace multizero {

/// McDougall and Wotherspoon's predictor-corrector: Newton's step with f' taken half way to the
/// point that the previous slope predicts.
struct pc_newton {
  static constexpr MethodInfo info() {
    return {"pc-newton", 1 + std::numbers::sqrt2, 1, 2, false, "McDougall and Wotherspoon"};
  }

  template <Field T>
  class Stepper {
   public:
    static constexpr Orders orders = 0b1;

    T step(const T& x, Values<T> f, auto& function) {
      const T midpoint = slope_ ? T((x + (x - f[0] / *slope_)) / scalar_cast<T>(2)) : x;
      slope_ = function.template derivative<1>(midpoint);
      return x - f[0] / *slope_;
    }

   private:
    std::optional<T> slope_;
  };

  template <Field T>
  [[nodiscard]] Stepper<T> stepper() const {
    return {};
  }
};

}  // namespace multizero
