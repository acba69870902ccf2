#pragma once

#include <map>
#include <string>
#include <vector>

#include "formula/parser.hpp"
#include "multizero/core/limits.hpp"

namespace multizero::detail {

// The variables of a method's tape. Those up to the memory limit are x[-k].
inline constexpr std::int64_t multiplicity_variable = limits::method_memory + 1;
inline constexpr std::int64_t first_free_variable = multiplicity_variable + 1;
inline constexpr std::int64_t first_argument =
    first_free_variable + std::int64_t{limits::free_names};

/// The names of a method file: x and its history, m, f, and what earlier lines have defined.
class MethodScope final : public Scope {
 public:
  MethodScope(Tape& tape, std::optional<NodeId> multiplicity);

  /// Throws if `name` cannot be defined.
  void require_free(std::string_view name) const;
  void define(const std::string& name, NodeId value);
  /// Between these two calls, `arguments` are names in scope.
  void begin_helper(std::vector<std::string> arguments);
  void end_helper(const std::string& name, NodeId body);

  [[nodiscard]] bool mentions_multiplicity() const { return mentions_multiplicity_; }

  std::optional<NodeId> value(std::string_view name) override;
  NodeId unknown_value(std::string_view name) override;
  NodeId earlier_value(std::string_view name, long steps) override;
  [[nodiscard]] std::vector<std::string> function_names() const override;
  [[nodiscard]] bool is_function(std::string_view name) const override;
  NodeId call(std::string_view name, std::size_t primes,
              std::span<const NodeId> arguments) override;

 private:
  struct Helper {
    std::size_t arity = 0;
    NodeId body = 0;
  };

  Tape& tape_;
  NodeId multiplicity_;
  bool mentions_multiplicity_ = false;
  std::size_t inlined_nodes_ = 0;
  std::map<std::string, NodeId, std::less<>> values_;
  std::map<std::string, Helper, std::less<>> helpers_;
  std::vector<std::string> arguments_;
};

}  // namespace multizero::detail
