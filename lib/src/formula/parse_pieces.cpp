#include <ranges>

#include "formula/grammar.hpp"
#include "multizero/io/text.hpp"

// The parser's part for conditions and piecewise functions.
namespace multizero::detail {

bool Parser::is_connective() const {
  return open_conditions_ > 0 && kind() == name &&
         (tokens_[at_].text == "and" || tokens_[at_].text == "or");
}

/// Outside a condition, x!=6 is an equation for the factorial.
bool Parser::is_unequal_sign() const {
  return kind() == bang && kind(1) == equals && tokens_[at_ + 1].text == "=" &&
         !tokens_[at_ + 1].after_space && (open_conditions_ > 0 || tokens_[at_].after_space);
}

/// Whether the bracket that opens here holds a comparison outside all further brackets, or is such
/// a bracket's first of several that & or | join.
bool Parser::encloses_condition() const {
  // Only conditions have these tokens, and most formulas have none.
  if (!lexer_.may_compare()) return false;
  int depth = 0;
  for (std::size_t token = at_ + 1; depth >= 0 && tokens_[token].kind != end; ++token) {
    const TokenKind found = tokens_[token].kind;
    const bool joins = found == both || (found == either && tokens_[token - 1].kind == close);
    const bool is_word =
        open_conditions_ > 0 && (tokens_[token].text == "and" || tokens_[token].text == "or");
    if (depth == 0 && (found == comparison ||
                       (found == equals && (open_conditions_ > 0 || tokens_[token].text == "==")) ||
                       joins || is_word))
      return true;
    depth += static_cast<int>(found == open) - static_cast<int>(found == close);
  }
  return false;
}

namespace {

/// The first of two nodes where the difference has one of the signs that a relation allows.
NodeId choose_by(Tape& tape, std::string_view relation, NodeId difference, NodeId yes, NodeId no) {
  const auto has = [&](char sign) { return relation.find(sign) != std::string_view::npos; };
  const bool unequal = has('!');
  return tape.select(Selection::condition, difference, has('<') || unequal ? yes : no,
                     has('=') ? yes : no, has('>') || unequal ? yes : no);
}

NodeId difference_of(Tape& tape, NodeId left, NodeId right) {
  return tape[right].is_integer() && tape[right].p == 0 ? left
                                                        : tape.binary(Op::subtract, left, right);
}

}  // namespace

Parser::Condition Parser::condition() {
  descend();
  ++open_conditions_;
  std::vector<Condition> alternatives{conjunction()};
  while (kind() == either || (is_connective() && tokens_[at_].text == "or")) {
    ++at_;
    alternatives.push_back(conjunction());
  }
  --open_conditions_;
  --depth_;
  return [alternatives = std::move(alternatives)](NodeId yes, NodeId no) {
    for (const Condition& alternative : std::views::reverse(alternatives))
      no = alternative(yes, no);
    return no;
  };
}

Parser::Condition Parser::conjunction() {
  std::vector<Condition> parts;
  do {
    const std::size_t after = kind() == open ? end_of_argument(at_ + 1) + 1 : tokens_.size();
    // (x > 0) * 2 < 1 starts with a value.
    const bool is_bracketed = after < tokens_.size() && encloses_condition() &&
                              (tokens_[after].kind == both || tokens_[after].kind == either ||
                               tokens_[after].kind == comma || tokens_[after].kind == close ||
                               tokens_[after].text == "and" || tokens_[after].text == "or");
    parts.push_back(is_bracketed ? bracketed_condition() : comparisons());
  } while (take(both) || (is_connective() && tokens_[at_].text == "and" && take(name)));
  return [parts = std::move(parts)](NodeId yes, NodeId no) {
    for (const Condition& part : std::views::reverse(parts)) yes = part(yes, no);
    return yes;
  };
}

/// One comparison, or a chain such as 0 < x <= 1. `True` is the empty chain.
Parser::Condition Parser::comparisons() {
  std::vector<std::pair<std::string_view, NodeId>> links;
  if (lower_case(tokens_[at_].text) == "true" && !known_value(tokens_[at_].text)) {
    ++at_;
  } else {
    for (NodeId left = sum();
         links.empty() || kind() == comparison || kind() == equals || is_unequal_sign();) {
      const bool unequal = is_unequal_sign();
      if (!unequal && kind() != comparison && kind() != equals)
        fail(at_, "expected a comparison, as in x < 1");
      const std::string_view relation = tokens_[at_].text;
      at_ += unequal ? 2 : 1;
      const NodeId right = sum();
      links.emplace_back(relation, difference_of(tape_, left, right));
      left = right;
    }
  }
  return [this, links = std::move(links)](NodeId yes, NodeId no) {
    for (const auto& [relation, difference] : std::views::reverse(links))
      yes = choose_by(tape_, relation, difference, yes, no);
    return yes;
  };
}

Parser::Condition Parser::bracketed_condition() {
  const std::size_t opening = at_++;
  Condition result = condition();
  close_bracket(opening);
  return result;
}

NodeId Parser::piece() {
  const std::string word = lower_case(tokens_[at_].text);
  const bool has_no_value = (word == "undefined" || word == "nan") &&
                            (kind(1) == comma || kind(1) == close) &&
                            !known_value(tokens_[at_].text);
  if (!has_no_value) return sum();
  ++at_;
  return tape_.leaf(Op::nothing);
}

NodeId Parser::conditional(std::size_t token) {
  const auto next_piece = [&] {
    if (!take(comma))
      fail(at_, "write " + std::string(tokens_[token].text) +
                    "(condition, value if it holds, value otherwise)");
    return piece();
  };
  const std::size_t opening = at_++;
  const Condition holds = condition();
  const NodeId yes = next_piece();
  const NodeId no = next_piece();
  close_bracket(opening);
  return holds(yes, no);
}

/// SymPy's Piecewise((a, x < 1), ...), which has no value where no condition holds, or
/// Mathematica's Piecewise[{{a, x < 1}, ...}, otherwise], which is 0 there by default.
NodeId Parser::piecewise(std::size_t token) {
  const auto require = [&](bool is_there) {
    if (!is_there)
      fail(at_, "write " + std::string(tokens_[token].text) +
                    "((value, condition), ..., (value, True))");
  };
  const std::size_t opening = at_++;
  const std::size_t list = at_;
  const bool has_list = tokens_[at_].text == "{" && take(open);
  std::vector<std::pair<NodeId, Condition>> pieces;
  do {
    const std::size_t pair = at_;
    require(take(open));
    const NodeId value = piece();
    require(take(comma));
    pieces.emplace_back(value, condition());
    close_bracket(pair);
  } while (take(comma));
  NodeId result = has_list ? tape_.integer(0) : tape_.leaf(Op::nothing);
  if (has_list) {
    close_bracket(list);
    if (take(comma)) result = piece();
  }
  close_bracket(opening);
  for (const auto& [value, holds] : std::views::reverse(pieces)) result = holds(value, result);
  return result;
}

NodeId Parser::extremum(std::size_t token, Selection selection) {
  const std::vector<NodeId> values = arguments(SIZE_MAX);
  if (values.size() < 2)
    fail(token, std::string(tokens_[token].text) + " takes two values or more");
  NodeId result = values[0];
  for (const NodeId next : std::span(values).subspan(1)) {
    if (next == result) continue;
    const bool is_min = selection == Selection::min;
    result = tape_.select(selection, difference_of(tape_, result, next), is_min ? result : next,
                          result, is_min ? next : result);
  }
  return result;
}

}  // namespace multizero::detail
