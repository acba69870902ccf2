#include "roots/polynomial_roots.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/limits.hpp"
#include "search/search.hpp"

namespace multizero::detail {

namespace {

/// What the coefficients say of the roots before any search.
struct Outline {
  double degree = 0;
  bool degree_is_certain = true;
  Mag bound{};
  std::vector<Ball> starts{};
};

/// Lowest power first, without the leading ones that cannot be told from zero.
std::vector<Ball> coefficients_of(Problem& problem, const Factor& g, std::size_t degree,
                                  Outline& outline) {
  problem.evaluate(g, Ball(), degree + 1, {problem.zero_test_bits()});
  std::vector<Ball> coefficients;
  for (std::size_t j = 0; j <= degree; ++j) coefficients.push_back(problem.coefficient(g, j));
  while (!coefficients.empty() && !coefficients.back().excludes_zero()) {
    if (!coefficients.back().is_zero()) outline.degree_is_certain = false;
    coefficients.pop_back();
  }
  if (coefficients.empty()) throw BudgetSpent{Status::identically_zero};
  return coefficients;
}

void add_to_outline(const std::vector<Ball>& a, Outline& outline) {
  // Fujiwara's bound: every root is within twice the largest |a_j/a_n|^(1/(n-j)).
  const std::size_t n = a.size() - 1;
  for (std::size_t j = 0; j < n; ++j) {
    Mag radius;
    mag_div(radius, a[j].upper(), a[n].lower());
    mag_root(radius, radius, n - j);
    outline.bound = std::max(outline.bound, radius.times_power_of_two(1));
  }
  // Each edge of the upper hull of log|a_j| stands for as many roots as it is long, and its slope
  // gives their size.
  std::size_t j = 0;
  while (!a[j].excludes_zero()) ++j;
  if (j > 0) outline.starts.emplace_back();
  while (j < n) {
    std::size_t corner = n;
    double slope = -infinity;
    for (std::size_t k = n; k > j; --k) {
      const double rise = (a[k].lower().log2() - a[j].log2()) / static_cast<double>(k - j);
      if (rise > slope) {
        slope = rise;
        corner = k;
      }
    }
    for (; j < corner; ++j) {
      outline.starts.push_back(Ball::polar(-slope, 0.7 + (golden_angle * static_cast<double>(j))));
    }
  }
}

Outline outline_of(Problem& problem) {
  const std::vector<double> degrees = formal_degrees(problem.tape());
  Outline outline;
  for (const Factor& g : problem.factors()) {
    if (g.exponent == 0) continue;
    if (degrees[g.node] > limits::polynomial_degree) {
      throw InputError("all roots are listed up to the limit of degree " +
                       std::to_string(limits::polynomial_degree) +
                       " for a factor; give an interval or a box");
    }
    const std::vector<Ball> coefficients =
        coefficients_of(problem, g, static_cast<std::size_t>(degrees[g.node]), outline);
    outline.degree += g.exponent * static_cast<double>(coefficients.size() - 1);
    add_to_outline(coefficients, outline);
  }
  // Beyond this, a double does not count exactly.
  if (outline.degree >= 0x1p53) throw InputError("the degree is past the limit of 2^53");
  return outline;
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
    }
  }
  return degrees;
}

bool find_polynomial_roots(Problem& problem, const SubdivisionRequest& request,
                           Findings& findings) {
  const Outline outline = outline_of(problem);
  const double log_bound = outline.bound.is_zero() ? 0 : outline.bound.log2();
  std::vector<const Root*> known;
  double found = 0;
  for (const Ball& start : outline.starts) {
    if (found >= outline.degree) break;
    std::optional<Root> root =
        Search(problem, request.digits, known).within(start, log_bound + 3, 200);
    if (!root || !root->solution.certified) continue;
    if (known.size() >= request.max_roots) throw BudgetSpent{Status::iteration_limit};
    found += root->solution.multiplicity;
    findings.roots.push_back(std::move(*root));
    known.push_back(&findings.roots.back());
  }
  // The discs are disjoint, so no zero is counted twice.
  if (found != outline.degree) {
    subdivide(problem, Ball().widened(std::max(outline.bound, Mag::from_log2(log_bound))), request,
              findings);
  }
  found = 0;
  for (const Root& root : findings.roots) found += root.solution.multiplicity;
  return outline.degree_is_certain && found == outline.degree;
}

}  // namespace multizero::detail
