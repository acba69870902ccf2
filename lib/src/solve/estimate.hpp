#pragma once

#include "search/terrain.hpp"
#include "solve/solution.hpp"

namespace multizero::detail {

/// A search can end without a telling p_k: it began on the root, or saw a cluster from afar. Then
/// the estimate is taken from ever nearer points.
Solution with_estimate(Problem& problem, Root& root, int digits);

/// The same without the solution.
void add_estimate(Terrain& terrain, Root& root);

}  // namespace multizero::detail
