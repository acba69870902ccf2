#include "functions/function_ranges.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "functions/function_series.hpp"

namespace multizero::detail {

namespace {

Image on_ball(const Node& node, const Ball& a, Series parameters = {}) {
  FunctionSeries arithmetic;
  arithmetic.configure(Setting::real, {operator_precision()});
  Operands operands;
  operands.fill({{&a, 1}});
  for (std::size_t k = 0; k < parameters.size(); ++k) operands[k + 1] = {parameters.subspan(k, 1)};
  Ball value;
  const Defect defect = arithmetic.apply(node, {&value, 1}, operands);
  clamp_range(value);
  return {Range(value), defect == Defect::none ? Domain::all : Domain::some};
}

/// Of a monotonic function; an end that has no finite value stays infinite.
Range between_ends(const Node& node, const Range& a, Stretch::Trend trend, Series parameters = {}) {
  const auto at = [&](const Ball& end) {
    return end.is_finite() ? on_ball(node, end, parameters).values : Range();
  };
  Range left = at(a.low());
  // Where a far end overflows, a nearer one still gives a bound.
  const Ball far(0x1p16);
  if (!left.is_bounded() && far.is_below(a.low()) && node.op != Op::special) left = at(far);
  const Range right = at(a.high());
  return trend == Stretch::rises ? Range(left.low(), right.high())
                                 : Range(right.low(), left.high());
}

Range on_stretch(const Node& node, const Stretch& stretch, const Range& a, Series parameters) {
  Range values = between_ends(node, a, stretch.trend, parameters)
                     .within(Ball(stretch.least), Ball(stretch.most));
  const bool passes_origin = !values.is_clear_of_zero() && stretch.from <= 0 && stretch.to >= 0 &&
                             on_ball(node, Ball(), parameters).values.is_zero();
  if (!passes_origin) return values;
  const Range signs = stretch.trend == Stretch::rises ? a : -a;
  return values
      .within(Ball(signs.low().sign() >= 0 ? 0 : -infinity),
              Ball(signs.high().sign() <= 0 ? 0 : infinity))
      .without_zero(a.excludes_zero());
}

/// Empty unless the stretches cover all of z, which has been cut down to the domain.
std::optional<Range> on_stretches(const Node& node, const Range& z, Series parameters) {
  const Descriptor& f = descriptor_of(node);
  if (f.stretches == nullptr || node.p != 0) return std::nullopt;
  std::optional<Range> values;
  Range rest = z;
  for (const Stretch& stretch :
       f.stretches({z.to_ball(), parameters, Setting::real, operator_precision()})) {
    const Ball to(stretch.to);
    const bool is_last = rest.high().compare(to) <= 0;
    if (rest.low().compare(Ball(stretch.from)) < 0) break;
    if (!is_last && rest.low().compare(to) >= 0) continue;
    const Range part = on_stretch(node, stretch, rest.within(rest.low(), to), parameters);
    values = values ? values->hull(part) : part;
    if (is_last) return values;
    rest = rest.within(to, rest.high());
  }
  return std::nullopt;
}

Image function_image(const Node& node, Range z, Series parameters) {
  const Descriptor& f = descriptor_of(node);
  const Singularities singularities =
      singularities_of(node, {z.to_ball(), parameters, Setting::real, operator_precision()});
  Image image{{}, singularities.restrict(z)};
  if (image.domain == Domain::none || singularities.of_parameters != Defect::none) return image;
  if (std::optional<Range> values = on_stretches(node, z, parameters)) {
    image.values = std::move(*values);
  } else {
    const Image enclosure = on_ball(node, z.to_ball(), parameters);
    image.values = enclosure.values;
    if (singularities.has_unlisted_poles || node.p != 0)
      image.domain = std::max(image.domain, enclosure.domain);
  }
  if (node.p == 0)
    image.values = image.values.within(Ball(-f.bound), Ball(f.bound)).without_zero(f.is_never_zero);
  return image;
}

Image reciprocal_of(const Range& a) {
  if (a.is_zero()) return {{}, Domain::none};
  return {a.reciprocal(), a.excludes_zero() ? Domain::all : Domain::some};
}

Image whole_power(const Range& a, std::int64_t exponent) {
  if (exponent == 0) return {Range(Ball(1))};
  const Range base = exponent % 2 == 0 ? a.magnitude() : a;
  Range power =
      between_ends({.op = Op::integer_power, .p = std::abs(exponent)}, base, Stretch::rises);
  if (base.low().sign() >= 0) power = power.within(Ball(), Ball(infinity));
  power = power.without_zero(a.excludes_zero());
  return exponent < 0 ? reciprocal_of(power) : Image{power};
}

Image general_power(const Range& base, const Range& exponent, bool exponent_varies) {
  // A constant that may be whole may give any base a power.
  const bool maybe_whole = !exponent_varies && exponent.to_ball().may_be_whole();
  const bool total = base.is_positive() || (base.low().sign() >= 0 && exponent.is_positive());
  if (maybe_whole && !total) return {{}, Domain::some};
  if (base.is_negative()) return {{}, Domain::none};
  // A base of 0 has the power 0 if the exponent is positive, and else none.
  const bool has_zero = !base.excludes_zero() && exponent.high().sign() > 0;
  const Domain domain = total ? Domain::all : Domain::some;
  const Image logarithm = function_image({.op = Op::log}, base, {});
  if (logarithm.domain == Domain::none) return {Range(Ball()), has_zero ? domain : Domain::none};
  const Range values = function_range(Op::exp, exponent * logarithm.values);
  return {has_zero ? Range(Ball(), values.high()) : values, domain};
}

Image selected_image(const Node& node, const PerOperand<Image>& operands) {
  const Range& sign = operands[0].values;
  const std::array is_possible{sign.low().sign() < 0, !sign.excludes_zero(),
                               sign.high().sign() > 0};
  std::optional<Range> values;
  Domain domain =
      std::ranges::count(is_possible, true) > 1 && node.may_jump() ? Domain::some : Domain::all;
  for (std::size_t k = 0; k < is_possible.size(); ++k) {
    const Image& piece = operands[k + 1];
    if (!is_possible[k]) continue;
    if (piece.domain != Domain::all) domain = Domain::some;
    if (piece.domain != Domain::none) values = values ? values->hull(piece.values) : piece.values;
  }
  return values ? Image{*values, std::max(domain, operands[0].domain)} : Image{{}, Domain::none};
}

Image own_image(const Node& node, const PerOperand<Image>& operands, bool b_varies) {
  const Range& a = operands[0].values;
  const Range& b = operands[1].values;
  switch (node.op) {
    case Op::add: return {a + b};
    case Op::subtract: return {a - b};
    case Op::multiply: return {node.a == node.b ? whole_power(a, 2).values : a * b};
    case Op::divide: {
      const Image inverse = reciprocal_of(b);
      return {a * inverse.values, inverse.domain};
    }
    case Op::negate: return {-a};
    case Op::integer_power: return whole_power(a, node.p);
    case Op::power: return general_power(a, b, b_varies);
    default: break;
  }
  if (!node.is_function()) return {{}, Domain::some};
  std::vector<Ball> parameters;
  for (std::size_t k = 1; k < descriptor_of(node).spelling.arity(); ++k)
    parameters.push_back(operands[k].values.to_ball());
  return function_image(node, a, parameters);
}

}  // namespace

Image image_under(const Node& node, const PerOperand<Image>& operands, bool b_varies) {
  if (node.op == Op::select && operands[0].domain != Domain::none)
    return selected_image(node, operands);
  const Domain inherited = std::ranges::max(operands, {}, &Image::domain).domain;
  if (inherited == Domain::none) return {{}, Domain::none};
  Image image = own_image(node, operands, b_varies);
  image.domain = std::max(image.domain, inherited);
  return image;
}

Range function_range(Op op, const Range& a) { return function_image({.op = op}, a, {}).values; }

Range monotonic_range(const Node& node, Range z, Series parameters) {
  const Site site{z.low(), parameters, Setting::real, operator_precision()};
  if (singularities_of(node, site).restrict(z) == Domain::none) return {};
  return on_stretches(node, z, parameters).value_or(Range());
}

}  // namespace multizero::detail
