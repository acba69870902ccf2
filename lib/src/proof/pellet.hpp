#pragma once

#include <optional>
#include <vector>

#include "proof/problem.hpp"

// Counting zeros in a disc by Rouche's theorem. docs/guarantees.md has the argument.
namespace multizero::detail {

/// g(centre + t) = sum of coefficients[j] t^j + R(t), where |R(t)| <= remainder * |t|^terms.
struct TaylorModel {
  std::vector<Ball> coefficients{};
  Mag remainder{};
};

/// Pellet's test: whether the term of degree `count` outweighs all the rest on the circle |t| = r.
/// If so, g has exactly `count` zeros inside it and none on it.
bool dominates(const TaylorModel& model, std::size_t count, const Mag& r);

/// Two discs around one exact point. If both hold the same zeros, so does every disc between them.
struct Discs {
  Ball centre{};
  Mag inner{};
  Mag outer{};
};

/// Whether the inner discs are disjoint, so that they hold different zeros.
inline bool are_apart(const Discs& a, const Discs& b) {
  return a.inner + b.inner < (a.centre - b.centre).lower();
}

/// g is analytic within `radius` of a point, and stays within `variation` of some constant there.
struct CauchyBound {
  Mag radius{};
  Mag variation{};

  /// Bounds Taylor coefficient n >= 1 of g at every point within `reach` of that point.
  [[nodiscard]] Mag coefficient(std::size_t n, const Mag& reach) const;
};

struct CountRequest {
  /// The Taylor coefficients to start with; more are taken as needed.
  std::size_t terms = 2;
  /// The precision to start with; it is raised as needed.
  double bits = 64;
  /// Give up as soon as the count is seen to be another.
  std::optional<std::size_t> expected{};
  /// A cheap bound for the remainder, to try first.
  const CauchyBound* cauchy = nullptr;
  /// With `expected` = 0: speak only of this convex part of the outer disc.
  const Ball* part = nullptr;
};

struct Count {
  /// The zeros of g in the inner disc, which are all that the outer one holds. Empty if unproved.
  std::optional<std::size_t> zeros{};
  TaylorModel model{};
};

Count count_zeros(Problem& problem, const Function& g, const Discs& discs,
                  const CountRequest& request);

/// Whether g is proved analytic on the ball. If so, the problem then holds g's `terms`
/// coefficients.
bool is_analytic_on(Problem& problem, const Function& g, const Ball& ball, std::size_t terms = 1);

/// The number of leading Taylor coefficients at x that cannot be told from zero. Empty if g has no
/// series there, or the number is past the limit.
std::optional<std::size_t> vanishing_order(Problem& problem, const Function& g, const Ball& x);

}  // namespace multizero::detail
