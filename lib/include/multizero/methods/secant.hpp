#pragma once

#include "multizero/core/method.hpp"

namespace multizero {

/// The secant method. Its second point is x_{-1} = x_0 - 1/1000, as in Pollock's tables.
struct secant {
  static constexpr MethodInfo info() { return {"secant", golden_ratio, 1, 1, false, "classical"}; }

  template <Field T>
  class Stepper {
   public:
    static constexpr Orders orders = 0b1;

    T step(const T& x, Values<T> f, auto& function) {
      if (!started_) {
        previous_x_ = x - scalar_cast<T>(1) / scalar_cast<T>(1000);
        previous_f_ = function(previous_x_);
        started_ = true;
      }
      T next = x - f[0] / (f[0] - previous_f_) * (x - previous_x_);
      previous_x_ = x;
      previous_f_ = f[0];
      return next;
    }

   private:
    bool started_ = false;
    T previous_x_{};
    T previous_f_{};
  };

  template <Field T>
  [[nodiscard]] Stepper<T> stepper() const {
    return {};
  }
};

}  // namespace multizero
