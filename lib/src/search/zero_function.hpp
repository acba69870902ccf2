#pragma once

#include "search/terrain.hpp"

namespace multizero::detail {

/// f, or that part of it, cannot be told from 0 around x. This says whether it seems to be the zero
/// function there, and not just small. It is evidence, and no proof.
bool seems_identically_zero(Terrain& terrain, const Ball& x, const Factor* part);

}  // namespace multizero::detail
