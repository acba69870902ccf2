#pragma once

#include <vector>

#include "multizero/roots/roots.hpp"
#include "proof/region.hpp"

namespace multizero::detail {

/// Pieces in decimal digits: joined where they touch, cut to the region, and rounded outwards.
std::vector<Box> describe_pieces(std::vector<Ball> pieces, const Bounds& bounds);

}  // namespace multizero::detail
