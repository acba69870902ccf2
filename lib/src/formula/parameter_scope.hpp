#pragma once

#include <map>
#include <set>
#include <string>

#include "formula/parser.hpp"
#include "multizero/formula/parameters.hpp"

namespace multizero::detail {

/// Reads formulas with parameters in front of the names of another scope.
class ParameterScope final : public Scope {
 public:
  /// All three must outlive it. Throws an InputError for a name that is set twice.
  ParameterScope(const Parameters& parameters, Scope& variables, Tape& tape);

  /// As `parse`. Only the parameters that the formula names get onto the tape.
  NodeId read(const Lexer& lexer, std::size_t first, Accept accept);

  [[nodiscard]] bool has(std::string_view name) const { return entries_.contains(name); }

  std::optional<NodeId> value(std::string_view name) override;
  NodeId unknown_value(std::string_view name) override { return variables_.unknown_value(name); }
  [[nodiscard]] bool is_defined_through(std::string_view name,
                                        std::string_view other) const override;

 private:
  struct Entry {
    const Parameter* parameter = nullptr;
    bool is_begun = false;
    /// Those in its value, and in the values of the parameters among them.
    std::set<std::string, std::less<>> names{};
    std::optional<NodeId> node{};
  };

  void define_those_in(const Lexer& lexer, std::size_t first, const Parameter* user, int depth);

  Scope& variables_;
  Tape& tape_;
  std::map<std::string, Entry, std::less<>> entries_;
};

}  // namespace multizero::detail
