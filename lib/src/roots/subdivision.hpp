#pragma once

#include <functional>

#include "multizero/core/parallel.hpp"
#include "proof/cover.hpp"
#include "roots/zero_stretches.hpp"

namespace multizero::detail {

struct ListRequest {
  int digits = 50;
  std::size_t max_roots = 0;
  /// log2 of the smallest size that the region's bounds spell out.
  double log_finest = 0;
  unsigned threads = 1;
  /// Twins of the problem, for the threads
  Pool<Problem>* problems = nullptr;
  Progress progress{};
  /// Asked before each piece, if set.
  std::function<bool(const Cover&)> is_enough{};
};

/// Runs a search, and returns how it ended.
template <std::invocable Action>
Status within_budget(const Action& action) {
  try {
    action();
    return Status::converged;
  } catch (const BudgetSpent& spent) {
    return spent.status;
  }
}

/// Halves the cover's pieces, and looks for roots in them, until none is open or it is enough.
/// Roots just outside the region may be among those found.
void subdivide(Problem& problem, Cover& cover, RootSet& roots, const ListRequest& request,
               ZeroStretches& stretches);

}  // namespace multizero::detail
