#pragma once

#include <optional>

#include "multizero/analysis/method.hpp"

namespace multizero::detail {

/// One step of a built-in method as a tape, like that of a method file in which m is not given.
/// Its stepper has seen `history` earlier iterates. Empty if it compares numbers.
std::optional<CompiledMethod> recorded_step(const Method& method, std::size_t history);

}  // namespace multizero::detail
