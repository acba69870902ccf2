#pragma once

#include <optional>

#include "multizero/analysis/method.hpp"

namespace multizero::detail {

/// One step as a tape in which m and the free names are variables. A built-in stepper has seen
/// `history` earlier iterates; the result is empty if it compares numbers.
std::optional<CompiledMethod> step_of(const Method& method, const std::vector<std::string>& free,
                                      std::size_t history);

/// That which the method has been given, if any.
std::optional<std::string> multiplicity_of(const Method& method);

}  // namespace multizero::detail
