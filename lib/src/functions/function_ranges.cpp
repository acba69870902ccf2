#include "functions/function_ranges.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "functions/function_series.hpp"

namespace multizero::detail {

namespace {

/// A function that is monotonic on its domain, which is one interval.
struct Monotonic {
  double least_argument = -infinity;
  double most_argument = infinity;
  bool has_value_at_ends = true;
  double least_value = -infinity;
  double most_value = infinity;
  /// Whether it vanishes at 0 and nowhere else.
  bool keeps_sign = true;
  bool falls = false;
};

std::optional<Monotonic> monotonic(Op op) {
  switch (op) {
    case Op::exp: return Monotonic{.least_value = 0, .keeps_sign = false};
    case Op::log:
      return Monotonic{.least_argument = 0, .has_value_at_ends = false, .keeps_sign = false};
    case Op::sqrt: return Monotonic{.least_argument = 0, .least_value = 0};
    case Op::cbrt:
    case Op::sinh:
    case Op::asinh: return Monotonic{};
    case Op::tanh:
    case Op::erf: return Monotonic{.least_value = -1, .most_value = 1};
    case Op::atan:  // The first double above pi/2
      return Monotonic{.least_value = -0x1.921fb54442d19p0, .most_value = 0x1.921fb54442d19p0};
    case Op::asin: return Monotonic{.least_argument = -1, .most_argument = 1};
    case Op::acos:
      return Monotonic{.least_argument = -1,
                       .most_argument = 1,
                       .least_value = 0,
                       .keeps_sign = false,
                       .falls = true};
    case Op::acosh: return Monotonic{.least_argument = 1, .least_value = 0, .keeps_sign = false};
    case Op::atanh:
      return Monotonic{.least_argument = -1, .most_argument = 1, .has_value_at_ends = false};
    default: return std::nullopt;
  }
}

Image on_ball(const Node& node, const Ball& a) {
  FunctionSeries arithmetic;
  arithmetic.configure(Setting::real, {operator_precision()});
  Ball value;
  const Defect defect = arithmetic.apply(node, {&value, 1}, {&a, 1}, {&a, 1}, false);
  clamp_range(value);
  return {Range(value), defect == Defect::none ? Domain::all : Domain::some};
}

/// Of a function that rises with its argument; an end that has no finite value stays infinite.
Range rising(const Node& node, const Range& a) {
  const auto at = [&](const Ball& end) {
    return end.is_finite() ? on_ball(node, end).values : Range();
  };
  Ball low = at(a.low()).low();
  // Where a far lower end overflows, a nearer one still gives a bound.
  const Ball far(0x1p20);
  if (!low.is_finite() && far.is_below(a.low())) low = at(far).low();
  return {std::move(low), at(a.high()).high()};
}

Image monotonic_on_range(Op op, const Monotonic& shape, const Range& a) {
  const Ball least(shape.least_argument);
  const Ball most(shape.most_argument);
  // Whether an end of the range is beyond that of the domain, from the sign of their difference.
  const auto is_beyond = [&](int order, const Ball& edge) {
    const bool open = !shape.has_value_at_ends && edge.is_finite();
    return order > 0 || (order == 0 && open);
  };
  if (is_beyond(least.compare(a.high()), least) || is_beyond(a.low().compare(most), most) ||
      (least.is_zero() && a.is_negative())) {
    return {{}, Domain::none};
  }
  const bool sticks_out =
      (is_beyond(least.compare(a.low()), least) && !(least.is_zero() && a.is_positive())) ||
      is_beyond(a.high().compare(most), most);
  const Range inside = a.within(least, most);
  Range values = shape.falls ? Range(on_ball({.op = op}, inside.high()).values.low(),
                                     on_ball({.op = op}, inside.low()).values.high())
                             : rising({.op = op}, inside);
  values = values.within(Ball(shape.least_value), Ball(shape.most_value));
  if (shape.keeps_sign) {
    values = values.within(Ball(inside.low().sign() >= 0 ? 0 : -infinity),
                           Ball(inside.high().sign() <= 0 ? 0 : infinity));
  }
  return {values.without_zero(op == Op::exp || (shape.keeps_sign && a.excludes_zero())),
          sticks_out ? Domain::some : Domain::all};
}

Image reciprocal_of(const Range& a) {
  if (a.is_zero()) return {{}, Domain::none};
  return {a.reciprocal(), a.excludes_zero() ? Domain::all : Domain::some};
}

Image whole_power(const Range& a, std::int64_t exponent) {
  if (exponent == 0) return {Range(Ball(1))};
  const Range base = exponent % 2 == 0 ? a.magnitude() : a;
  Range power = rising({.op = Op::integer_power, .p = std::abs(exponent)}, base);
  if (base.low().sign() >= 0) power = power.within(Ball(), Ball(infinity));
  power = power.without_zero(a.excludes_zero());
  return exponent < 0 ? reciprocal_of(power) : Image{power};
}

Image function_on_range(Op op, const Range& a) {
  return operation_on_range({.op = op}, a, a, false);
}

Image general_power(const Range& base, const Range& exponent, bool exponent_varies) {
  // A constant that may be whole may give any base a power.
  const bool maybe_whole = !exponent_varies && arb_contains_int(exponent.to_ball().real()) != 0;
  const bool total = base.is_positive() || (base.low().sign() >= 0 && exponent.is_positive());
  if (maybe_whole && !total) {
    return {{}, Domain::some};
  }
  if (base.is_negative()) return {{}, Domain::none};
  // A base of 0 has the power 0 if the exponent is positive, and else none.
  const bool has_zero = !base.excludes_zero() && exponent.high().sign() > 0;
  const Domain domain = total ? Domain::all : Domain::some;
  const Image logarithm = function_on_range(Op::log, base);
  if (logarithm.domain == Domain::none) return {Range(Ball()), has_zero ? domain : Domain::none};
  const Range values = function_on_range(Op::exp, exponent * logarithm.values).values;
  return {has_zero ? Range(Ball(), values.high()) : values, domain};
}

}  // namespace

Image operation_on_range(const Node& node, const Range& a, const Range& b, bool b_varies) {
  if (const std::optional<Monotonic> shape = monotonic(node.op)) {
    return monotonic_on_range(node.op, *shape, a);
  }
  switch (node.op) {
    case Op::add: return {a + b};
    case Op::subtract: return {a - b};
    case Op::multiply: return {node.a == node.b ? whole_power(a, 2).values : a * b};
    case Op::divide: {
      const Image inverse = reciprocal_of(b);
      return {a * inverse.values, inverse.domain};
    }
    case Op::negate: return {-a};
    case Op::abs: return {a.magnitude()};
    case Op::integer_power: return whole_power(a, node.p);
    case Op::power: return general_power(a, b, b_varies);
    case Op::cosh: return {rising(node, a.magnitude()).within(Ball(1), Ball(infinity))};
    case Op::sin:
    case Op::cos: return {on_ball(node, a.to_ball()).values.within(Ball(-1), Ball(1))};
    case Op::tan:
    case Op::gamma: {
      const Image image = on_ball(node, a.to_ball());
      return {image.values.without_zero(node.op == Op::gamma), image.domain};
    }
    default: return {{}, Domain::some};
  }
}

}  // namespace multizero::detail
