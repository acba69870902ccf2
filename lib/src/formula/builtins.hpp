#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "multizero/formula/tape.hpp"

// The functions and constants that every formula knows.
namespace multizero::detail {

struct BuiltinFunction;

/// Null for an unknown name. Letter case does not matter.
const BuiltinFunction* find_function(std::string_view name);

NodeId apply_function(Tape& tape, const BuiltinFunction& function, NodeId argument);

std::vector<std::string> function_names();

std::optional<Op> find_constant(std::string_view name);

}  // namespace multizero::detail
