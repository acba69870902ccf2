#pragma once

#include <vector>

#include "multizero/formula/tape.hpp"

namespace multizero::detail {

/// Puts every node of the tape over a common denominator, and returns the numerator of each. A node
/// vanishes only where its numerator does, and the numerator stays finite at the poles that come
/// from division and from functions, so a neighbourhood of such a pole can be proved free of roots.
std::vector<NodeId> add_numerators(Tape& tape);

}  // namespace multizero::detail
