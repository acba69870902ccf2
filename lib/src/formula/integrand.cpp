#include "formula/integrand.hpp"

#include <algorithm>

namespace multizero::detail {

namespace {

/// For t^x with a real t that is not above `base`, and an x whose real part is positive: it is
/// analytic in x for each t, and at most the power of the largest t.
std::optional<Ball> power_near_zero(const Ball& base, const Ball& exponent,
                                    FunctionSeries& real_arithmetic) {
  if (!base.is_real() || !exponent.is_positive()) return std::nullopt;
  const Ball real_exponent = exponent.real_part();
  Ball bound;
  real_arithmetic.apply({.op = Op::power}, {&bound, 1},
                        {{{{&base, 1}}, {{&real_exponent, 1}, true}}});
  return bound.is_finite() ? std::optional(Ball().widened(bound.upper(), !exponent.is_real()))
                           : std::nullopt;
}

}  // namespace

Integrand::Integrand(const Tape& tape, NodeId body, bool complex)
    : root_(tape_.copy(tape, body, [&](std::int64_t k) { return tape_.leaf(Op::variable, k); })),
      complex_(complex),
      series_(tape_, complex, 64),
      plan_(series_.plan(root_)),
      order_(tape_.reachable({&root_, 1})),
      real_arithmetic_(tape_, complex),
      complex_arithmetic_(tape_, complex),
      moves_(tape_.size()),
      samples_(tape_.size()) {}

void Integrand::set_moving(std::span<const Operand> outer) {
  for (const NodeId id : order_) {
    const Node& node = tape_[id];
    moves_[id] =
        node.is_leaf()
            ? node.op == Op::variable && node.p > 0 &&
                  outer[static_cast<std::size_t>(node.p - 1)].varies
            : std::ranges::any_of(node.operands(), [&](NodeId operand) { return moves_[operand]; });
  }
}

void Integrand::set_outer(Series outer, Series ends, long bits) {
  outer_.assign(outer.begin(), outer.end());
  special_points_ = {Ball()};
  std::ranges::copy_if(ends, std::back_inserter(special_points_), &Ball::is_exact);
  bits_ = bits;
  real_arithmetic_.configure(Setting::real, {bits});
  complex_arithmetic_.configure(complex_ ? Setting::complex : Setting::continued, {bits});
  series_.evaluate({}, Ball(), 1, {bits});
  for (const NodeId id : order_) {
    if (!tape_[id].varies) samples_[id] = {series_.coefficient(id, 0), series_.defect(id), true};
  }
}

Operand Integrand::operand(NodeId id) const {
  return {{&samples_[id].value, 1}, tape_[id].varies, samples_[id].defect};
}

/// If the first k coefficients of both parts vanish at a point of t, Taylor's theorem leaves the
/// quotient of the next ones, each taken on all of t.
std::optional<Ball> Integrand::cancelled_quotient(const Node& node, const Ball& t) {
  constexpr std::size_t terms = 7;
  const auto point = std::ranges::find_if(special_points_,
                                          [&](const Ball& special) { return t.contains(special); });
  if (point == special_points_.end()) return std::nullopt;
  series_.evaluate(plan_, *point, terms, {bits_}, outer_);
  std::size_t order = 0;
  for (; order + 1 < terms && series_.coefficient(node.b, order).is_zero(); ++order) {
    if (!series_.coefficient(node.a, order).is_zero()) return std::nullopt;
  }
  if (order == 0) return std::nullopt;
  series_.evaluate(plan_, t, order + 1, {bits_}, outer_);
  const Ball& denominator = series_.coefficient(node.b, order);
  if (series_.defect(node.a) != Defect::none || series_.defect(node.b) != Defect::none ||
      !denominator.excludes_zero()) {
    return std::nullopt;
  }
  Ball quotient;
  quotient.set_quotient(series_.coefficient(node.a, order), denominator, bits_);
  return quotient;
}

void Integrand::compute(NodeId id, const Ball& t) {
  const Node node = series_.operation(id);
  Sample& sample = samples_[id];
  const Operands operands = node.map_operands([&](NodeId k) { return operand(k); });
  // What is real stays on the real axis, where abs and sqrt have bounds across their singular
  // points.
  const bool is_real = !complex_ && std::ranges::all_of(operands, [](const Operand& a) {
    return a.value().is_real();
  });
  if (is_real) sample.value.drop_imag();
  Defect own = (is_real ? real_arithmetic_ : complex_arithmetic_)
                   .evaluate(node, {&sample.value, 1}, operands);
  clamp_range(sample.value);
  if (node.op == Op::divide && own != Defect::none) {
    if (std::optional<Ball> quotient = cancelled_quotient(node, t)) {
      sample.value = std::move(*quotient);
      own = Defect::none;
    }
  }
  bool is_harmless =
      own == Defect::none || !moves_[id] || (node.op == Op::select && !moves_[node.a]);
  if (!is_harmless && node.op == Op::power && !moves_[node.a] && !complex_) {
    if (std::optional<Ball> power =
            power_near_zero(operands[0].value(), operands[1].value(), real_arithmetic_)) {
      sample.value = std::move(*power);
      is_harmless = true;
    }
  }
  sample.defect = std::max(own, inherited_defect(node, operands));
  const Operands roughness = node.map_operands([&](NodeId k) {
    return Operand{operand(k).series, false,
                   samples_[k].is_smooth_in_outer ? Defect::none : Defect::singular};
  });
  sample.is_smooth_in_outer = is_harmless && inherited_defect(node, roughness) == Defect::none;
}

Integrand::Sample Integrand::at(const Ball& t) {
  for (const NodeId id : order_) {
    const Node& node = tape_[id];
    if (!node.varies) continue;
    if (node.is_leaf()) {
      samples_[id] = {node.p == 0 ? t : outer_[static_cast<std::size_t>(node.p - 1)], Defect::none,
                      true};
    } else {
      compute(id, t);
    }
  }
  return samples_[root_];
}

std::optional<std::vector<Ball>> Integrand::jet_at(const Ball& t, std::size_t terms) {
  series_.evaluate(plan_, t, terms, {bits_}, outer_);
  if (series_.defect(root_) != Defect::none) return std::nullopt;
  std::vector<Ball> jet;
  jet.reserve(terms);
  for (std::size_t k = 0; k < terms; ++k) jet.push_back(series_.coefficient(root_, k));
  return jet;
}

}  // namespace multizero::detail
