#include "proof/depth.hpp"

#include <algorithm>
#include <cmath>

#include "proof/exact_values.hpp"

namespace multizero::detail {

namespace {

/// log2 of the sizes of a function and of its slope in each operand that moves. The slope is as
/// small as the amount by which erf, say, falls short of 1. Each is taken with the next
/// coefficient, since it may just vanish.
std::vector<double> log_sizes_of_function(Problem& problem, const Node& node) {
  const BallEvaluator& values = problem.values();
  const TimeLimit limit(problem.deadline());
  TapeArithmetic arithmetic(problem.tape(), problem.is_complex());
  const auto series =
      node.map_operands([&](NodeId id) { return std::array{values.coefficient(id, 0), Ball(1)}; });
  const bool is_real =
      std::ranges::all_of(series, [](const auto& operand) { return operand[0].is_real(); });
  const Setting setting = is_real ? Setting::real : Setting::continued;
  arithmetic.configure(problem.is_complex() ? Setting::complex : setting, {128});
  std::vector<double> sizes;
  for (std::size_t moving = 0; moving < (node.is_wide() ? most_operands : 1); ++moving) {
    const NodeId operand = node.operands()[moving];
    const bool is_argument = moving < (node.op == Op::integral ? 2 : 1);
    const bool is_moving_parameter = node.op == Op::special &&
                                     moving < descriptor_of(node).spelling.arity() &&
                                     problem.tape()[operand].varies;
    if (!is_argument && !is_moving_parameter) continue;
    Operands operands;
    for (std::size_t k = 0; k < operands.size(); ++k)
      operands[k] = {Series(series[k]).first(k == moving ? 2 : 1), k == moving};
    std::array<Ball, 3> jet;
    // At a singular point the value, which the caller has, is all there is.
    if (arithmetic.evaluate(node, jet, operands) != Defect::none && !arithmetic.take_overreach())
      continue;
    for (const Mag& size : {jet[0].upper() + jet[1].upper(), jet[1].upper() + jet[2].upper()}) {
      if (!size.is_zero()) sizes.push_back(size.log2());
    }
  }
  return sizes;
}

/// log2 of the size that a node brings in, or 0 if it may vanish.
double log_size_of(const BallEvaluator& values, const Node& node, NodeId id) {
  const Ball& value = values.coefficient(id, 0);
  if (node.is_function() && descriptor_of(node).is_never_zero) return value.upper().log2();
  if (value.excludes_zero()) return value.log2();
  // A power of what does not vanish has only underflowed.
  const bool is_power = node.op == Op::power || node.op == Op::integer_power;
  return is_power && values.coefficient(node.a, 0).excludes_zero() ? value.upper().log2() : 0;
}

/// The span of an integrand along its path. An analytic term that is small all along shows at
/// nearly any point, but a piece may lie between any two.
double span_of_integrand(Problem& problem, const Node& integral, const Ball& ball) {
  const auto body = static_cast<NodeId>(integral.p);
  for (const NodeId id : problem.tape().reachable({&body, 1})) {
    const Node& node = problem.tape()[id];
    if ((node.op == Op::select || node.op == Op::abs) && problem.tape()[node.a].varies)
      return infinity;
  }
  std::vector<double> spans;
  for (const char* share : {"0.0371", "0.2093", "0.3877", "0.5189", "0.6761", "0.8311", "0.9623"}) {
    Program sample;
    Tape& tape = sample.tape;
    const PerOperand<NodeId> outer = integral.map_operands([&](NodeId id) {
      return tape.copy(problem.tape(), id,
                       [&](std::int64_t k) { return tape.leaf(Op::variable, k); });
    });
    const NodeId way = tape.binary(Op::multiply, tape.binary(Op::subtract, outer[1], outer[0]),
                                   tape.number(share));
    const NodeId t = tape.binary(Op::add, outer[0], way);
    sample.outputs = {tape.copy(problem.tape(), body, [&](std::int64_t k) {
      return k == 0 ? t : outer[static_cast<std::size_t>(k + 1)];
    })};

    Problem at_point(sample, problem.is_complex(), 30, problem.deadline());
    at_point.hold(problem.held());
    at_point.evaluate(at_point.whole(), ball, 1, {64});
    spans.push_back(span_at(at_point, at_point.whole(), ball));
  }
  // The median, since a term may just vanish at one point, and be needlessly small at another.
  std::ranges::sort(spans);
  return spans[spans.size() / 2];
}

}  // namespace

double span_at(Problem& problem, const Function& g, const Ball& ball, long least_bits) {
  const Tape& tape = problem.tape();
  const BallEvaluator& values = problem.values();
  const std::vector<NodeId> nodes = tape.reachable({&g.node, 1});
  // A constant that cancels, such as 1 - cos(1e-500), shows its size only at a high precision.
  const auto is_blurred = [&](NodeId id) {
    const Ball& value = values.coefficient(id, 0);
    return !tape[id].varies && !value.is_zero() && !value.excludes_zero();
  };
  if (std::ranges::any_of(nodes, is_blurred)) {
    problem.evaluate(g, ball, 1, {std::max(problem.zero_test_bits(), least_bits)});
  } else if (!values.is_polynomial(g.node)) {
    const long bits = std::max(whole_bits(std::max(64.0, 24 + (2 * problem.span()))), least_bits);
    problem.evaluate(g, ball.rounded(bits), 1, {bits});
  }

  double largest = 0;
  double smallest = 0;
  std::size_t longest = 0;
  const auto take_in = [&](double log_size) {
    largest = std::max(largest, log_size);
    smallest = std::min(smallest, log_size);
  };
  double hidden = 0;
  const auto take_in_operation = [&](NodeId id) {
    const Node& node = tape[id];
    take_in(log_size_of(values, node, id));
    if (node.op == Op::integral) hidden = std::max(hidden, span_of_integrand(problem, node, ball));
    const bool may_level_out =
        node.is_function() && !descriptor_of(node).is_moderate && node.op != Op::exp;
    if (may_level_out || node.op == Op::integral)
      std::ranges::for_each(log_sizes_of_function(problem, node), take_in);
  };
  for (const NodeId id : nodes) {
    const Node& node = tape[id];
    if (node.varies) continue;
    if (node.op == Op::literal) longest = std::max(longest, tape.literal(node).size());
    if (node.op == Op::rational) take_in(-std::log2(static_cast<double>(node.q)));
    const Ball& value = values.coefficient(id, 0);
    if (node.is_leaf()) {
      if (!value.is_zero()) take_in(value.log2());
      continue;
    }
    take_in_operation(id);
  }
  // Horner's rule hides the terms c x^k, which lie within a power of x of their constants.
  double powers = 0;
  for (const NodeId id : g.plan) {
    const Node& node = tape[id];
    if (values.is_polynomial(id) && ball.excludes_zero()) {
      powers = std::max(powers, static_cast<double>(values.degree(id)) * std::abs(ball.log2()));
    }
    if (node.is_leaf() || values.is_polynomial(id)) continue;
    take_in_operation(id);
  }
  return largest - smallest + powers + hidden + (static_cast<double>(longest) * bits_per_digit);
}

bool can_look_through(const Problem& problem, double span) {
  return span <= (problem.is_costly() ? 10'000 : 1'000'000);
}

bool vanishes_at_a_number(Problem& problem, const Function& g, const Ball& ball) {
  return std::ranges::any_of(numbers_in(ball, problem.is_complex()), [&](const Anchor& number) {
    return ball.contains(number.where) &&
           ExactValues(problem, problem.tape(), number, 128)[g.node].is_zero();
  });
}

}  // namespace multizero::detail
