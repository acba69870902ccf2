#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "multizero/core/function.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/formula/machine.hpp"

namespace multizero::detail {

/// A method file's text and what its user has filled in.
struct MethodSource {
  std::string text;
  std::string origin;
  std::optional<std::string> multiplicity{};
  std::map<std::string, std::string> parameters{};
  /// The parameters and helpers that stay unknown. Such a method can be expanded, but not run.
  std::vector<std::string> free{};
  /// New right-hand sides, by name. They may use m and `replacement_arguments`.
  std::map<std::string, std::string> replacements{};
};

/// A parameter or a helper that stays unknown.
struct FreeName {
  std::string name;
  std::size_t arity = 0;
  NodeId written = 0;  ///< What the file has for it.
};

struct NamedValue {
  std::string name;
  NodeId node = 0;
};

/// The value that x, or a remembered name, had some steps ago.
struct Past {
  static constexpr std::size_t ages = limits::method_memory + 1;

  std::size_t name = 0;  ///< 0 is x.
  std::size_t age = 0;

  static constexpr Past of(std::int64_t variable) {
    return {static_cast<std::size_t>(variable) / ages, static_cast<std::size_t>(variable) % ages};
  }
  [[nodiscard]] constexpr std::int64_t variable() const {
    return static_cast<std::int64_t>((name * ages) + age);
  }
};

// The variables of a method's tape that come after those of the past.
/// The number of steps before this one. No finished program holds it.
inline constexpr std::int64_t step_variable = Past{limits::remembered_names + 1}.variable();
inline constexpr std::int64_t multiplicity_variable = step_variable + 1;
inline constexpr std::int64_t first_free_variable = multiplicity_variable + 1;
inline constexpr std::int64_t first_argument =
    first_free_variable + std::int64_t{limits::free_names};

/// One kind of step.
struct MethodPhase {
  Program program{};  ///< Its outputs are `next`, and then the remembered names.
  Orders orders_at_iterate = 1;
  /// All the orders that it takes at each point, so that one evaluation serves them.
  std::map<NodeId, Orders> orders_at{};
};

/// Its own phase is that of all later steps.
struct CompiledMethod : MethodPhase {
  std::string name;
  std::string source;
  double order = 0;
  int cost = 0;
  bool needs_multiplicity = false;
  std::vector<std::string> parameters;
  std::size_t memory = 0;  ///< How many steps it looks back.
  /// Those that `first` sets apart. Without any, Newton steps fill the memory.
  std::vector<MethodPhase> first_steps;
  std::vector<std::string> remembered;
  std::vector<NamedValue> values;  ///< In the order of their lines
  std::vector<FreeName> free;
};

}  // namespace multizero::detail
