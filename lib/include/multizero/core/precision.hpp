#pragma once

#include "multizero/core/scalar.hpp"

namespace multizero {

/// Sets this thread's default precision for T, and for its real type, until the scope ends.
/// It does nothing for a type of fixed precision.
template <Scalar T>
class PrecisionScope {
  static_assert(
      !RuntimePrecision<T> || requires { T::thread_default_precision(); },
      "types of run-time precision, such as mpfr_float, need Boost 1.77 or later: before that, "
      "their precision is one global that threads corrupt. Use a type of fixed precision, such as "
      "mpfr_float_100, or a newer Boost");

 public:
  explicit PrecisionScope([[maybe_unused]] unsigned digits) {
    if constexpr (RuntimePrecision<T>) {
      outer_ = T::thread_default_precision();
      outer_real_ = RealOf<T>::thread_default_precision();
      T::thread_default_precision(digits);
      RealOf<T>::thread_default_precision(digits);
    }
  }

  /// The precision that `x` carries.
  static PrecisionScope of([[maybe_unused]] const T& x) {
    if constexpr (RuntimePrecision<T>) {
      return PrecisionScope(x.precision());
    } else {
      return PrecisionScope(0);
    }
  }

  ~PrecisionScope() {
    if constexpr (RuntimePrecision<T>) {
      T::thread_default_precision(outer_);
      RealOf<T>::thread_default_precision(outer_real_);
    }
  }

  PrecisionScope(const PrecisionScope&) = delete;
  PrecisionScope& operator=(const PrecisionScope&) = delete;

 private:
  unsigned outer_ = 0;
  unsigned outer_real_ = 0;
};

}  // namespace multizero
