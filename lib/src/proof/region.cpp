#include "proof/region.hpp"

#include <algorithm>

namespace multizero::detail {

namespace {

Place place_between(const Ball& x, const Ends& ends) {
  if (x.is_below(ends.low) || ends.high.is_below(x)) return Place::outside;
  return ends.low.is_at_most(x) && x.is_at_most(ends.high) ? Place::inside : Place::boundary;
}

Place place_within(const Ball& z, const Circle& circle) {
  Ball offset;
  offset.set_difference(z, circle.centre, circle.bits);
  // The bound is the sharper test for a wide piece, and the ball for a narrow one.
  if (circle.radius.upper() < offset.lower()) return Place::outside;
  const Ball distance = offset.magnitude(circle.bits);
  if (circle.radius.is_below(distance)) return Place::outside;
  return distance.is_at_most(circle.radius) ? Place::inside : Place::boundary;
}

}  // namespace

Place Bounds::place_of(const Ball& ball) const {
  const Place along = place_between(ball, real);
  if (is_real()) return along;
  const Place in_box = std::max(along, place_between(ball.imag_part(), imag));
  return circle ? std::max(in_box, place_within(ball, *circle)) : in_box;
}

Place Bounds::place_of(const Discs& discs) const {
  return place_of(discs.centre.widened(discs.inner));
}

Ball Bounds::enclosure(long bits) const {
  // A short centre keeps every piece short.
  constexpr double centre_bits = 28;
  const Ball along = real.low.hull(real.high, bits);
  const Ball across = imag.low.hull(imag.high, bits);
  const double log_unit = std::max(along.radius(), across.radius()).log2() - centre_bits;
  const auto shortened = [&](const Ball& side) {
    if (side.is_zero()) return side;
    return side.snapped(log_unit).widened(side.radius() + Mag::from_log2(log_unit + 2), false);
  };
  return Ball::from_parts(shortened(along), shortened(across));
}

/// The first proof's outer disc holds no zeros but its own, and these are as many.
bool has_same_zeros(const RootFacts& closer, const RootFacts& first) {
  return !first.factor_zeros.empty() && closer.factor_zeros == first.factor_zeros &&
         (closer.discs.centre - first.discs.centre).upper() + closer.discs.inner <
             first.discs.outer;
}

}  // namespace multizero::detail
