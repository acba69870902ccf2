#include "proof/degree.hpp"

#include <algorithm>
#include <cmath>

#include "formula/exact_expansion.hpp"
#include "multizero/core/limits.hpp"
#include "proof/depth.hpp"

namespace multizero::detail {

namespace {

bool is_polynomial_in_argument(const Tape& tape, const Node& node) {
  if (node.op != Op::special || !descriptor_of(node).is_polynomial || node.p >= Node::order_unit(1))
    return false;
  for (std::size_t k = 1; k < descriptor_of(node).spelling.arity(); ++k) {
    if (tape[node.operands()[k]].varies) return false;
  }
  return tape[node.b].is_integer() && tape[node.b].p >= 0;
}

/// In the units of BallPolynomial::cost.
double cost_as_written(const Problem& problem, const Plan& plan) {
  constexpr double product = 4;
  double cost = 0;
  for (const NodeId id : plan) {
    const Node& node = problem.tape()[id];
    if (node.op == Op::special) return infinity;
    double operations =
        node.op == Op::integer_power ? 1.5 * std::log2(static_cast<double>(node.p + 1)) : 1;
    if (problem.values().is_polynomial(id))
      operations = 2 * static_cast<double>(problem.values().degree(id));
    cost += product * operations;
  }
  return cost;
}

/// A polynomial has a value everywhere, unless it divides by a constant that may be 0.
void require_divisors(Problem& problem) {
  const Tape& tape = problem.tape();
  for (const NodeId id : tape.reachable({&problem.whole().node, 1})) {
    if (tape[id].op != Op::divide || !tape[id].varies) continue;
    const auto is_divisor = [&] {
      return problem.values().coefficient(tape[id].b, 0).excludes_zero();
    };
    if (!is_divisor()) problem.evaluate({}, Ball(), 1, {problem.zero_test_bits()});
    if (!is_divisor()) throw BudgetSpent{Status::domain_error};
  }
}

ExactPolynomial product_of_all(std::vector<ExactPolynomial> factors) {
  // In pairs, so that most products are short.
  for (std::size_t stride = 1; stride < factors.size(); stride *= 2) {
    for (std::size_t k = 0; k + stride < factors.size(); k += 2 * stride) {
      TimeLimit::check();
      factors[k] = factors[k] * std::exchange(factors[k + stride], {});
    }
  }
  return std::move(factors[0]);
}

}  // namespace

std::vector<double> formal_degrees(const Tape& tape) {
  std::vector<double> degrees(tape.size(), -1);
  for (NodeId id = 0; id < tape.size(); ++id) {
    const Node& node = tape[id];
    const double a = degrees[node.a];
    const double b = degrees[node.b];
    if (!node.varies || node.is_leaf()) {
      degrees[id] = node.varies ? 1 : 0;
    } else if (a < 0 || b < 0) {
      continue;
    } else if (node.op == Op::add || node.op == Op::subtract || node.op == Op::negate) {
      degrees[id] = std::max(a, b);
    } else if (node.op == Op::multiply || (node.op == Op::divide && !tape[node.b].varies)) {
      degrees[id] = a + b;
    } else if (node.op == Op::integer_power && node.p >= 0) {
      degrees[id] = a * static_cast<double>(node.p);
    } else if (is_polynomial_in_argument(tape, node)) {
      degrees[id] = a * static_cast<double>(tape[node.b].p);
    }
    // Far past every limit, but finite, so that a power 0 of it is 0.
    degrees[id] = std::min(degrees[id], 1e100);
  }
  return degrees;
}

/// Factors that share roots are split by their common divisors. Each is free of multiple roots.
void Polynomial::make_coprime(std::vector<ExactFactor>& factors) {
  if (factors.size() < 2) return;
  std::vector<ExactPolynomial> values(factors.size());
  std::ranges::transform(factors, values.begin(), &ExactFactor::value);
  const ExactPolynomial product = product_of_all(std::move(values));
  const ExactPolynomial shared = gcd(product, product.derivative());
  if (shared.degree() == 0) return;
  std::vector<ExactFactor> apart;
  std::vector<ExactFactor> split;
  for (ExactFactor& factor : factors) {
    TimeLimit::check();
    if (gcd(factor.value, shared).degree() == 0) {
      apart.push_back(std::move(factor));
      continue;
    }
    for (std::size_t k = 0, count = split.size(); k < count; ++k) {
      ExactPolynomial common = gcd(factor.value, split[k].value);
      if (common.degree() == 0) continue;
      factor.value = factor.value / common;
      split[k].value = split[k].value / common;
      split.push_back({std::move(common), factor.exponent + split[k].exponent});
    }
    split.push_back({std::move(factor.value), factor.exponent});
    std::erase_if(split, [](const ExactFactor& piece) { return piece.value.degree() == 0; });
  }
  factors = std::move(apart);
  std::ranges::move(split, std::back_inserter(factors));
}

/// A power of x that it holds goes to the exact factors.
void Polynomial::add_inexact(Problem& problem, const Factor& g, std::size_t degree,
                             std::vector<ExactFactor>& exact) {
  constexpr double ample_bits = 64;
  PolynomialPart::Written written{&evaluators_, g.plan, cost_as_written(problem, g.plan)};
  long bits = 256;
  Balls a = written.series(Ball(), degree + 1, bits);
  const auto is_clear = [](const Ball& coefficient) { return coefficient.accuracy() > ample_bits; };
  const auto lowest = [&] { return std::ranges::find_if_not(a, &Ball::is_zero); };
  if (!are_finite(a) || !is_clear(a.back()) || a.back().is_zero() || !is_clear(*lowest())) {
    // A coefficient that may be 0 says nothing until its error is tiny. The terms of a high degree
    // may cancel any number of bits, and so may those of a constant such as tanh(1e4) - 1.
    const auto zero_test = static_cast<double>(problem.zero_test_bits());
    const double span = span_at(problem, g, Ball());
    const bool can_look = can_look_through(problem, span);
    for (bits = problem.zero_test_bits(can_look ? span : problem.span());; bits *= 2) {
      TimeLimit::check();
      a = written.series(Ball(), degree + 1, bits);
      const auto is_blurred = [&](const Ball& coefficient) {
        return !coefficient.excludes_zero() && coefficient.radius().log2() > -zero_test / 2;
      };
      if (!are_finite(a) || (!is_blurred(a.back()) && !is_blurred(a.front()))) break;
    }
    if (!can_look && std::ranges::none_of(a, &Ball::excludes_zero))
      throw BudgetSpent{Status::precision_exhausted};
  }
  if (!are_finite(a)) throw BudgetSpent{Status::precision_exhausted};
  for (; !a.empty() && !a.back().excludes_zero(); a.pop_back()) {
    if (!a.back().is_zero()) has_certain_degree_ = false;
  }
  if (a.empty()) throw BudgetSpent{Status::identically_zero};
  const auto zeros = static_cast<std::size_t>(lowest() - a.begin());
  if (zeros > 0)
    exact.push_back(
        {ExactPolynomial(ExactPolynomial::Terms{{1, 1}}), g.exponent * static_cast<double>(zeros)});
  a.erase(a.begin(), lowest());
  if (a.size() > 1) parts_.emplace_back(std::move(a), bits, zeros, g.exponent, std::move(written));
}

Polynomial::Polynomial(Problem& problem)
    : evaluators_(
          [&tape = problem.tape()] { return std::make_unique<BallEvaluator>(tape, true, 256); }) {
  const std::vector<double> degrees = formal_degrees(problem.tape());
  require_divisors(problem);
  std::vector<ExactFactor> exact;
  for (const Factor& g : problem.factors()) {
    if (g.exponent == 0) continue;
    if (degrees[g.node] > limits::polynomial_degree) {
      throw InputError("all roots are listed up to the limit of degree " +
                       std::to_string(limits::polynomial_degree) +
                       " for a factor; give an interval or a box");
    }
    std::optional<ExactPolynomial> expanded = expand_exactly(problem.tape(), g.node);
    if (!expanded) {
      add_inexact(problem, g, static_cast<std::size_t>(degrees[g.node]), exact);
      continue;
    }
    if (expanded->degree() < 0) throw BudgetSpent{Status::identically_zero};
    if (expanded->degree() == 0) continue;
    auto factors = expanded->square_free_factors();
    if (factors.size() == 1 && factors[0].second == 1) {
      exact.push_back({std::move(*expanded),
                       g.exponent,
                       {&evaluators_, g.plan, cost_as_written(problem, g.plan)}});
      continue;
    }
    for (auto& [factor, exponent] : factors)
      exact.push_back({std::move(factor), g.exponent * static_cast<double>(exponent)});
  }
  make_coprime(exact);
  for (ExactFactor& factor : exact)
    parts_.emplace_back(factor.value, factor.exponent, std::move(factor.written));
  for (const PolynomialPart& part : parts_)
    degree_ += part.exponent() * static_cast<double>(part.degree());
  // Beyond this, a double does not count exactly.
  if (degree_ >= 0x1p53) throw InputError("the degree is past the limit of 2^53");
}

bool Polynomial::is_exhausted_by(const RootSet& roots) const {
  double found = 0;
  for (std::size_t k = 0; k < roots.size(); ++k) {
    if (roots[k].is_certified()) found += roots[k].facts().multiplicity;
  }
  return has_certain_degree_ && found == degree_;
}

}  // namespace multizero::detail
