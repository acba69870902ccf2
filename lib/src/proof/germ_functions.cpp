#include "proof/germ_functions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "functions/function_series.hpp"

namespace multizero::detail {

namespace {

constexpr std::size_t taylor_degree = 5;
/// exp(1/t) is bounded below by about this power of 1/t, which outweighs any usual factor.
constexpr long power_under_exponential = 32;

Germ number(double value) { return Germ::constant(Ball(value)); }

Germ single(Scale scale, Range coefficient, Domain domain = Domain::all) {
  return {{{std::move(scale), std::move(coefficient)}}, domain, false};
}

using Coefficients = std::array<Ball, taylor_degree + 1>;

/// Empty unless the function is analytic on the whole ball.
std::optional<Coefficients> taylor_coefficients(const Node& node, const Ball& at,
                                                Series parameters) {
  FunctionSeries arithmetic;
  arithmetic.configure(Setting::real, {operator_precision()});
  const std::array<Ball, 2> variable{at, Ball(1)};
  Coefficients out;
  const std::size_t length = FunctionSeries::length(node, variable.size(), 1, out.size());
  Operands operands;
  operands.fill({variable, true});
  for (std::size_t k = 0; k < parameters.size(); ++k) operands[k + 1] = {parameters.subspan(k, 1)};
  if (arithmetic.apply(node, SeriesOut(out).first(std::min(length, out.size())), operands) !=
      Defect::none) {
    return std::nullopt;
  }
  const auto is_tame = [](Ball& value) { return value.is_finite() && !clamp_range(value); };
  return std::ranges::all_of(out, is_tame) ? std::optional(std::move(out)) : std::nullopt;
}

}  // namespace

/// F(c + d) = F(c) + ... + F^(n)(s)/n! d^n, with s between c and c + d.
std::optional<Germ> GermFunctions::by_taylor(const Node& node, const Germ& a,
                                             Series parameters) const {
  if (a.grows()) return std::nullopt;
  const Range all = values(a);
  const Range constant = a.constant_term();
  if (!all.is_bounded() || !constant.is_bounded()) return std::nullopt;
  const Ball centre = constant.to_ball();
  const auto between =
      taylor_coefficients(node, all.to_ball().hull(centre, operator_precision()), parameters);
  const auto at_centre = between ? taylor_coefficients(node, centre, parameters) : std::nullopt;
  if (!between || !at_centre) return std::nullopt;
  const Germ rest = a.without_constant_term();
  Germ result = Germ::constant(between->back());
  for (std::size_t j = taylor_degree; j-- > 0;) {
    result = sum(product(result, rest), Germ::constant((*at_centre)[j]));
  }
  return result;
}

Germ GermFunctions::by_range(const Node& node, const Germ& a, Series parameters) const {
  PerOperand<Image> images;
  images.fill({values(a), a.domain});
  for (std::size_t k = 0; k < parameters.size(); ++k) images[k + 1] = {Range(parameters[k])};
  Image image = image_under(node, images, false);
  return single({}, std::move(image.values), image.domain);
}

Germ GermFunctions::by_ranges(const Node& node, const PerOperand<const Germ*>& operands,
                              bool b_varies) const {
  PerOperand<Image> images;
  std::ranges::transform(operands, images.begin(),
                         [&](const Germ* a) { return Image{values(*a), a->domain}; });
  Image image = image_under(node, images, b_varies);
  return single({}, std::move(image.values), image.domain);
}

Germ GermFunctions::by_either(const Node& node, const Germ& a, Series parameters) const {
  std::optional<Germ> result = by_taylor(node, a, parameters);
  return result ? std::move(*result) : by_range(node, a, parameters);
}

/// For a function with F(s u) = s^degree F(u) at every positive s.
Germ GermFunctions::homogeneous(const Node& node, const Germ& a, const Rational& degree) const {
  const Scale scale = a.terms.empty() ? Scale{} : a.terms.front().scale;
  const Ball exponent = degree.to_ball(operator_precision());
  Germ result = shifted(by_either(node, shifted(a, scale * -1), {&exponent, 1}), scale * degree);
  if (scale.decay() > 0 && degree.sign() > 0) result.anchored = a.anchored;
  return result;
}

Germ GermFunctions::logarithm(const Germ& a) const {
  const Scale scale = a.terms.empty() ? Scale{} : a.terms.front().scale;
  Germ result = by_either({.op = Op::log}, shifted(a, scale * -1));
  if (scale.decay() == 0) return result;
  const long bits = operator_precision();
  result = sum(result, single({0, 1}, Range((-scale.power).to_ball(bits))));
  // Beside L, it is enough to know that 0 < log L < sqrt(L).
  const Range logs(scale.logs.to_ball(bits));
  return sum(result,
             scale.power.sign() == 0
                 ? single({}, logs * log_of_log())
                 : single({0, Rational(1, 2)}, logs * Range(Ball(), Ball(1)).without_zero()));
}

Germ GermFunctions::exponential(const Germ& a) const {
  Germ growing = a;
  Germ bounded = a;
  std::erase_if(growing.terms, [](const Term& term) { return term.scale.decay() >= 0; });
  std::erase_if(bounded.terms, [](const Term& term) { return term.scale.decay() < 0; });
  const auto [scale, c] = leading(growing);
  const bool is_log = scale.power.sign() == 0 && scale.logs == 1;
  const Ball least = c.magnitude().low();
  const std::optional<Rational> rate = Rational::of(least);
  if (!c.is_clear_of_zero() || !rate || (!is_log && scale.power.sign() == 0)) {
    return by_either({.op = Op::exp}, a);
  }
  // With y = |growing|: exp(y) >= t^-least if y is a multiple of L, and else exp(y) >= (y/n)^n.
  Term large{{-*rate, 0}, Range(Ball(1), Ball(c.low().compare(c.high()) == 0 ? 1 : infinity))};
  if (!is_log) {
    const double steps = std::ceil(power_under_exponential / -scale.power.to_ball(64).to_double());
    const auto n = static_cast<long>(std::clamp(steps, 1.0, 1000.0));
    const Ball bound =
        (least / Ball::ratio(n, 1, 64)).power(static_cast<std::size_t>(n), operator_precision());
    large = {
        scale * n,
        Range(Range(bound).low(), Ball(infinity)).within(Ball(), Ball(infinity)).without_zero()};
  }
  const Germ factor = c.is_positive() ? single(large.scale, large.coefficient)
                                      : single(large.scale * -1, large.coefficient.reciprocal());
  return product(factor, by_either({.op = Op::exp}, bounded));
}

std::optional<Germ> GermFunctions::by_identity(Op op, const Germ& a) const {
  const auto function = [&](Op other, const Germ& b) { return apply({.op = other}, b); };
  const auto half = [&](const Germ& b) { return product(b, number(0.5)); };
  const auto twice = [&](const Germ& b) { return product(b, number(2)); };
  const Germ one = number(1);
  const Germ pi = Germ::constant(Ball::pi(operator_precision()));
  switch (op) {
    case Op::sinh: return half(difference(exponential(a), exponential(difference({}, a))));
    case Op::cosh: return half(sum(exponential(a), exponential(difference({}, a))));
    case Op::atanh: return half(difference(logarithm(sum(one, a)), logarithm(difference(one, a))));
    case Op::acosh: return twice(function(Op::asinh, function(Op::sqrt, half(difference(a, one)))));
    case Op::asin: return difference(half(pi), function(Op::acos, a));
    case Op::acos: {
      const Range all = values(a);
      if (all.is_negative()) return difference(pi, function(Op::acos, difference({}, a)));
      if (!all.is_positive()) return std::nullopt;
      return twice(by_either({.op = Op::asin}, function(Op::sqrt, half(difference(one, a)))));
    }
    default: return std::nullopt;
  }
}

Germ GermFunctions::apply(const Node& node, const Germ& a, Series parameters) const {
  switch (node.op) {
    case Op::negate: return difference({}, a);
    case Op::abs: return homogeneous(node, a, 1);
    case Op::sqrt: return homogeneous(node, a, Rational(1, 2));
    case Op::cbrt: return homogeneous(node, a, Rational(1, 3));
    case Op::integer_power: return homogeneous(node, a, node.p);
    case Op::log: return logarithm(a);
    case Op::exp: return exponential(a);
    default: break;
  }
  std::optional<Germ> result = by_taylor(node, a, parameters);
  if (!result) result = by_identity(node.op, a);
  return result ? std::move(*result) : by_range(node, a, parameters);
}

Germ GermFunctions::quotient(const Germ& a, const Germ& b) const {
  return product(a, apply({.op = Op::integer_power, .p = -1}, b));
}

Germ GermFunctions::power(const Germ& base, const Rational& exponent) const {
  return homogeneous({.op = Op::power}, base, exponent);
}

Germ GermFunctions::power(const Germ& base, const Germ& exponent, bool exponent_varies) const {
  if (leading(base).coefficient.is_positive())
    return exponential(product(exponent, logarithm(base)));
  return by_ranges({.op = Op::power}, {&base, &exponent, &base, &base}, exponent_varies);
}

Germ GermFunctions::at_pole(Op op, const Germ& a) const {
  const Germ offset = a.without_constant_term();
  if (op == Op::tan) return quotient(number(-1), apply({.op = Op::tan}, offset));
  // gamma(d - n) = gamma(1 + d) / (d (d - 1) ... (d - n))
  constexpr double deepest_pole = 300;
  const double n = std::round(-a.constant_term().low().to_double());
  if (!(n <= deepest_pole)) return by_range({.op = op}, a, {});
  Germ denominator = offset;
  for (int j = 1; j <= n; ++j) denominator = product(denominator, difference(offset, number(j)));
  return quotient(apply({.op = op}, sum(number(1), offset)), denominator);
}

}  // namespace multizero::detail
