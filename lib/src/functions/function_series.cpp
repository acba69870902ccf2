#include "functions/function_series.hpp"

#include <algorithm>

#include "functions/cauchy.hpp"
#include "functions/function_ranges.hpp"
#include "functions/jets.hpp"

namespace multizero::detail {

namespace {

/// If Arb has no bound for an analytic function at this precision, more is not worth trying.
constexpr long last_hopeful_bits = 2000;

/// Calls `visit` with each piece of a `select` that the condition's ball allows.
template <std::invocable<const Operand&> Visit>
void for_possible_pieces(const Operands& operands, Visit visit) {
  const Ball& sign = operands[0].value();
  const Ball zero;
  if (!zero.is_at_most(sign)) visit(operands[1]);
  if (!sign.is_positive() && !sign.is_negative()) visit(operands[2]);
  if (!sign.is_at_most(zero)) visit(operands[3]);
}

std::vector<Ball> parameters_of(const Node& node, const Operands& operands) {
  std::vector<Ball> parameters;
  const std::size_t arity = node.op == Op::special ? descriptor_of(node).spelling.arity() : 1;
  for (std::size_t k = 1; k < arity; ++k) parameters.push_back(operands[k].value());
  return parameters;
}

bool is_beyond(const Ball& ball, long log_reach) {
  return mag_cmp_2exp_si(ball.upper(), log_reach) > 0;
}

}  // namespace

Defect inherited_by_wide_node(const Node& node, const Operands& operands) {
  if (node.op != Op::select) return std::ranges::max(operands, {}, &Operand::defect).defect;
  Defect least = Defect::undefined;
  Defect most = Defect::none;
  for_possible_pieces(operands, [&](const Operand& piece) {
    least = std::min(least, piece.defect);
    most = std::max(most, piece.defect);
  });
  return std::max(operands[0].defect, least == most ? most : Defect::singular);
}

Singularities singularities_of(const Node& node, const Site& site) {
  if (!std::ranges::all_of(site.parameters, &Ball::is_finite))
    return {.of_parameters = Defect::singular};
  Singularities singularities = descriptor_of(node).singularities(site);
  if (node.p == 0) return singularities;
  for (std::optional<Cut>* cut : {&singularities.leftwards, &singularities.rightwards}) {
    if (*cut && (*cut)->at_end == AtPoint::value) (*cut)->at_end = AtPoint::unknown;
  }
  return singularities;
}

std::size_t FunctionSeries::length(const Node& node, std::size_t a, std::size_t b,
                                   std::size_t terms) {
  switch (node.op) {
    case Op::add:
    case Op::subtract:
    case Op::negate:
    case Op::abs: return std::max(a, b);
    case Op::multiply: return std::min(a + b - 1, terms);
    case Op::divide: return b == 1 ? a : terms;
    case Op::integer_power:
      return node.p < 0 ? terms : std::min(((a - 1) * static_cast<std::size_t>(node.p)) + 1, terms);
    default: return terms;
  }
}

Defect FunctionSeries::finish(Ball& value, Defect defect) const {
  if (defect != Defect::undefined && value.is_finite()) return defect;
  acb_indeterminate(value);
  if (real()) {
    arb_zero_pm_inf(value.real());
    value.drop_imag();
  }
  return std::max(defect, Defect::singular);
}

Defect FunctionSeries::select(SeriesOut out, const Operands& operands) const {
  const Ball& sign = operands[0].value();
  if (setting() == Setting::complex && !sign.is_real()) {  // Complex numbers have no order.
    std::ranges::fill(out, Ball::unknown());
    return Defect::singular;
  }
  const bool is_decided =
      sign.is_positive() || sign.is_negative() || (sign.is_zero() && !operands[0].varies);
  std::ranges::fill(out, is_decided ? Ball() : Ball::unknown());
  bool is_first = true;
  for_possible_pieces(operands, [&](const Operand& piece) {
    if (piece.defect == Defect::undefined) return;
    if (is_decided)
      std::ranges::copy(piece.series.first(std::min(piece.series.size(), out.size())), out.begin());
    out[0] = std::exchange(is_first, false) ? piece.value()
                                            : out[0].hull(piece.value(), precision().bits);
  });
  if (is_first) out[0] = Ball::unknown();
  return is_decided ? Defect::none : Defect::singular;
}

void FunctionSeries::expand(const Descriptor& f, std::size_t order, SeriesOut out, Series a,
                            const Site& site, bool is_analytic) {
  if (f.expand.of_series != nullptr && order == 0) {
    f.expand.of_series(out, a, *this);
    return;
  }
  const auto is_too_large = [&](const Ball& parameter) {
    return is_beyond(parameter, f.log_parameter_reach);
  };
  const bool is_out_of_reach =
      is_beyond(site.z, f.log_reach) || std::ranges::any_of(site.parameters, is_too_large);
  if (is_out_of_reach && site.z.accuracy() > 8) note_overreach();
  std::ranges::fill(out, Ball::unknown());
  if (is_out_of_reach || (!is_analytic && order > 0 && setting() != Setting::complex)) return;
  TimeLimit::check();
  const OperatorPrecision operators(static_cast<double>(site.bits));
  // On a cut the jet is that of one side, which a complex search may still walk on.
  const bool has_jet = is_analytic || (setting() == Setting::complex && site.z.is_exact());
  Jet jet((has_jet ? out.size() : 1) + order);
  if (f.expand.of_series != nullptr) {
    f.expand.of_series(jet, std::array{site.z, Ball(1)}, *this);
  } else if (is_analytic) {
    tight_jet(jet, f, site);
  } else {
    f.expand.jet(jet, site);
  }
  if (is_analytic && !jet[0].is_finite() && site.bits > last_hopeful_bits && site.z.accuracy() > 8)
    note_overreach();
  differentiate_jet(jet, order);
  compose(out.first(jet.size()), jet, a);
  for (Ball& coefficient : out) {
    if (real()) coefficient.drop_imag();
  }
}

/// With constant parameters. The defect is that which the descriptor gives, even if no value is
/// finite.
Defect FunctionSeries::along_argument(const Node& node, SeriesOut out, Series a,
                                      Series parameters) {
  const Descriptor& f = descriptor_of(node);
  const Site site{a[0], parameters, setting(), precision().bits};
  const Singularities singularities = singularities_of(node, site);
  const Defect defect = singularities.defect_at(site);
  const bool has_no_value = defect == Defect::undefined ||
                            singularities.of_parameters != Defect::none ||
                            (defect == Defect::singular && singularities.has_no_value_at(a[0]));
  if (has_no_value || (defect == Defect::singular && real() && !a[0].is_exact())) {
    std::ranges::fill(out, Ball::unknown());
    if (has_no_value || !a[0].is_finite()) return defect;
    const OperatorPrecision operators(static_cast<double>(site.bits));
    out[0] = monotonic_range(node, Range(a[0]), parameters).to_ball();
    return defect;
  }
  expand(f, node.order_in(0), out, a, site, defect == Defect::none);
  return defect;
}

/// The value of a node at one ball for each argument, whatever it is a derivative in.
Defect FunctionSeries::partial_derivative(Node node, Ball& value, Series point) {
  std::size_t operand = point.size() - 1;
  while (operand > 0 && node.order_in(operand) == 0) --operand;
  if (operand == 0) return along_argument(node, {&value, 1}, point.first(1), point.subspan(1));
  const std::size_t order = node.order_in(operand);
  node.p -= static_cast<std::int64_t>(order) * Node::order_unit(operand);
  const std::array<Ball, 2> moving{point[operand], Ball(1)};
  std::vector<Series> arguments;
  arguments.reserve(point.size());
  for (std::size_t k = 0; k < point.size(); ++k)
    arguments.push_back(k == operand ? Series(moving) : point.subspan(k, 1));
  Jet jet(order + 1);
  const Defect defect = along_all(node, jet, arguments);
  const OperatorPrecision operators(static_cast<double>(precision().bits));
  differentiate_jet(jet, order);
  value = std::move(jet[0]);
  return defect;
}

/// With parameters that move: those whose series have more than one term.
Defect FunctionSeries::along_all(const Node& node, SeriesOut out,
                                 std::span<const Series> arguments) {
  std::vector<Ball> point;
  std::vector<Ball> nearby;  // A moving parameter does not stay whole.
  for (const Series series : arguments) {
    point.push_back(series[0]);
    const Mag nudge = Mag::from_log2(std::min(series[0].is_zero() ? 0 : series[0].log2(), 0.0) -
                                     static_cast<double>(precision().bits));
    nearby.push_back(series.size() > 1 ? series[0].widened(nudge, false) : series[0]);
  }
  const Site site{point[0], Series(nearby).subspan(1), setting(), precision().bits};
  const Defect beside = singularities_of(node, site).defect_at(site);
  Ball direct;
  const Defect defect = std::max(partial_derivative(node, direct, point), beside);
  std::ranges::fill(out, Ball::unknown());
  const bool is_tight = direct.is_finite() && out.size() == 1;
  if (defect == Defect::none && !is_tight && !overreached_) {
    FunctionSeries inner;
    cauchy_series(out, arguments, precision().bits, [&](Ball& value, Series at, long bits) {
      inner.configure(real() ? Setting::continued : setting(), {bits});
      return inner.partial_derivative(node, value, at) == Defect::none;
    });
  }
  if (!(out[0].radius() < direct.radius())) out[0] = std::move(direct);
  for (Ball& coefficient : out) {
    if (real()) coefficient.drop_imag();
  }
  return defect;
}

Defect FunctionSeries::function(const Node& node, SeriesOut out, const Operands& operands) {
  if (node.op != Op::special) {
    // The short way, for an elementary function where it is analytic
    const Descriptor& f = descriptor_of(node);
    const Site site{operands[0].value(), {}, setting(), precision().bits};
    if (f.expand.of_series == nullptr || f.singularities(site).defect_at(site) != Defect::none)
      return along_argument(node, out, operands[0].series, {});
    f.expand.of_series(out, operands[0].series, *this);
    return Defect::none;
  }
  const OperatorPrecision operators(static_cast<double>(precision().bits));
  const std::vector<Ball> parameters = parameters_of(node, operands);
  const std::span<const Operand> used = std::span(operands).first(parameters.size() + 1);
  if (node.p < Node::order_unit(1) && std::ranges::none_of(used.subspan(1), &Operand::varies)) {
    return along_argument(node, out, operands[0].series, parameters);
  }
  // Where only the value is wanted, any slope shows that an operand moves.
  PerOperand<std::array<Ball, 2>> moving;
  std::vector<Series> arguments;
  for (std::size_t k = 0; k < used.size(); ++k) {
    moving[k] = {used[k].value(), Ball(out.size() == 1 ? 1 : 0)};
    arguments.push_back(used[k].varies && used[k].series.size() == 1 ? moving[k] : used[k].series);
  }
  return along_all(node, out, arguments);
}

Defect FunctionSeries::apply(const Node& node, SeriesOut out, const Operands& operands) {
  const Series a = operands[0].series;
  const Series b = operands[1].series;
  switch (node.op) {
    case Op::add:
    case Op::subtract: add_or_subtract(out, a, b, node.op == Op::subtract); break;
    case Op::multiply: multiply(out, a, b); break;
    case Op::divide:
      divide(out, a, b);
      // Zero times infinity is exactly zero in some of Arb's products, so a pole is checked for
      // here.
      if (!b[0].excludes_zero()) return Defect::singular;
      break;
    case Op::negate:
      for (std::size_t k = 0; k < out.size(); ++k) (out[k] = a[k]).negate();
      break;
    case Op::integer_power: integer_power(out, a, node.p); break;
    case Op::power: return finish(out[0], power_series(out, a, b, operands[1].varies, *this));
    case Op::select: return finish(out[0], select(out, operands));
    default:
      if (node.is_function()) return finish(out[0], function(node, out, operands));
      std::ranges::fill(out, Ball::unknown());
  }
  return out[0].is_finite() ? Defect::none : Defect::singular;
}

Domain FunctionSeries::domain_of(const Node& node, const Ball& value,
                                 const Operands& operands) const {
  const Ball& z = operands[0].value();
  if (node.is_function()) {
    const OperatorPrecision operators(static_cast<double>(precision().bits));
    const std::vector<Ball> parameters = parameters_of(node, operands);
    const Singularities singularities =
        singularities_of(node, {z, parameters, setting(), precision().bits});
    if (singularities.has_no_value_at(z)) return Domain::none;
    Range argument(z);
    // A real function that may be on the edge of its domain may also be beyond it.
    const bool is_inside =
        setting() == Setting::complex || singularities.restrict(argument) == Domain::all;
    return is_inside && value.is_finite() ? Domain::all : Domain::some;
  }
  const bool exists = (node.op == Op::power &&
                       (z.is_exact() || (setting() == Setting::complex && z.excludes_zero()))) ||
                      (node.op == Op::select && !node.may_jump());
  return exists && value.is_finite() ? Domain::all : Domain::some;
}

}  // namespace multizero::detail
