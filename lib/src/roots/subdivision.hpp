#pragma once

#include "proof/cover.hpp"

namespace multizero::detail {

struct ListRequest {
  int digits = 50;
  std::size_t max_roots = 0;
  /// log2 of the smallest size that the region's bounds spell out.
  double log_finest = 0;
};

/// Halves the cover's pieces, and looks for roots in them, until none is open. Roots just outside
/// the region may be among those found.
void subdivide(Problem& problem, Cover& cover, RootSet& roots, const ListRequest& request);

}  // namespace multizero::detail
