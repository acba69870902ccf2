#include "roots/polynomial_roots.hpp"

#include <cmath>

#include "search/search.hpp"

namespace multizero::detail {

namespace {

/// Each edge of the upper hull of log|a_j| stands for as many roots as it is long, and its slope
/// gives their size.
void add_starts(const std::vector<Ball>& a, std::vector<Ball>& starts) {
  const std::size_t n = a.size() - 1;
  std::size_t j = 0;
  while (!a[j].excludes_zero()) ++j;
  if (j > 0) starts.emplace_back();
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
      starts.push_back(Ball::polar(-slope, 0.7 + (golden_angle * static_cast<double>(j))));
    }
  }
}

}  // namespace

void deflate_polynomial(Problem& problem, const Polynomial& polynomial, const ListRequest& request,
                        RootSet& roots) {
  constexpr int most_steps = 200;
  std::vector<Ball> starts;
  for (const std::vector<Ball>& coefficients : polynomial.coefficients())
    add_starts(coefficients, starts);
  const Mag bound = polynomial.root_bound().is_zero() ? Mag::one() : polynomial.root_bound();
  std::vector<const RootFacts*> known;
  double found = 0;
  for (const Ball& start : starts) {
    if (found >= polynomial.degree()) break;
    std::optional<Root> root =
        Search(problem, request.digits, known).within(start, bound.log2() + 3, most_steps);
    if (!root) continue;
    if (roots.size() >= request.max_roots) throw BudgetSpent{Status::iteration_limit};
    if (!roots.add(std::move(*root), bound)) continue;
    known.push_back(&roots[roots.size() - 1].facts());
    found += known.back()->multiplicity;
  }
}

}  // namespace multizero::detail
