#include "proof/square_free.hpp"

#include <algorithm>

#include "ball/decimal_text.hpp"
#include "formula/exact_expansion.hpp"
#include "formula/signed_number.hpp"
#include "multizero/core/limits.hpp"
#include "proof/degree.hpp"
#include "proof/numerators.hpp"

namespace multizero::detail {

namespace {

using SquareFreeParts = std::vector<std::pair<ExactPolynomial, long>>;

/// Empty unless the factor has a multiple root.
SquareFreeParts repeated_parts(const Problem& problem, const Factor& g) {
  // Within these, the greatest common divisors take milliseconds.
  constexpr std::int64_t highest_degree = 200;
  constexpr double widest_span = 2000;
  const BallEvaluator& values = problem.values();
  if (!values.is_polynomial(g.node) || values.degree(g.node) > highest_degree ||
      problem.span() > widest_span) {
    return {};
  }
  const std::optional<ExactPolynomial> expanded = expand_exactly(problem.tape(), g.node);
  if (!expanded || expanded->degree() < 2) return {};
  SquareFreeParts parts = expanded->square_free_factors();
  if (parts.size() == 1 && parts[0].second == 1) parts.clear();
  return parts;
}

NodeId whole_number_on(Tape& tape, const Ball& number) {
  if (number.exponent() < 53) return tape.integer(static_cast<std::int64_t>(number.to_double()));
  return signed_number(tape, integer_text(number, Part::real, Towards::nearest));
}

NodeId polynomial_on(Tape& tape, const ExactPolynomial& polynomial) {
  const NodeId x = tape.leaf(Op::variable);
  std::optional<NodeId> sum;
  std::int64_t degree = -1;
  for (const Ball& coefficient : polynomial.whole_coefficients()) {
    ++degree;
    if (coefficient.is_zero()) continue;
    NodeId term =
        degree == 0 ? whole_number_on(tape, coefficient) : tape.unary(Op::integer_power, x, degree);
    if (degree > 0 && !coefficient.is_one())
      term = tape.binary(Op::multiply, whole_number_on(tape, coefficient), term);
    sum = sum ? tape.binary(Op::add, *sum, term) : term;
  }
  return sum.value_or(x);
}

/// A polynomial with a simple zero at each zero of the nodes. Null if none is found.
std::shared_ptr<const Program> square_free_part(const Tape& tape, std::vector<NodeId> nodes) {
  std::vector<double> degrees = formal_degrees(tape);
  std::optional<Tape> extended;
  if (std::ranges::any_of(nodes, [&](NodeId node) { return degrees[node] < 0; })) {
    const std::vector<NodeId> numerators = add_numerators(extended.emplace(tape));
    for (NodeId& node : nodes) node = numerators[node];
    degrees = formal_degrees(*extended);
  }
  ExactPolynomial product(ExactPolynomial::Terms{{0, 1}});
  for (const NodeId node : nodes) {
    if (degrees[node] < 0) return nullptr;
    const std::optional<ExactPolynomial> factor = expand_exactly(extended ? *extended : tape, node);
    if (!factor || factor->degree() < 1 ||
        product.degree() + factor->degree() > limits::polynomial_degree)
      return nullptr;
    product = product * *factor;
  }
  auto part = std::make_shared<Program>();
  part->outputs = {polynomial_on(part->tape, product / gcd(product, product.derivative()))};
  return part;
}

}  // namespace

Program with_square_free_equations(Program system) {
  const std::vector<double> degrees = formal_degrees(system.tape);
  for (NodeId& equation : system.outputs) {
    if (degrees[equation] < 2) continue;
    std::vector<NodeId> variables = system.tape.reachable({&equation, 1});
    std::erase_if(variables, [&](NodeId id) { return system.tape[id].op != Op::variable; });
    if (variables.size() != 1) continue;
    Tape own;
    const NodeId copy =
        own.copy(system.tape, equation, [&](std::int64_t) { return own.leaf(Op::variable); });
    if (const auto part = square_free_part(own, {copy})) {
      equation = system.tape.copy(part->tape, part->outputs[0],
                                  [&](std::int64_t) { return variables[0]; });
    }
  }
  return system;
}

bool have_one_distinct_zero(Problem& problem, const std::vector<NodeId>& nodes,
                            const Discs& discs) {
  const TimeLimit limit(problem.deadline());
  auto [entry, is_new] = problem.square_free_cache().try_emplace(nodes);
  if (is_new) entry->second = square_free_part(problem.tape(), nodes);
  if (!entry->second) return false;
  Problem part(*entry->second, problem.is_complex(), 1, problem.deadline());
  const double depth = std::max(discs.centre.log2() - discs.inner.log2(), 0.0);
  return count_zeros(part, part.whole(), discs, {.bits = depth + 48, .expected = 1})
      .zeros.has_value();
}

std::optional<Program> with_square_free_factors(const Problem& problem) {
  const auto is_plain = [](const Factor& g) {
    return !g.in_denominator && !g.under_root && !g.under_abs && g.exponent >= 1 &&
           g.exponent <= limits::integer_power;
  };
  if (!std::ranges::all_of(problem.factors(), is_plain)) return std::nullopt;
  std::vector<SquareFreeParts> all_parts;
  all_parts.reserve(problem.factors().size());
  for (const Factor& g : problem.factors()) {
    problem.check_time();
    all_parts.push_back(repeated_parts(problem, g));
  }
  if (std::ranges::all_of(all_parts, &SquareFreeParts::empty)) return std::nullopt;

  Program program;
  Tape& tape = program.tape;
  for (std::size_t k = 0; k < all_parts.size(); ++k) {
    const Factor& g = problem.factors()[k];
    const auto multiply_by = [&](NodeId base) {
      const NodeId power =
          tape.unary(Op::integer_power, base, static_cast<std::int64_t>(g.exponent));
      program.outputs = {
          program.outputs.empty() ? power : tape.binary(Op::multiply, program.outputs[0], power)};
    };
    for (const auto& [part, exponent] : all_parts[k])
      multiply_by(tape.unary(Op::integer_power, polynomial_on(tape, part), exponent));
    if (all_parts[k].empty())
      multiply_by(tape.copy(problem.tape(), g.node,
                            [&](std::int64_t j) { return tape.leaf(Op::variable, j); }));
  }
  return program;
}

}  // namespace multizero::detail
