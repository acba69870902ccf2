#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formula/lexer.hpp"
#include "multizero/formula/tape.hpp"

namespace multizero::detail {

/// The names that a formula may use beside the built-in ones, which they hide. An InputError
/// thrown here gets its place and caret from the parser.
class Scope {
 public:
  Scope() = default;
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  virtual ~Scope() = default;

  virtual std::optional<NodeId> value(std::string_view name) = 0;

  /// The last word on a name that neither this scope nor the built-ins know.
  virtual NodeId unknown_value(std::string_view name) = 0;

  /// Whether the value of `name` was given by a formula that holds `other`.
  [[nodiscard]] virtual bool is_defined_through(std::string_view /*name*/,
                                                std::string_view /*other*/) const {
    return false;
  }

  struct Call {
    std::string_view name;
    std::size_t primes = 0;
    std::span<const NodeId> arguments;
    bool in_square_brackets = false;
  };

  /// Whether `name[-1]` is an earlier value, though the name may have no value yet.
  [[nodiscard]] virtual bool has_history(std::string_view /*name*/) const { return false; }
  /// `name[-steps]`.
  virtual NodeId earlier_value(std::string_view name, long steps);

  [[nodiscard]] virtual std::vector<std::string> function_names() const { return {}; }
  [[nodiscard]] virtual bool is_function(std::string_view /*name*/) const { return false; }
  virtual NodeId call(const Call& call);
};

enum class Accept : bool { expression, equation };

/// Adds the tokens from number `first` on to the tape. An equation gives lhs - rhs.
NodeId parse(const Lexer& lexer, std::size_t first, Accept accept, Scope& scope, Tape& tape);

}  // namespace multizero::detail
