#pragma once

#include <string>
#include <vector>

#include "proof/problem.hpp"
#include "proof/region.hpp"

namespace multizero::detail {

/// A proof that there is no further root passes over the points at which f has no value. These are
/// sentences to append on those among them, in the pieces, that a reader may take for roots.
std::string remarks_on_undefined_points(Problem& problem, std::vector<Ball> pieces,
                                        const Bounds& bounds);

}  // namespace multizero::detail
