#pragma once

#include "multizero/analysis/method.hpp"
#include "multizero/formula/formula.hpp"

namespace multizero::detail {

/// Adds to the tape the map z -> next iterate of a method without memory, with f written into it.
/// Variable 0 is z, and the free parameters keep their numbers. `f` is a node of that tape.
NodeId add_step_map(Tape& tape, NodeId f, const CompiledMethod& step,
                    const std::optional<std::string>& multiplicity);

}  // namespace multizero::detail
