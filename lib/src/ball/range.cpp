#include "ball/range.hpp"

namespace multizero::detail {

namespace {

arf_ptr point(Ball& end) { return arb_midref(end.real()); }
arf_srcptr point(const Ball& end) { return arb_midref(end.real()); }

const Ball& lesser(const Ball& a, const Ball& b) { return a.compare(b) <= 0 ? a : b; }
const Ball& greater(const Ball& a, const Ball& b) { return a.compare(b) >= 0 ? a : b; }

/// An infinite end is never reached, so zero times it is zero.
Ball product_of_ends(const Ball& a, const Ball& b, arf_rnd_t direction) {
  Ball product;
  if (!a.is_zero() && !b.is_zero()) {
    arf_mul(point(product), point(a), point(b), operator_precision(), direction);
  }
  return product;
}

Ball reciprocal_of_end(const Ball& end, arf_rnd_t direction) {
  if (end.is_zero()) return Ball(direction == ARF_RND_CEIL ? infinity : -infinity);
  Ball result;
  if (end.is_finite()) arf_ui_div(point(result), 1, point(end), operator_precision(), direction);
  return result;
}

}  // namespace

Range::Range(const Ball& ball) : Range() {
  if (!ball.is_finite()) return;
  low_ = ball.lower_end(operator_precision());
  high_ = ball.upper_end(operator_precision());
}

Ball Range::to_ball() const {
  if (!is_bounded()) return Ball::unknown();
  Ball ball;
  arb_set_interval_arf(ball.real(), point(low_), point(high_), operator_precision());
  return ball;
}

Range Range::without_zero(bool condition) const {
  Range result = *this;
  result.without_zero_ = without_zero_ || condition;
  return result;
}

Range Range::within(const Ball& least, const Ball& most) const {
  return Range(greater(low_, least), lesser(high_, most)).without_zero(without_zero_);
}

Range Range::hull(const Range& other) const {
  return Range(lesser(low_, other.low_), greater(high_, other.high_))
      .without_zero(excludes_zero() && other.excludes_zero());
}

Range Range::magnitude() const {
  if (low_.sign() >= 0) return *this;
  if (high_.sign() <= 0) return -*this;
  return Range(Ball(), greater(-low_, high_)).without_zero(without_zero_);
}

Range Range::reciprocal() const {
  if (low_.sign() < 0 && high_.sign() > 0) return Range().without_zero();
  return Range(reciprocal_of_end(high_, ARF_RND_FLOOR), reciprocal_of_end(low_, ARF_RND_CEIL))
      .without_zero();
}

Range operator-(const Range& a) { return Range(-a.high_, -a.low_).without_zero(a.without_zero_); }

Range operator+(const Range& a, const Range& b) {
  Range sum{Ball(), Ball()};
  arf_add(point(sum.low_), point(a.low_), point(b.low_), operator_precision(), ARF_RND_FLOOR);
  arf_add(point(sum.high_), point(a.high_), point(b.high_), operator_precision(), ARF_RND_CEIL);
  const bool same_side =
      (a.low_.sign() >= 0 && b.low_.sign() >= 0) || (a.high_.sign() <= 0 && b.high_.sign() <= 0);
  sum.without_zero_ = same_side && (a.excludes_zero() || b.excludes_zero());
  return sum;
}

Range operator*(const Range& a, const Range& b) {
  Range product{Ball(infinity), Ball(-infinity)};
  for (const Ball* x : {&a.low_, &a.high_}) {
    for (const Ball* y : {&b.low_, &b.high_}) {
      product.low_ = lesser(product.low_, product_of_ends(*x, *y, ARF_RND_FLOOR));
      product.high_ = greater(product.high_, product_of_ends(*x, *y, ARF_RND_CEIL));
    }
  }
  product.without_zero_ = a.excludes_zero() && b.excludes_zero();
  return product;
}

}  // namespace multizero::detail
