#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "formula/parser.hpp"
#include "multizero/formula/compiled_method.hpp"

namespace multizero::detail {

/// The names of a method file: x and its history, m, f, and what earlier lines have defined.
class MethodScope final : public Scope {
 public:
  /// `all_values` are the names that any line defines as a value.
  MethodScope(Tape& tape, std::optional<NodeId> multiplicity,
              std::set<std::string, std::less<>> all_values);

  /// Throws if `name` cannot be defined.
  void require_free(std::string_view name) const;
  void define(const std::string& name, NodeId value);
  /// Between these two calls, `arguments` are names in scope.
  void begin_helper(std::vector<std::string> arguments);
  void end_helper(const std::string& name, NodeId body);

  [[nodiscard]] bool mentions_multiplicity() const { return mentions_multiplicity_; }
  /// The names whose earlier values are used, in the order of their variables.
  [[nodiscard]] const std::vector<std::string>& remembered() const { return remembered_; }
  /// How many steps `first` has set apart.
  [[nodiscard]] std::int64_t first_steps() const { return first_steps_; }

  std::optional<NodeId> value(std::string_view name) override;
  NodeId unknown_value(std::string_view name) override;
  NodeId earlier_value(std::string_view name, long steps) override;
  [[nodiscard]] std::vector<std::string> function_names() const override;
  [[nodiscard]] bool is_function(std::string_view name) const override;
  NodeId call(const Call& call) override;
  [[nodiscard]] bool has_history(std::string_view name) const override;

 private:
  struct Helper {
    std::size_t arity = 0;
    NodeId body = 0;
  };

  [[nodiscard]] bool is_built_in(std::string_view name) const;
  NodeId first(std::span<const NodeId> values);
  NodeId divided_difference(const Call& call);
  NodeId apply(std::string_view name, std::size_t primes, std::span<const NodeId> arguments);

  Tape& tape_;
  NodeId multiplicity_;
  std::set<std::string, std::less<>> all_values_;
  std::vector<std::string> remembered_;
  std::int64_t first_steps_ = 0;
  bool mentions_multiplicity_ = false;
  std::size_t inlined_nodes_ = 0;
  std::map<std::string, NodeId, std::less<>> values_;
  std::map<std::string, Helper, std::less<>> helpers_;
  std::vector<std::string> arguments_;
};

}  // namespace multizero::detail
