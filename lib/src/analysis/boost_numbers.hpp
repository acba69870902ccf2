#pragma once

#include <boost/multiprecision/mpfr.hpp>

#include "ball/ball.hpp"
#include "multizero/core/scalar.hpp"

// The program's run-time precision real type, and exact conversions between scalars and balls.
namespace multizero::detail {

using BigReal = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<0>,
                                              boost::multiprecision::et_off>;

inline Ball to_ball(double x) { return Ball(x); }

inline Ball to_ball(const BigReal& x) { return Ball::from_mpfr(x.backend().data()); }

template <ComplexScalar T>
Ball to_ball(const T& x) {
  return Ball::from_parts(to_ball(RealOf<T>(x.real())), to_ball(RealOf<T>(x.imag())));
}

/// The midpoint, rounded to nearest at this thread's default precision.
template <Scalar T>
T from_ball(const Ball& ball) {
  const auto part = [](const Ball& source) {
    RealOf<T> value{};
    if constexpr (std::floating_point<RealOf<T>>) {
      value = source.nearest_double().real();
    } else {
      source.to_mpfr(value.backend().data());
    }
    return value;
  };
  if constexpr (ComplexScalar<T>) {
    return T(part(ball), part(ball.imag_part()));
  } else {
    return part(ball);
  }
}

}  // namespace multizero::detail
