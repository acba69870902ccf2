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

/// The usual name of a function that is one operation.
std::string_view name_of(Op op);

/// Whether readers know a function by this name, whether or not we have it. `zeta(x) = x` is then
/// an equation, and does not define a function called zeta.
bool is_customary_function(std::string_view name);

std::optional<Op> find_constant(std::string_view name);

}  // namespace multizero::detail
