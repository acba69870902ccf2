#pragma once

#include <mpc.h>

#include <optional>

#include "ball/ball.hpp"

namespace multizero::detail {

/// An owning wrapper for MPC's number, which starts as NaN.
class MpcNumber {
 public:
  explicit MpcNumber(long bits) { mpc_init2(&value_, bits); }
  MpcNumber(const Ball& x, long bits) : MpcNumber(bits) {
    x.to_mpfr(mpc_realref(&value_));
    x.imag_part().to_mpfr(mpc_imagref(&value_));
  }
  ~MpcNumber() { mpc_clear(&value_); }
  MpcNumber(const MpcNumber&) = delete;
  MpcNumber& operator=(const MpcNumber&) = delete;

  mpc_ptr get() { return &value_; }

  /// Empty unless it is finite.
  [[nodiscard]] std::optional<Ball> exact() const {
    Ball ball = Ball::from_parts(Ball::from_mpfr(mpc_realref(&value_)),
                                 Ball::from_mpfr(mpc_imagref(&value_)));
    return ball.is_finite() ? std::optional(std::move(ball)) : std::nullopt;
  }

 private:
  __mpc_struct value_{};
};

}  // namespace multizero::detail
