#pragma once

#include <boost/multiprecision/mpfr.hpp>

#include "ball/ball.hpp"
#include "multizero/core/scalar.hpp"

// The program's run-time precision real type, and exact conversions between scalars and balls.
namespace multizero::detail {

using BigReal = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<0>,
                                              boost::multiprecision::et_off>;

inline void store_part(arb_ptr part, double value) { arb_set_d(part, value); }

inline void store_part(arb_ptr part, const BigReal& value) {
  arf_set_mpfr(arb_midref(part), value.backend().data());
}

template <Scalar T>
Ball to_ball(const T& x) {
  Ball ball;
  if constexpr (ComplexScalar<T>) {
    store_part(ball.real(), x.real());
    store_part(ball.imag(), x.imag());
  } else {
    store_part(ball.real(), x);
  }
  return ball;
}

/// The midpoint, rounded to nearest at this thread's default precision.
template <Scalar T>
T from_ball(const Ball& ball) {
  const auto part = [](arb_srcptr source) {
    RealOf<T> value{};
    if constexpr (std::floating_point<RealOf<T>>) {
      value = arf_get_d(arb_midref(source), ARF_RND_NEAR);
    } else {
      arf_get_mpfr(value.backend().data(), arb_midref(source), MPFR_RNDN);
    }
    return value;
  };
  if constexpr (ComplexScalar<T>) {
    return T(part(ball.real()), part(ball.imag()));
  } else {
    return part(ball.real());
  }
}

}  // namespace multizero::detail
