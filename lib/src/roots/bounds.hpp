#pragma once

#include "multizero/roots/roots.hpp"
#include "proof/region.hpp"

namespace multizero::detail {

/// A region in balls of at least `bits` bits. The plane and an interval can have infinite ends.
Bounds read_bounds(const Region& region, double bits);

/// log2 of the smallest size that the bounds spell out.
double log_finest_of(const Bounds& bounds);

}  // namespace multizero::detail
