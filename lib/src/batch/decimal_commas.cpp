#include "batch/decimal_commas.hpp"

#include <algorithm>
#include <map>

#include "formula/builtins.hpp"
#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

bool is_digit_at(std::string_view text, std::size_t at) {
  return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

bool is_in_name(std::string_view text, std::size_t at) {
  const char c = at < text.size() ? text[at] : ' ';
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || is_digit_at(text, at);
}

/// The name at the end of `text`, spaces and primes aside.
std::string_view last_name(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(" '") + 1);
  std::size_t start = text.size();
  while (start > 0 && is_in_name(text, start - 1)) --start;
  if (text.substr(0, start).ends_with("norm.")) start -= 5;
  while (is_digit_at(text, start)) ++start;
  return text.substr(start);
}

/// How many arguments a bracket holds.
enum class Arity : std::uint8_t {
  one,
  fixed,    ///< Several, so that a decimal comma would be noticed as one too many.
  varying,  ///< It would not be noticed.
};

struct OpenBracket {
  std::string_view name{};
  Arity arity = Arity::one;
};

/// Such a name is a variable's, and the bracket behind it a factor.
bool stands_alone(std::string_view text, std::string_view name) {
  for (std::size_t at = text.find(name); at != std::string_view::npos;
       at = text.find(name, at + 1)) {
    const std::size_t end = at + name.size();
    const std::size_t next = std::min(text.find_first_not_of(" '", end), text.size());
    const bool is_called = text.substr(next).starts_with('(') || text.substr(next).starts_with('[');
    if (!is_called && !is_in_name(text, end) && last_name(text.substr(0, end)) == name) return true;
  }
  return false;
}

Arity arity_of(std::string_view text, std::string_view name) {
  const Construct construct = construct_named(name);
  const std::span<const BuiltinFunction> functions = functions_named(name);
  const bool takes_several = functions.empty()
                                 ? construct != Construct::none && construct != Construct::sign
                                 : functions.size() > 1 || functions[0].spelling->arity() > 1;
  if (!takes_several || stands_alone(text, name)) return Arity::one;
  return functions.size() > 1 || construct == Construct::min || construct == Construct::max
             ? Arity::varying
             : Arity::fixed;
}

/// Whether the bracket at `at` is a list that is one argument of `outer`, as in Sum[x^k,{k,0,3}].
bool is_list(std::string_view text, std::size_t at, const OpenBracket& outer) {
  const std::string_view before = trimmed(text.substr(0, at));
  if (before.ends_with(']') && text.find("Derivative[") < at)
    return true;  // Derivative[0,1][besselj](0,2*x)
  if (outer.arity != Arity::fixed || !(before.ends_with(',') || before.ends_with('(') ||
                                       before.ends_with('[') || before.ends_with('{')))
    return false;
  const std::string_view first_item = trimmed(text.substr(at + 1, text.find(',', at) - at - 1));
  return text[at] == '{' || construct_named(outer.name) == Construct::piecewise ||
         last_name(first_item) == first_item;
}

/// Whether a comma between digits, directly inside `function`, may part two arguments, as in
/// log(x+1,10). Where decimal commas are the custom, only the usual bases raise that doubt.
bool may_part_arguments(std::string_view function, std::string_view rest, bool commas_are_decimal) {
  if (commas_are_decimal)
    return function == "log" && (rest.starts_with(",2)") || rest.starts_with(",10)"));
  return function == "log" || function == "atan" || function == "arctan" || function == "gamma";
}

}  // namespace

std::string with_decimal_points(std::string text, bool commas_are_decimal) {
  if (text.starts_with('\'')) text.erase(0, 1);  // How a spreadsheet marks text.
  if (text.find(',') == std::string::npos || lower_case(text).find("pow") != std::string::npos)
    return text;
  const std::string_view view = text;
  std::vector<OpenBracket> open(1);
  std::map<std::string_view, Arity> arities;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '(' || c == '[' || c == '{') {
      const std::string_view name = last_name(view.substr(0, at));
      if (!arities.contains(name)) arities[name] = arity_of(view, name);
      open.push_back(
          {name, name.empty() && is_list(view, at, open.back()) ? Arity::fixed : arities[name]});
    }
    if ((c == ')' || c == ']' || c == '}') && open.size() > 1) open.pop_back();
    if (c != ',' || at == 0 || !is_digit_at(text, at - 1) || !is_digit_at(text, at + 1)) continue;
    const std::size_t start = text.find_last_not_of("0123456789.", at - 1) + 1;
    const std::size_t end = std::min(text.find_first_not_of("0123456789", at + 1), text.size());
    const std::string_view number = view.substr(start, end - start);
    if (open.back().arity == Arity::varying && commas_are_decimal) {
      throw InputError("'" + excerpt(number) + "' in " + std::string(open.back().name) +
                       " is ambiguous: write a point for a decimal mark, or a space after a comma "
                       "between arguments");
    }
    const bool below_one = number.starts_with("0,");
    if (open.back().arity != Arity::one ||
        (!below_one &&
         may_part_arguments(lower_case(open.back().name), view.substr(at), commas_are_decimal)))
      continue;
    const bool grouped = !commas_are_decimal && end - at == 4 && at - start <= 3 && !below_one;
    if (grouped || number.find('.') != std::string_view::npos) {
      throw InputError("'" + excerpt(number) +
                       "' is ambiguous: write a point for a decimal mark, and group no thousands");
    }
    text[at] = '.';
  }
  return text;
}

}  // namespace multizero::detail
