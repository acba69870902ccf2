#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "functions/descriptor.hpp"
#include "multizero/formula/tape.hpp"

// The functions and constants that every formula knows.
namespace multizero::detail {

/// A function under one name, with one number of arguments.
struct BuiltinFunction {
  const Spelling* spelling = nullptr;
  /// Its operation, unless it is short for a `formula`.
  Node node{};
  std::string_view formula{};
  CustomaryDomain customary{};
};

/// All the functions of a name, whose letter case does not matter. Empty for an unknown one.
std::span<const BuiltinFunction> functions_named(std::string_view name);

/// The same, but null unless the name is reserved.
const BuiltinFunction* find_function(std::string_view name);

/// The reserved names.
std::vector<std::string> function_names();
std::vector<std::string> all_function_names();

/// The arguments must be as many as it takes.
NodeId apply_function(Tape& tape, const BuiltinFunction& function,
                      std::span<const NodeId> arguments);

/// Adds a call, with the arguments in their written order. `orders` are those of a derivative in
/// each of them. Throws an InputError if there is no such function.
NodeId call_function(Tape& tape, std::string_view name, std::span<const NodeId> arguments,
                     std::span<const std::size_t> orders = {});

/// What looks like a call, but has a grammar of its own.
enum class Construct : std::uint8_t {
  none,
  sum,
  product,
  integral,
  derivative,
  conditional,
  piecewise,
  min,
  max,
  sign
};

struct NamedConstruct {
  Construct construct;
  Spelling spelling;
};

std::span<const NamedConstruct> constructs();
Construct construct_named(std::string_view name);

/// What to write in place of a name that means different things in different systems, or nothing.
std::string_view choices_for(std::string_view name);

/// Whether readers know a function by this name, whether or not we have it. `zeta(x) = x` is then
/// an equation, and does not define a function called zeta.
bool is_customary_function(std::string_view name);

std::optional<Op> find_constant(std::string_view name);

}  // namespace multizero::detail
