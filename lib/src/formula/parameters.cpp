#include "multizero/formula/parameters.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "formula/builtins.hpp"
#include "formula/lexer.hpp"
#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

/// Whether the first token only names the function, as in `f(x, a) =`.
bool starts_with_function_name(Tokens tokens) {
  using enum TokenKind;
  if (tokens.size() < 5 || tokens[1].kind != open) return false;
  std::size_t at = 2;
  while (tokens[at].kind == name || tokens[at].kind == comma) ++at;
  return tokens[at].kind == close && tokens[at + 1].kind == equals;
}

struct Mentions {
  std::set<std::string> names{};
  /// False if a text has no tokens, which whoever parses it will report.
  bool is_whole = true;
};

Mentions mentions_in(const std::vector<std::string>& formulas, const Parameters& parameters) {
  std::multimap<std::string, std::string_view> values;
  for (const Parameter& parameter : parameters)
    values.emplace(plain_name(parameter.name).value_or(""), parameter.value);
  Mentions mentions;
  for (std::vector<std::string_view> pending(formulas.begin(), formulas.end()); !pending.empty();) {
    const std::string_view text = pending.back();
    pending.pop_back();
    try {
      const Lexer lexer(text, "");
      const Tokens tokens = lexer.tokens();
      for (std::size_t k = starts_with_function_name(tokens) ? 1 : 0; k < tokens.size(); ++k) {
        if (tokens[k].kind != TokenKind::name) continue;
        const auto [name, is_new] = mentions.names.emplace(tokens[k].text);
        if (!is_new) continue;
        for (auto [value, end] = values.equal_range(*name); value != end; ++value)
          pending.push_back(value->second);
      }
    } catch (const InputError&) {
      mentions.is_whole = false;
    }
  }
  return mentions;
}

}  // namespace

std::optional<std::string> plain_name(std::string_view text) {
  try {
    const Lexer lexer(text, "");
    const Tokens tokens = lexer.tokens();
    if (tokens.size() != 2 || tokens[0].kind != TokenKind::name) return std::nullopt;
    return std::string(tokens[0].text);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::vector<std::string> names_in(const std::vector<std::string>& formulas,
                                  const Parameters& parameters) {
  const Mentions mentions = mentions_in(formulas, parameters);
  return {mentions.names.begin(), mentions.names.end()};
}

Parameters named_by(const std::vector<std::string>& formulas, const Parameters& parameters) {
  if (parameters.empty()) return {};
  const Mentions mentions = mentions_in(formulas, parameters);
  Parameters named = parameters;
  std::erase_if(named, [&](const Parameter& parameter) {
    return !mentions.names.contains(plain_name(parameter.name).value_or(""));
  });
  return named;
}

void require_named_by(const std::vector<std::string>& formulas, const Parameters& parameters) {
  if (parameters.empty()) return;
  const Mentions mentions = mentions_in(formulas, parameters);
  for (const Parameter& parameter : parameters) {
    const std::optional<std::string> name = plain_name(parameter.name);
    if (!name) {
      throw InputError("a parameter needs a name such as a or k1, not '" + excerpt(parameter.name) +
                       "'");
    }
    if (!mentions.is_whole || mentions.names.contains(*name)) continue;
    std::vector<std::string> others(mentions.names.begin(), mentions.names.end());
    std::string advice = suggestion(*name, others);
    std::erase_if(others, [](const std::string& word) { return find_function(word) != nullptr; });
    if (advice.empty() && !others.empty()) advice = "; its names are " + excerpt(joined(others));
    throw InputError("the formula does not use the parameter '" + excerpt(*name) + "'" + advice);
  }
}

}  // namespace multizero::detail
