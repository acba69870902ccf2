#pragma once

#include "ball/ball.hpp"

namespace multizero::detail {

/// A set of real numbers between two ends. Unlike a ball it may be a half line, may end exactly at
/// 0, and may leave 0 out, which is what a function does beside a singular point. Its operators
/// round outwards, at the precision of Ball's.
class Range {
 public:
  /// The whole line.
  Range() : Range(Ball(-infinity), Ball(infinity)) {}
  explicit Range(const Ball& ball);
  /// The ends are the balls' midpoints, and may be infinite.
  Range(Ball low, Ball high) : low_(std::move(low)), high_(std::move(high)) {}

  [[nodiscard]] const Ball& low() const { return low_; }
  [[nodiscard]] const Ball& high() const { return high_; }

  [[nodiscard]] bool is_zero() const { return low_.is_zero() && high_.is_zero(); }
  [[nodiscard]] bool is_bounded() const { return low_.is_finite() && high_.is_finite(); }
  /// Whether both ends are on one side of 0, and not on it.
  [[nodiscard]] bool is_clear_of_zero() const { return low_.sign() > 0 || high_.sign() < 0; }
  [[nodiscard]] bool excludes_zero() const { return without_zero_ || is_clear_of_zero(); }
  [[nodiscard]] bool is_positive() const { return low_.sign() >= 0 && excludes_zero(); }
  [[nodiscard]] bool is_negative() const { return high_.sign() <= 0 && excludes_zero(); }

  [[nodiscard]] Ball to_ball() const;

  /// With 0 taken out, if `condition` holds.
  [[nodiscard]] Range without_zero(bool condition = true) const;
  /// What lies between the two numbers; there must be something.
  [[nodiscard]] Range within(const Ball& least, const Ball& most) const;
  [[nodiscard]] Range hull(const Range& other) const;
  [[nodiscard]] Range magnitude() const;
  /// Of its points other than 0.
  [[nodiscard]] Range reciprocal() const;

  friend Range operator-(const Range& a);
  friend Range operator+(const Range& a, const Range& b);
  friend Range operator-(const Range& a, const Range& b) { return a + -b; }
  friend Range operator*(const Range& a, const Range& b);

 private:
  Ball low_;
  Ball high_;
  bool without_zero_ = false;
};

}  // namespace multizero::detail
