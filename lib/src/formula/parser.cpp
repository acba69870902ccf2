#include "formula/parser.hpp"

#include <charconv>
#include <climits>
#include <ranges>

#include "formula/builtins.hpp"
#include "formula/grammar.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

NodeId Scope::earlier_value(std::string_view name, long /*steps*/) {
  throw InputError("'" + excerpt(name) +
                   "' takes no index; for a product, write * before the bracket");
}

NodeId Scope::call(const Call& call) {
  throw InputError("unknown function '" + excerpt(call.name) + "'");
}

NodeId Parser::whole(Accept accept) {
  if (kind() == end) fail(at_, "the formula is empty");
  NodeId result = sum();
  if (accept == Accept::equation && take(equals)) {
    const NodeId right = sum();
    const bool zero = tape_[right].is_integer() && tape_[right].p == 0;
    if (!zero) result = tape_.binary(Op::subtract, result, right);
  }
  if (kind() != end) fail_at_stray_token();
  return result;
}

void Parser::fail_at_stray_token() const {
  if (kind() == comma && tokens_[at_ - 1].kind == number && kind(1) == number) {
    const std::string left(tokens_[at_ - 1].text);
    const std::string right(tokens_[at_ + 1].text);
    fail(at_, "a comma is not a decimal point here: for '" + excerpt(left + "," + right) +
                  "' write " + excerpt(left + "." + right) + ", and group no thousands");
  }
  if (kind() == either) fail(at_, "write |x| as abs(x)");
  if (kind() == comparison || is_unequal_sign())
    fail(at_,
         "a formula is an expression or an equation, not an inequality; for pieces, write if(x<1, "
         "a, b)");
  if (kind() == close) fail(at_, "this bracket was never opened");
  fail(at_, "unexpected '" + quote(at_, at_ + 1) + "'");
}

NodeId Parser::sum() {
  NodeId result = product();
  while (kind() == plus || kind() == minus) {
    const Op op = tokens_[at_++].kind == plus ? Op::add : Op::subtract;
    result = tape_.binary(op, result, product());
  }
  return result;
}

NodeId Parser::product() {
  const std::size_t first = at_;
  NodeId result = signed_power();
  for (;;) {
    if (take(slash)) {
      const std::size_t divisor = at_;
      result = tape_.binary(Op::divide, result, signed_power());
      if (starts_factor()) fail_as_ambiguous(first, divisor, "/");
    } else if (kind() == number) {
      fail(at_,
           "an operator is missing before this number: write * for a product or ^ for a power");
    } else if (take(times) || starts_factor()) {
      result = tape_.binary(Op::multiply, result, signed_power());
    } else {
      return result;
    }
  }
}

/// For `a/b c` and `a^b c`, with a at token `first`, b at `second` and c next.
void Parser::fail_as_ambiguous(std::size_t first, std::size_t second, const char* sign) {
  const std::size_t third = at_;
  signed_power();
  const std::string a = quote(first, second - 1) + sign;
  const std::string b = quote(second, third);
  const std::string c = quote(third, at_);
  fail(third, "'" + quote(first, at_) + "' is ambiguous: write " + a + "(" + b + "*" + c +
                  ") or (" + a + b + ")*" + c);
}

void Parser::descend() {
  if (++depth_ > limits::nesting) {
    fail(at_, "the formula is nested deeper than the limit of " + std::to_string(limits::nesting));
  }
}

NodeId Parser::signed_power() {
  descend();
  NodeId result = 0;
  if (take(minus)) {
    result = tape_.unary(Op::negate, signed_power());
  } else {
    result = take(plus) ? signed_power() : power();
  }
  --depth_;
  return result;
}

NodeId Parser::power() {
  const std::size_t first = at_;
  const NodeId base = with_factorial(primary());
  if (!take(caret)) return base;
  const std::size_t second = at_;
  const NodeId exponent = signed_power();
  require_clear_tower(first, second - 1);
  if (starts_factor() && tokens_[at_ - 1].kind != close && may_extend(base, exponent)) {
    fail_as_ambiguous(first, second, "^");
  }
  return tape_.binary(Op::power, base, exponent);
}

/// Whether a sign of a power is MATLAB's `.^`, whose point a number before it may have taken.
bool Parser::is_dotted_power(std::size_t sign) const {
  const Token& before = tokens_[sign - 1];
  return tokens_[sign].text == ".^" || (tokens_[sign].text == "^" && !tokens_[sign].after_space &&
                                        before.kind == number && before.text.ends_with('.'));
}

/// The power from token `first` has just been read. MATLAB groups a.^b.^c to the left, and Julia
/// to the right. A superscript ends its exponent, so that a caret after it raises the whole power.
void Parser::require_clear_tower(std::size_t first, std::size_t sign) const {
  std::size_t next = sign + 1;
  for (; next < at_ && tokens_[next].kind != caret; ++next) {
    if (tokens_[next].kind == open) next = closing_bracket(next);
  }
  if (next >= at_) return;
  const bool is_dotted = is_dotted_power(sign) || is_dotted_power(next);
  if (!is_dotted && !lexer_.is_superscript(sign)) return;
  const auto spelt = [&](std::size_t from, std::size_t to) {
    std::string text;
    for (const Token& token : tokens_.subspan(from, to - from)) text += token.text;
    return excerpt(text.ends_with('.') ? text.substr(0, text.size() - 1) : text);
  };
  const std::string a = spelt(first, sign);
  // The lexer has put brackets around a superscript.
  const std::size_t pad = lexer_.is_superscript(sign) && next == sign + 4 ? 1 : 0;
  const std::string b = spelt(sign + 1 + pad, next - pad);
  const std::string c = spelt(next + 1, at_);
  fail(next, "'" + quote(first, at_) + "' is ambiguous: write (" + a + "^" + b + ")^" + c +
                 (is_dotted ? " as in MATLAB, or " : " or ") + a + "^(" + b + "^" + c + ")" +
                 (is_dotted ? " as in Julia" : ""));
}

NodeId Parser::with_factorial(NodeId base) {
  if (kind() != bang || is_unequal_sign()) return base;
  ++at_;
  if (kind() == bang && !is_unequal_sign())
    fail(at_,
         "n!! may be the double factorial, which is not supported; write (n!)! for the factorial "
         "of n!");
  return call_function(tape_, "factorial", {&base, 1});
}

/// Whether the next factor could be meant as part of the exponent, as in e^2x but not x^2(x-1).
bool Parser::may_extend(NodeId base, NodeId exponent) const {
  const Token& next = tokens_[at_];
  if (!tape_[base].varies) return !tape_[exponent].varies || !next.after_space;
  return next.kind == name && !next.after_space && kind(1) != open;
}

NodeId Parser::primary() {
  switch (kind()) {
    case number: return numeral();
    case name: return named();
    case open:
      // As in NumPy, (x > 0) is 1 or 0.
      return encloses_condition() ? bracketed_condition()(tape_.integer(1), tape_.integer(0))
                                  : bracketed();
    case either: fail_at_stray_token();
    case end: fail(at_, "the formula ends where a number, a name or a bracket should follow");
    default: fail(at_, "expected a number, a name or a bracket, not '" + quote(at_, at_ + 1) + "'");
  }
}

bool Parser::is_only_a_suffix(std::string_view word) {
  const auto [entry, added] = is_suffix_.emplace(word, false);
  const auto is_free = [&](const Token& before, const Token& token) {
    return token.text == word && (before.kind != number || token.after_space);
  };
  if (added) {
    entry->second =
        tokens_[0].text != word && std::ranges::adjacent_find(tokens_, is_free) == tokens_.end();
  }
  return entry->second;
}

NodeId Parser::numeral() {
  const std::size_t token = at_++;
  const NodeId value = placed(token, [&] { return tape_.number(tokens_[token].text); });
  const Token& suffix = tokens_[at_];
  const bool imaginary = suffix.kind == name && !suffix.after_space &&
                         (suffix.text == "j" || suffix.text == "J" || suffix.text == "i") &&
                         !known_value(suffix.text) &&
                         (suffix.text == "i" || is_only_a_suffix(suffix.text));
  if (!imaginary) return value;
  const TokenKind before = token > 0 ? tokens_[token - 1].kind : end;
  if (before == slash || before == caret || kind(1) == caret) {
    const std::string size = quote(token, at_);
    fail(token, "'" + quote(token, at_ + 1) + "' beside / or ^ is ambiguous: write (" + size +
                    "*i), or " + size + "*i to apply the operator to one factor");
  }
  ++at_;
  return tape_.binary(Op::multiply, value, tape_.leaf(Op::i));
}

NodeId Parser::bracketed() {
  const std::size_t opening = at_++;
  const NodeId value = sum();
  close_bracket(opening);
  return value;
}

/// A bracket with at most `most` expressions in it.
std::vector<NodeId> Parser::arguments(std::size_t most) {
  const std::size_t opening = at_++;
  std::vector<NodeId> values{sum()};
  while (values.size() < most && take(comma)) values.push_back(sum());
  close_bracket(opening);
  return values;
}

void Parser::close_bracket(std::size_t opening) {
  if (kind() == end) fail(opening, "this bracket is never closed");
  if (kind() != close) fail_at_stray_token();
  const char expected = ")]}"[std::string_view("([{").find(tokens_[opening].text[0])];
  if (tokens_[at_].text[0] != expected) {
    fail(at_, std::string("expected '") + expected + "' to close the bracket");
  }
  ++at_;
}

std::size_t Parser::end_of_argument(std::size_t first) const {
  std::size_t token = first;
  for (int depth = 0; tokens_[token].kind != end; ++token) {
    const TokenKind found = tokens_[token].kind;
    if (depth == 0 && (found == comma || found == close)) break;
    depth += static_cast<int>(found == open) - static_cast<int>(found == close);
  }
  return token;
}

std::size_t Parser::closing_bracket(std::size_t opening) const {
  std::size_t token = end_of_argument(opening + 1);
  while (tokens_[token].kind == comma) token = end_of_argument(token + 1);
  return token;
}

std::optional<NodeId> Parser::known_value(std::string_view word) {
  for (const auto& [index, value] : std::views::reverse(bound_)) {
    if (index == word) return value;
  }
  return scope_.value(word);
}

NodeId Parser::named() {
  const std::size_t token = at_++;
  const std::string_view word = tokens_[token].text;
  const bool is_index =
      std::ranges::any_of(bound_, [&](const auto& entry) { return entry.first == word; });
  if (scope_.is_function(word) && (!is_index || kind() == open || kind() == prime))
    return scope_call(token);
  std::optional<NodeId> value;
  placed(token, [&] { return (value = known_value(word)).value_or(0); });
  for (const auto& [index, node] : bound_) {
    if (index != word && scope_.is_defined_through(word, index)) {
      fail(token, "the value of '" + excerpt(word) + "' holds '" + excerpt(index) +
                      "', which runs here: write the value out in this place, or rename the index");
    }
  }
  if (!value) {
    const bool looks_back = has_index() && tokens_[at_].text == "[" && kind(1) == minus;
    if (looks_back && scope_.has_history(word)) return indexed(token);
    if (const std::optional<Op> constant = find_constant(word)) return tape_.leaf(*constant);
    if (const BuiltinFunction* function = find_function(word)) return call(token, *function);
    if (const std::optional<NodeId> result = unreserved_call(token)) return *result;
    if (word == "log_" || (word == "lg" && starts_factor())) {
      fail(token, "write log10(x) or log2(x) for a logarithm to a base, or log(x)/log(b)");
    }
    if (kind() == open) {
      if (word == "frac" && tokens_[at_].text == "{") return fraction();
      if (!stands_alone_elsewhere(word) && !has_index()) fail_as_unknown_function(token);
    }
    value = placed(token, [&] { return scope_.unknown_value(word); });
  }
  return has_index() ? indexed(token) : *value;
}

/// Whether `[1]`, `(1)` or `[-1]` follows, which no one writes for a product.
bool Parser::has_index() const {
  if (kind() != open) return false;
  const std::size_t sign = kind(1) == minus ? 1 : 0;
  return kind(1 + sign) == number && kind(2 + sign) == close;
}

NodeId Parser::indexed(std::size_t token) {
  ++at_;
  const bool earlier = take(minus);
  const std::string_view digits = tokens_[at_].text;
  long steps = 0;
  const char* const last = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(std::to_address(digits.begin()), last, steps);
  if (error != std::errc{} || stop != last) steps = LONG_MAX;
  at_ += 2;
  return placed(
      token, [&] { return scope_.earlier_value(tokens_[token].text, earlier ? steps : -steps); });
}

bool Parser::stands_alone_elsewhere(std::string_view word) {
  if (!lone_names_) {
    lone_names_.emplace();
    for (std::size_t k = 0; k + 1 < tokens_.size(); ++k) {
      // Mathematica's Derivative[1][f] names a function without its arguments.
      const bool is_named_only = k > 1 && tokens_[k - 2].text == "]" &&
                                 tokens_[k - 1].text == "[" && tokens_[k + 1].text == "]";
      const TokenKind next = tokens_[k + 1].kind;
      if (tokens_[k].kind == name && next != open && next != prime && !is_named_only)
        lone_names_->insert(tokens_[k].text);
    }
  }
  return lone_names_->contains(word);
}

NodeId parse(const Lexer& lexer, std::size_t first, Accept accept, Scope& scope, Tape& tape) {
  return Parser(lexer, first, scope, tape).whole(accept);
}

}  // namespace multizero::detail
