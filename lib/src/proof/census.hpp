#pragma once

#include <optional>
#include <vector>

#include "proof/taylor_step.hpp"

namespace multizero::detail {

/// What the search expects of a pair of discs. It only saves time: no count rests on it.
struct Hint {
  /// The factor that should vanish, and to which order.
  std::size_t factor = 0;
  std::size_t order = 1;
  const TaylorStep* last_step = nullptr;
  /// Around the origin: the count that each factor must have.
  std::vector<std::size_t> orders_at_origin{};
};

/// The zeros of every factor in a pair of discs.
struct Census {
  bool counted = false;
  bool analytic = false;  ///< f as a whole, on the outer disc.
  std::vector<std::size_t> zeros{};
  /// Where the hinted factor has no count: its Taylor coefficients at the centre.
  std::vector<Ball> coefficients{};
};

Census take_census(Problem& problem, const Discs& discs, const Hint& hint);

}  // namespace multizero::detail
