#pragma once

#include <span>
#include <string>

#include "multizero/formula/tape.hpp"

namespace multizero::detail {

/// Text that the parser reads as the same operations. Shared parts are written out each time, which
/// can take without end, so text that grows past all use is cut, and ends in "...".
std::string print_expression(const Tape& tape, NodeId root, std::span<const std::string> variables);

}  // namespace multizero::detail
