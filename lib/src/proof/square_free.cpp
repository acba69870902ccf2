#include "proof/square_free.hpp"

#include <algorithm>

#include "ball/decimal_text.hpp"
#include "formula/exact_expansion.hpp"
#include "formula/signed_number.hpp"
#include "multizero/core/limits.hpp"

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

}  // namespace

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
