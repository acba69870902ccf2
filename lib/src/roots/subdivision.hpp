#pragma once

#include <deque>
#include <vector>

#include "search/conclude.hpp"

namespace multizero::detail {

/// What a search for all roots has found so far; it stays valid if the budget runs out.
struct Findings {
  Status status = Status::converged;
  std::deque<Root> roots{};
  /// Boxes, or intervals of a real problem, that may hold further roots.
  std::vector<Ball> undecided{};
};

struct SubdivisionRequest {
  int digits = 50;
  std::size_t max_roots = 0;
  /// log2 of the smallest size that the region's bounds spell out.
  double log_finest = 0;
  /// From add_numerators.
  std::vector<NodeId> numerators{};
};

/// Halves the box until each piece is proved free of roots, or free of all but those found. Roots
/// just outside it may be among the findings.
void subdivide(Problem& problem, const Ball& box, const SubdivisionRequest& request,
               Findings& findings);

}  // namespace multizero::detail
