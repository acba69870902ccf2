#include "formula/parameter_scope.hpp"

#include "formula/builtins.hpp"
#include "multizero/core/errors.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

ParameterScope::ParameterScope(const Parameters& parameters, Scope& variables, Tape& tape)
    : variables_(variables), tape_(tape) {
  for (const Parameter& parameter : parameters) {
    const std::string name = plain_name(parameter.name).value_or(parameter.name);
    if (!entries_.emplace(name, Entry{&parameter}).second)
      throw InputError("the parameter '" + excerpt(name) + "' is set twice");
    if (variables.value(name))
      throw InputError("'" + excerpt(name) + "' is a variable, so it cannot be a parameter too");
  }
}

NodeId ParameterScope::read(const Lexer& lexer, std::size_t first, Accept accept) {
  if (entries_.empty()) return parse(lexer, first, accept, variables_, tape_);
  define_those_in(lexer, first, nullptr, 0);
  return parse(lexer, first, accept, *this, tape_);
}

std::optional<NodeId> ParameterScope::value(std::string_view name) {
  const auto found = entries_.find(name);
  return found == entries_.end() ? variables_.value(name) : found->second.node;
}

bool ParameterScope::is_defined_through(std::string_view name, std::string_view other) const {
  const auto found = entries_.find(name);
  return found != entries_.end() && found->second.names.contains(other);
}

/// Values are parsed before their user, so that an error has one place and parsers do not nest.
void ParameterScope::define_those_in(const Lexer& lexer, std::size_t first, const Parameter* user,
                                     int depth) {
  for (const Token& token : lexer.tokens().subspan(first)) {
    const auto found = token.kind == TokenKind::name ? entries_.find(token.text) : entries_.end();
    if (found == entries_.end()) continue;
    Entry& entry = found->second;
    const auto refuse = [&](const std::string& reason) {
      lexer.fail(token.offset, "the parameter '" + excerpt(token.text) + "' " + reason);
    };
    if (token.is_qualified) refuse("hides what the prefix asks for: give it another name");
    if (user != nullptr && user < entry.parameter && find_constant(token.text))
      refuse("is set later, so this could be the constant too: set it first, or rename it");
    if (entry.node) continue;
    if (entry.is_begun) refuse("is defined through itself");
    if (depth >= limits::nesting)
      refuse("is nested deeper than the limit of " + std::to_string(limits::nesting));
    entry.is_begun = true;
    const std::string place = "parameter " + excerpt(token.text);
    const Lexer value(entry.parameter->value, place);
    define_those_in(value, 0, entry.parameter, depth + 1);
    for (const Token& word : value.tokens()) {
      if (word.kind != TokenKind::name) continue;
      entry.names.emplace(word.text);
      const auto inner = entries_.find(word.text);
      if (inner != entries_.end())
        entry.names.insert(inner->second.names.begin(), inner->second.names.end());
    }
    entry.node = parse(value, 0, Accept::expression, *this, tape_);
  }
}

}  // namespace multizero::detail
