#pragma once

#include "symbolic/deriver.hpp"

namespace multizero::detail::symbolic {

struct TargetSearch {
  /// The sets of conditions that reach the target, the shortest first.
  std::vector<Assignments> solutions{};
  // If there are none: the highest order that was found, and what stands in the way there.
  Assignments best{};
  std::optional<Term> obstacle{};
  std::optional<Exact> unsolved{};
};

/// Looks for conditions on what is free that give the next iterate this order or a higher one.
TargetSearch reach_order(double target, Deriver& deriver);

}  // namespace multizero::detail::symbolic
