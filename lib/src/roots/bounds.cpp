#include "roots/bounds.hpp"

#include <algorithm>

#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

Ball read_real(const std::string& text, std::string_view role, double bits) {
  if (sign_of_infinity(text) != 0)
    throw InputError(std::string(role) + ": only an interval may be infinite");
  const Constant constant(text, role);
  if (constant.is_complex()) constant.reject("must be real");
  return constant_ball(constant, bits);
}

Ends read_ends(const Interval& interval, double bits, bool may_be_infinite) {
  const auto read = [&](const std::string& text) {
    const int sign = may_be_infinite ? sign_of_infinity(text) : 0;
    return sign != 0 ? Ball(sign * infinity) : read_real(text, "bound", bits);
  };
  const auto shown = [](const Ball& end, const std::string& text) {
    return end.is_finite() ? end.to_string() : text;
  };
  Ends ends{read(interval.low), read(interval.high)};
  if (!ends.low.is_below(ends.high)) {
    throw InputError("bound: the lower end " + shown(ends.low, interval.low) +
                     " must be below the upper end " + shown(ends.high, interval.high));
  }
  return ends;
}

Bounds read_disc(const Disc& disc, double bits) {
  const Ball radius = read_real(disc.radius, "radius", bits);
  if (!radius.is_positive()) Constant(disc.radius, "radius").reject("must be positive");
  const Constant centre_constant(disc.centre, "centre");
  // A small disc far from the origin needs the bits in between too.
  bits += std::max(constant_ball(centre_constant, 64).log2() - radius.log2(), 0.0);
  const Ball centre = constant_ball(centre_constant, bits);
  const OperatorPrecision precision(bits);
  const auto around = [&](const Ball& part) { return Ends{part - radius, part + radius}; };
  return {around(centre.real_part()), around(centre.imag_part()),
          Circle{centre, radius, whole_bits(bits)}};
}

}  // namespace

Bounds read_bounds(const Region& region, double bits) {
  if (const auto* interval = std::get_if<Interval>(&region))
    return {read_ends(*interval, bits, true)};
  if (const auto* box = std::get_if<Box>(&region))
    return {read_ends(box->real, bits, false), read_ends(box->imag, bits, false)};
  if (const auto* disc = std::get_if<Disc>(&region)) return read_disc(*disc, bits);
  const Ends line{Ball(-infinity), Ball(infinity)};
  return {line, line};
}

double log_finest_of(const Bounds& bounds) {
  double finest = 0;
  for (const Ball* end :
       {&bounds.real.low, &bounds.real.high, &bounds.imag.low, &bounds.imag.high}) {
    if (end->excludes_zero()) finest = std::min(finest, end->log2());
  }
  return finest;
}

}  // namespace multizero::detail
