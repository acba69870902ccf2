#include "proof/degree.hpp"

#include <algorithm>

#include "multizero/core/limits.hpp"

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
  }
  return degrees;
}

Polynomial::Polynomial(Problem& problem) {
  const std::vector<double> degrees = formal_degrees(problem.tape());
  for (const Factor& g : problem.factors()) {
    if (g.exponent == 0) continue;
    if (degrees[g.node] > limits::polynomial_degree) {
      throw InputError("all roots are listed up to the limit of degree " +
                       std::to_string(limits::polynomial_degree) +
                       " for a factor; give an interval or a box");
    }
    const auto terms = static_cast<std::size_t>(degrees[g.node]) + 1;
    problem.evaluate(g, Ball(), terms, {problem.zero_test_bits()});
    std::vector<Ball>& a = coefficients_.emplace_back();
    for (std::size_t j = 0; j < terms; ++j) a.push_back(problem.coefficient(g, j));
    for (; !a.empty() && !a.back().excludes_zero(); a.pop_back()) {
      if (!a.back().is_zero()) degree_is_certain_ = false;
    }
    if (a.empty()) throw BudgetSpent{Status::identically_zero};
    // Fujiwara's bound: every root is within twice the largest |a_j/a_n|^(1/(n-j)).
    const std::size_t n = a.size() - 1;
    for (std::size_t j = 0; j < n; ++j) {
      bound_ = std::max(bound_, (a[j].upper() / a[n].lower()).root(n - j).times_power_of_two(1));
    }
    degree_ += g.exponent * static_cast<double>(n);
  }
  // Beyond this, a double does not count exactly.
  if (degree_ >= 0x1p53) throw InputError("the degree is past the limit of 2^53");
}

bool Polynomial::is_exhausted_by(const RootSet& roots) const {
  double found = 0;
  for (std::size_t k = 0; k < roots.size(); ++k) {
    if (roots[k].is_certified()) found += roots[k].facts().multiplicity;
  }
  return degree_is_certain_ && found == degree_;
}

}  // namespace multizero::detail
