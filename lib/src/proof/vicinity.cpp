#include "proof/vicinity.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

/// A sum that cancels to a higher order than this is not seen through.
constexpr std::size_t series_degree = 10;

}  // namespace

Image image_of(Problem& problem, const Function& g, const Ball& interval, long bits) {
  problem.evaluate(g, interval, 1, {bits});
  const BallEvaluator& balls = problem.values();
  const OperatorPrecision precision(static_cast<double>(bits));
  std::map<NodeId, Image> images;
  const auto image = [&](NodeId id) {
    const auto found = images.find(id);
    if (found != images.end()) return found->second;
    const Defect defect = balls.defect(id);
    const Domain doubtful = defect == Defect::undefined ? Domain::none : Domain::some;
    return Image{Range(balls.coefficient(id, 0)), defect == Defect::none ? Domain::all : doubtful};
  };
  for (const NodeId id : g.plan) {
    const Node node = balls.operation(id);
    if (node.is_leaf() || balls.is_polynomial(id) || node.op == Op::integral) continue;
    images[id] = image_under(node, node.map_operands(image), problem.tape()[node.b].varies);
  }
  return image(g.node);
}

Vicinity::Vicinity(Problem& problem, const Anchor& anchor, ExactValues& exact, Mag reach)
    : problem_(problem),
      anchor_(anchor),
      exact_(exact),
      reach_(std::move(reach)),
      log_unit_(static_cast<long>(std::max(std::ceil(reach_.log2()) + 3, 0.0))),
      bits_(whole_bits(std::clamp(anchor.where.is_exact()
                                      ? static_cast<double>(anchor.where.length()) + 64
                                      : anchor.where.accuracy(),
                                  192.0, 1e4))) {}

void Vicinity::expand(const Function& g) {
  if (std::exchange(expanded_, g.node) == g.node) return;
  expansions_.clear();
  const BallEvaluator& balls = problem_.values();
  const auto series = [&](NodeId id) {
    std::vector<Ball> coefficients;
    for (std::size_t j = 0; j <= series_degree; ++j)
      coefficients.push_back(balls.coefficient(id, j));
    return coefficients;
  };
  problem_.evaluate(g, anchor_.where.widened(reach_, problem_.is_complex()), series_degree + 1,
                    {bits_});
  for (const NodeId id : g.plan) {
    if (balls.defect(id) == Defect::none) expansions_[id].between = series(id);
  }
  problem_.evaluate(g, anchor_.where, series_degree + 1, {bits_});
  for (auto& [id, expansion] : expansions_) expansion.at_anchor = series(id);
}

bool Vicinity::derivative_vanishes(NodeId node, std::size_t order) {
  // The derivatives' tape begins with a copy of f's, so the anchor means the same on it.
  const auto derivatives = differentiate({problem_.tape(), {node}}, order);
  return ExactValues(problem_, derivatives->tape, anchor_, bits_)[derivatives->outputs[order]]
      .is_zero();
}

/// The number of leading coefficients that are exactly zero, which it also makes so; empty if the
/// next one is not seen to differ from zero.
std::optional<std::size_t> Vicinity::order_of(NodeId node) {
  const auto found = expansions_.find(node);
  if (found == expansions_.end()) return std::nullopt;
  std::vector<Ball>& coefficients = found->second.at_anchor;
  if (const ExactValue& value = exact_[node]; value.exists()) coefficients[0] = value.ball;
  for (std::size_t j = 0; j < series_degree; ++j) {
    if (coefficients[j].excludes_zero()) return j;
    if (!coefficients[j].is_zero() && (j == 0 || !derivative_vanishes(node, j))) break;
    coefficients[j] = Ball();
  }
  return std::nullopt;
}

/// Taylor's theorem with Lagrange's remainder.
Germ Vicinity::series_germ(NodeId node, int direction, const GermFunctions& functions) const {
  const Expansion& expansion = expansions_.at(node);
  Germ germ;
  for (std::size_t j = 0; j <= series_degree; ++j) {
    const Ball& coefficient = (j < series_degree ? expansion.at_anchor : expansion.between)[j];
    const auto power = static_cast<long>(j);
    const Range scaled(coefficient.times_power_of_two(static_cast<double>(power * log_unit_)));
    germ.terms.push_back({{power, 0}, direction < 0 && j % 2 == 1 ? -scaled : scaled});
  }
  return functions.tidied(std::move(germ));
}

ExactValue Vicinity::limit_of(const Node& node, const Approaches& operands) {
  return exact_.operation(
      node, {&operands[0]->limit, &operands[1]->limit, &operands[2]->limit, &operands[3]->limit});
}

/// On one side of the anchor, a condition mostly has one sign.
Vicinity::Approach Vicinity::selected(const Node& node, const Approaches& operands,
                                      const GermFunctions& functions) {
  const Germ& condition = operands[0]->germ;
  const Range sign = functions.leading(condition).coefficient;
  if (!sign.is_positive() && !sign.is_negative() && !sign.is_zero()) {
    return {functions.by_ranges(
        node, {&condition, &operands[1]->germ, &operands[2]->germ, &operands[3]->germ}, false)};
  }
  Approach piece = *operands[sign.is_negative() ? 1 : 3];
  if (sign.is_zero()) piece = *operands[2];
  piece.germ.domain = std::max(piece.germ.domain, condition.domain);
  return piece;
}

Germ Vicinity::operation_germ(const Node& node, const Approaches& operands,
                              const GermFunctions& functions) {
  const Approach& a = *operands[0];
  const Approach& b = *operands[1];
  switch (node.op) {
    case Op::add: return functions.sum(a.germ, b.germ);
    case Op::subtract: return functions.difference(a.germ, b.germ);
    case Op::multiply: return functions.product(a.germ, b.germ);
    case Op::divide: {
      // u/abs(u) is how a sign is written, and no rounding of u's terms should blur it.
      const auto is_size_of = [&](NodeId size, NodeId u) {
        return problem_.tape()[size].op == Op::abs && problem_.tape()[size].a == u;
      };
      Germ quotient = functions.quotient(a.germ, b.germ);
      if (is_size_of(node.a, node.b) || is_size_of(node.b, node.a)) {
        const Range sign = functions.leading(quotient).coefficient;
        if (sign.is_positive() || sign.is_negative()) {
          quotient.terms = Germ::constant(Ball(sign.is_positive() ? 1 : -1)).terms;
        }
      }
      return quotient;
    }
    case Op::power: {
      const bool varies = problem_.tape()[node.b].varies;
      const auto fraction = b.limit.exists() && !varies ? b.limit.form.rational() : std::nullopt;
      return fraction ? functions.power(a.germ, *fraction)
                      : functions.power(a.germ, b.germ, varies);
    }
    case Op::tan:
    case Op::gamma:
      if (limit_of(node, operands).standing == Standing::undefined) {
        return functions.at_pole(node.op, a.germ);
      }
      break;
    case Op::integral:
      return functions.by_ranges(node, {&a.germ, &b.germ, &operands[2]->germ, &operands[3]->germ},
                                 false);
    default: break;
  }
  std::vector<Ball> parameters;
  for (std::size_t k = 1; node.op == Op::special && k < descriptor_of(node).spelling.arity(); ++k) {
    const NodeId parameter = node.operands()[k];
    if (problem_.tape()[parameter].varies || operands[k]->germ.domain != Domain::all) {
      return functions.by_ranges(node, {&a.germ, &b.germ, &operands[2]->germ, &operands[3]->germ},
                                 false);
    }
    parameters.push_back(problem_.values().coefficient(parameter, 0));
  }
  return functions.apply(node, a.germ, parameters);
}

/// Exact limits are what makes the constants of sqrt(x - pi) + x - pi cancel.
Vicinity::Approach Vicinity::approach(NodeId id, const Approaches& operands,
                                      const GermFunctions& functions) {
  const Node node = problem_.values().operation(id);
  const Approach& a = *operands[0];
  if (node.op == Op::select && a.germ.domain != Domain::none)
    return selected(node, operands, functions);
  if (std::ranges::any_of(
          operands, [](const Approach* operand) { return operand->germ.domain == Domain::none; })) {
    return {{{}, Domain::none, false}};
  }
  Germ germ;
  ExactValue limit;
  const Range sign =
      node.op == Op::atan && a.germ.grows() ? functions.leading(a.germ).coefficient : Range();
  if (sign.is_positive() || sign.is_negative()) {
    // atan(u) = +-pi/2 - atan(1/u)
    const Germ rest = functions.apply(node, functions.quotient(Germ::constant(Ball(-1)), a.germ));
    if (rest.constant_term().is_zero() && !rest.grows()) {
      germ = rest;
      limit = exact_.pi_times({sign.is_positive() ? 1 : -1, 2});
    }
  }
  if (!limit.exists()) {
    germ = operation_germ(node, operands, functions);
    if (germ.anchored) limit = limit_of(node, operands);
  }
  if (!limit.exists() && !germ.grows()) {
    const Range constant = germ.constant_term();
    const auto number =
        constant.low().compare(constant.high()) == 0 ? Rational::of(constant.low()) : std::nullopt;
    if (number) limit = exact_.value_of(*number);
  }
  if (!limit.exists()) return {std::move(germ)};
  germ = functions.sum(germ.without_constant_term(), Germ::constant(limit.ball));
  germ.anchored = true;
  return {std::move(germ), std::move(limit)};
}

Side Vicinity::side(const Function& g, int direction) {
  expand(g);
  const Tape& tape = problem_.tape();
  const BallEvaluator& balls = problem_.values();
  // From the top down: a node whose series tells its order needs no germs of its operands.
  std::map<NodeId, Approach> germs{{g.node, {}}};
  std::vector<bool> by_series(g.node + 1);
  for (std::size_t k = g.plan.size(); k-- > 0;) {
    const NodeId id = g.plan[k];
    if (!germs.contains(id)) continue;
    by_series[id] = order_of(id) || tape[id].is_leaf() || balls.is_polynomial(id);
    if (by_series[id] && !expansions_.contains(id)) return {};
    if (by_series[id]) continue;
    for (const NodeId operand : tape[id].operands()) germs.insert({operand, {}});
  }
  const OperatorPrecision precision(static_cast<double>(bits_));
  const GermFunctions functions(reach_.times_power_of_two(-log_unit_));
  for (auto& [id, node] : germs) {
    problem_.check_time();
    if (tape[id].varies && !by_series[id]) {
      node =
          approach(id, tape[id].map_operands([&](NodeId k) { return &std::as_const(germs).at(k); }),
                   functions);
      continue;
    }
    if (exact_[id].exists()) node.limit = exact_[id];
    node.germ = tape[id].varies ? series_germ(id, direction, functions)
                                : Germ::constant(node.limit.exists() ? node.limit.ball
                                                                     : balls.coefficient(id, 0));
    // A piece may be a constant that has no value.
    if (!tape[id].varies && balls.defect(id) != Defect::none) {
      node.germ.domain = balls.defect(id) == Defect::undefined ? Domain::none : Domain::some;
    }
  }
  const Germ& germ = germs.at(g.node).germ;
  return {germ.domain == Domain::none ? Term{} : functions.leading(germ), germ.domain};
}

/// With k exact zeros in front, g/(z - anchor)^k is a mean of coefficient k along the segment to z.
bool Vicinity::has_no_complex_zero(const Function& g) {
  expand(g);
  const std::optional<std::size_t> order = order_of(g.node);
  return order && expansions_.at(g.node).between[*order].excludes_zero();
}

}  // namespace multizero::detail
