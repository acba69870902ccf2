#include "formula/formula_pattern.hpp"

#include <algorithm>
#include <ranges>

#include "formula/builtins.hpp"
#include "formula/lexer.hpp"
#include "formula/signed_number.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

/// These treat a constant otherwise than a variable. Anything else that does refuses a variable.
bool looks_at_values(std::string_view text) {
  const bool may_have_indexed_root = text.find('[') != std::string_view::npos &&
                                     lower_case(text).find("sqrt") != std::string::npos;
  const auto is_calculus = [](const Token& token) {
    if (token.kind != TokenKind::name) return false;
    const Construct construct = construct_named(token.text);
    return construct == Construct::derivative || construct == Construct::integral;
  };
  const Lexer lexer(text, "");
  return may_have_indexed_root || std::ranges::any_of(lexer.tokens(), is_calculus);
}

}  // namespace

std::optional<FormulaPattern> FormulaPattern::read(std::string_view text, const Parameters& example,
                                                   const std::vector<std::string>& open) {
  try {
    if (looks_at_values(text) || std::ranges::any_of(example, looks_at_values, &Parameter::value))
      return std::nullopt;
    FormulaPattern pattern(parse_with_gaps(text, example, open), open);
    Parameters probe = example;
    for (Parameter& parameter : probe) {
      if (std::ranges::count(open, parameter.name) > 0) parameter.value = "1.234";
    }
    // What else the parser decides shows here: which name is the variable, or that an i in a piece
    // that is never chosen makes f complex.
    const Formula parsed(text, probe);
    const std::optional<Formula> filled = pattern.with(probe);
    if (!filled || filled->to_string() != parsed.to_string() ||
        filled->is_complex() != parsed.is_complex())
      return std::nullopt;
    return pattern;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<Formula> FormulaPattern::with(const Parameters& values) const {
  Program program;
  program.variable = program_.variable;
  program.is_declared = program_.is_declared;
  program.dropped_names = program_.dropped_names;
  program.leading_factor = program_.leading_factor;
  Tape& tape = program.tape;
  bool is_filled = true;
  const NodeId root = tape.copy_with_notes(program_.tape, program_.outputs[0], [&](std::int64_t k) {
    if (k == 0) return tape.leaf(Op::variable);
    const auto found =
        std::ranges::find(values, open_[static_cast<std::size_t>(k - 1)], &Parameter::name);
    is_filled = is_filled && found != values.end() && is_decimal_number(found->value);
    return is_filled ? signed_number(tape, found->value) : tape.integer(1);
  });
  // The parser drops a right side of 0, and refuses a formula whose variable has gone.
  const auto subtracts_zero = [&](NodeId id) {
    const Node& node = tape[id];
    return node.op == Op::subtract && tape[node.b].is_integer() && tape[node.b].p == 0;
  };
  if (!is_filled || !tape[root].varies ||
      std::ranges::any_of(std::views::iota(NodeId{0}, tape.size()), subtracts_zero))
    return std::nullopt;
  program.outputs.push_back(root);
  return Formula(std::move(program));
}

}  // namespace multizero::detail
