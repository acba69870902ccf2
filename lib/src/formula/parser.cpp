#include "formula/parser.hpp"

#include <algorithm>
#include <charconv>
#include <climits>
#include <map>

#include "formula/builtins.hpp"
#include "multizero/core/errors.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

NodeId Scope::earlier_value(std::string_view name, long /*steps*/) {
  throw InputError("'" + excerpt(name) +
                   "' takes no index; for a product, write * before the bracket");
}

NodeId Scope::call(std::string_view name, std::size_t /*primes*/,
                   std::span<const NodeId> /*arguments*/) {
  throw InputError("unknown function '" + excerpt(name) + "'");
}

namespace {

/// Recursive descent:
///     sum     = product {("+" | "-") product}
///     product = signed {("*" | "/") signed | power}
///     signed  = ("+" | "-") signed | power
///     power   = primary ["^" signed]
/// A product without its sign is refused wherever readers would disagree on its extent.
class Parser {
  using enum TokenKind;

 public:
  Parser(const Lexer& lexer, std::size_t first, Scope& scope, Tape& tape)
      : lexer_(lexer), tokens_(lexer.tokens()), at_(first), scope_(scope), tape_(tape) {}

  NodeId whole(Accept accept) {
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

 private:
  [[nodiscard]] TokenKind kind(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)].kind;
  }

  bool take(TokenKind wanted) {
    if (kind() != wanted) return false;
    ++at_;
    return true;
  }

  [[nodiscard]] bool starts_factor() const {
    return kind() == number || kind() == name || kind() == open;
  }

  [[nodiscard]] std::string quote(std::size_t first, std::size_t last) const {
    return lexer_.quote(first, last);
  }

  [[noreturn]] void fail(std::size_t token, const std::string& message) const {
    lexer_.fail(tokens_[token].offset, message);
  }

  /// Gives the place of `token` to an error that has none.
  template <class Action>
  NodeId placed(std::size_t token, Action action) const {
    try {
      return action();
    } catch (const InputError& error) {
      fail(token, error.what());
    }
  }

  [[noreturn]] void fail_at_stray_token() const {
    if (kind() == comma && tokens_[at_ - 1].kind == number && kind(1) == number) {
      const std::string left(tokens_[at_ - 1].text);
      const std::string right(tokens_[at_ + 1].text);
      fail(at_, "a comma is not a decimal point here: for '" + excerpt(left + "," + right) +
                    "' write " + excerpt(left + "." + right) + ", and group no thousands");
    }
    if (kind() == close) fail(at_, "this bracket was never opened");
    fail(at_, "unexpected '" + quote(at_, at_ + 1) + "'");
  }

  NodeId sum() {
    NodeId result = product();
    while (kind() == plus || kind() == minus) {
      const Op op = tokens_[at_++].kind == plus ? Op::add : Op::subtract;
      result = tape_.binary(op, result, product());
    }
    return result;
  }

  NodeId product() {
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
  [[noreturn]] void fail_as_ambiguous(std::size_t first, std::size_t second, const char* sign) {
    const std::size_t third = at_;
    signed_power();
    const std::string a = quote(first, second - 1) + sign;
    const std::string b = quote(second, third);
    const std::string c = quote(third, at_);
    fail(third, "'" + quote(first, at_) + "' is ambiguous: write " + a + "(" + b + "*" + c +
                    ") or (" + a + b + ")*" + c);
  }

  NodeId signed_power() {
    if (++depth_ > limits::nesting) {
      fail(at_,
           "the formula is nested deeper than the limit of " + std::to_string(limits::nesting));
    }
    NodeId result = 0;
    if (take(minus)) {
      result = tape_.unary(Op::negate, signed_power());
    } else {
      result = take(plus) ? signed_power() : power();
    }
    --depth_;
    return result;
  }

  NodeId power() {
    const std::size_t first = at_;
    const NodeId base = primary();
    if (!take(caret)) return base;
    const std::size_t second = at_;
    const NodeId exponent = signed_power();
    if (starts_factor() && tokens_[at_ - 1].kind != close && may_extend(base, exponent)) {
      fail_as_ambiguous(first, second, "^");
    }
    return tape_.binary(Op::power, base, exponent);
  }

  /// Whether the next factor could be meant as part of the exponent, as in e^2x but not x^2(x-1).
  [[nodiscard]] bool may_extend(NodeId base, NodeId exponent) const {
    const Token& next = tokens_[at_];
    if (!tape_[base].varies) return !tape_[exponent].varies || !next.after_space;
    return next.kind == name && !next.after_space && kind(1) != open;
  }

  NodeId primary() {
    switch (kind()) {
      case number: return numeral();
      case name: return named();
      case open: return arguments(1).front();
      case end: fail(at_, "the formula ends where a number, a name or a bracket should follow");
      default:
        fail(at_, "expected a number, a name or a bracket, not '" + quote(at_, at_ + 1) + "'");
    }
  }

  [[nodiscard]] bool is_only_a_suffix(std::string_view word) {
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

  NodeId numeral() {
    const std::size_t token = at_++;
    const NodeId value = placed(token, [&] { return tape_.number(tokens_[token].text); });
    const Token& suffix = tokens_[at_];
    const bool imaginary = suffix.kind == name && !suffix.after_space &&
                           (suffix.text == "j" || suffix.text == "J" || suffix.text == "i") &&
                           !scope_.value(suffix.text) &&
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

  /// A bracket with at most `most` expressions in it.
  std::vector<NodeId> arguments(std::size_t most) {
    const std::size_t opening = at_++;
    std::vector<NodeId> values{sum()};
    while (values.size() < most && take(comma)) values.push_back(sum());
    if (kind() == end) fail(opening, "this bracket is never closed");
    if (kind() != close) fail_at_stray_token();
    const char expected = ")]}"[std::string_view("([{").find(tokens_[opening].text[0])];
    if (tokens_[at_].text[0] != expected) {
      fail(at_, std::string("expected '") + expected + "' to close the bracket");
    }
    ++at_;
    return values;
  }

  NodeId named() {
    const std::size_t token = at_++;
    const std::string_view word = tokens_[token].text;
    if (scope_.is_function(word)) return scope_call(token);
    std::optional<NodeId> value;
    placed(token, [&] { return (value = scope_.value(word)).value_or(0); });
    if (!value) {
      if (const std::optional<Op> constant = find_constant(word)) return tape_.leaf(*constant);
      if (const BuiltinFunction* function = find_function(word)) return call(token, *function);
      if (word == "log_" || (word == "lg" && starts_factor())) {
        fail(token, "write log10(x) or log2(x) for a logarithm to a base, or log(x)/log(b)");
      }
      if (kind() == open) {
        if (word == "frac" && tokens_[at_].text == "{") return fraction();
        const std::string spelling = lower_case(word);
        if (spelling == "pow" || spelling == "power") return power_call(token);
        if (!stands_alone_elsewhere(word) && !has_index()) fail_as_unknown_function(token);
      }
      value = placed(token, [&] { return scope_.unknown_value(word); });
    }
    return has_index() ? indexed(token) : *value;
  }

  /// Whether `[1]`, `(1)` or `[-1]` follows, which no one writes for a product.
  [[nodiscard]] bool has_index() const {
    if (kind() != open) return false;
    const std::size_t sign = kind(1) == minus ? 1 : 0;
    return kind(1 + sign) == number && kind(2 + sign) == close;
  }

  NodeId indexed(std::size_t token) {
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

  [[nodiscard]] bool stands_alone_elsewhere(std::string_view word) const {
    return std::ranges::adjacent_find(tokens_, [&](const Token& a, const Token& b) {
             return a.kind == name && a.text == word && b.kind != open;
           }) != tokens_.end();
  }

  [[noreturn]] void fail_as_unknown_function(std::size_t token) const {
    const std::string_view word = tokens_[token].text;
    std::vector<std::string> known = scope_.function_names();
    for (std::string& builtin : function_names()) known.push_back(std::move(builtin));
    std::string advice = suggestion(word, known);
    if (find_function(word.substr(1)) != nullptr && stands_alone_elsewhere(word.substr(0, 1))) {
      advice = "; for a product, write " + std::string(word.substr(0, 1)) + "*" +
               std::string(word.substr(1));
    }
    if (scope_.is_function("f") &&
        (word.starts_with('d') ? word.ends_with('f') : word.starts_with("fp"))) {
      advice = "; derivatives are written f'(x), f''(x) and so on";
    }
    if (advice.empty() && is_customary_function(word)) advice = ", which is not supported yet";
    if (token == 0 && kind(3) == equals)
      advice += "; if this defines the function to solve, call it f";
    fail(token, "unknown function '" + excerpt(word) + "'" + advice);
  }

  NodeId scope_call(std::size_t token) {
    std::size_t primes = 0;
    while (take(prime)) ++primes;
    if (kind() == caret) {
      fail(at_, "write " + quote(token, at_) + "(x)^2 for a power, and f''(x) for a derivative");
    }
    if (kind() != open) fail(at_, "'" + quote(token, at_) + "' needs its argument in brackets");
    const std::vector<NodeId> values = arguments(SIZE_MAX);
    return placed(token, [&] { return scope_.call(tokens_[token].text, primes, values); });
  }

  /// LaTeX's \frac{a}{b}
  NodeId fraction() {
    const NodeId numerator = arguments(1).front();
    if (kind() != open) fail(at_, "\\frac needs its denominator in braces");
    return tape_.binary(Op::divide, numerator, arguments(1).front());
  }

  NodeId power_call(std::size_t token) {
    const std::vector<NodeId> values = arguments(2);
    if (values.size() != 2) fail(token, "pow takes a base and an exponent");
    return tape_.binary(Op::power, values[0], values[1]);
  }

  NodeId call(std::size_t token, const BuiltinFunction& function) {
    const std::string word(tokens_[token].text);
    if (has_optional_argument(token)) return indexed_root(token);
    std::int64_t exponent = 1;
    if (take(caret)) {  // sin^2(x)
      const Node raised = kind() == minus ? Node{} : tape_[exponent_of_function()];
      if (!raised.is_integer() || raised.p < 1 || raised.p > limits::integer_power) {
        fail(token, "this power of " + word + " is ambiguous: write " + word +
                        "(x)^n for a power, or name the inverse function");
      }
      exponent = raised.p;
    }
    const NodeId argument = kind() == open ? bracketed_argument(token) : bare_argument(token);
    return tape_.unary(Op::integer_power, apply_function(tape_, function, argument), exponent);
  }

  /// Whether square brackets follow that are LaTeX's, as in \sqrt[3]{2}, and not Mathematica's.
  [[nodiscard]] bool has_optional_argument(std::size_t token) const {
    if (tokens_[at_].text != "[") return false;
    std::size_t after = at_;
    for (int depth = 0; tokens_[after].kind != end && (depth > 0 || after == at_); ++after) {
      depth += static_cast<int>(tokens_[after].kind == open) -
               static_cast<int>(tokens_[after].kind == close);
    }
    const Token& next = tokens_[after];
    const bool is_root = tokens_[token].is_command && tokens_[token].text == "sqrt";
    return next.text == "{" ||
           (is_root && (next.kind == number || next.kind == name || next.kind == open));
  }

  NodeId indexed_root(std::size_t token) {
    if (lower_case(tokens_[token].text) != "sqrt") {
      fail(
          at_,
          "only \\sqrt takes [n] before its argument; for a product, write * between the brackets");
    }
    const NodeId index = arguments(1).front();
    const NodeId radicand = kind() == open ? arguments(1).front() : bare_argument(token);
    const Node degree = tape_[index];
    const Node base = tape_[radicand];
    if (degree.is_integer() && (degree.p == 2 || degree.p == 3)) {
      return tape_.unary(degree.p == 2 ? Op::sqrt : Op::cbrt, radicand);
    }
    // An odd root of a negative number is real, but the power that stands for it has no value.
    const bool is_positive = base.is_leaf() && !base.varies && base.p >= 0;
    if (degree.is_integer() && degree.p % 2 != 0 && degree.p != 1 && !is_positive) {
      fail(token, "this odd root may be of a negative number: write (u)^(1/" +
                      std::to_string(degree.p) + ") where u is not negative, and -(-u)^(1/" +
                      std::to_string(degree.p) + ") where it is");
    }
    return tape_.binary(Op::power, radicand, tape_.binary(Op::divide, tape_.integer(1), index));
  }

  NodeId exponent_of_function() { return kind() == open ? arguments(1).front() : single_token(); }

  NodeId bracketed_argument(std::size_t token) {
    const std::size_t opening = at_;
    const std::vector<NodeId> values = arguments(2);
    if (values.size() == 1) return values.front();
    const std::string word(tokens_[token].text);
    if (lower_case(word) == "log") {
      fail(opening,
           "log takes one argument, as programs disagree on where the base goes: write "
           "log(x)/log(b), and a point in a decimal number");
    }
    fail(opening, word + " takes one argument; a decimal number needs a point, not a comma");
  }

  NodeId single_token() {
    if (kind() == number) return numeral();
    const bool plain_name = kind() == name && (scope_.value(tokens_[at_].text) ||
                                               find_function(tokens_[at_].text) == nullptr);
    if (!plain_name || kind(1) == open) {
      fail(at_, "a function needs its argument in brackets, as in sin(x)");
    }
    return named();
  }

  /// `sin x` is clear only when nothing follows that could belong to the argument.
  NodeId bare_argument(std::size_t token) {
    const std::size_t first = at_;
    const NodeId argument = single_token();
    const bool another_function =
        kind(kind() == times ? 1 : 0) == name &&
        find_function(tokens_[at_ + (kind() == times ? 1 : 0)].text) != nullptr;
    const bool goes_on = starts_factor() || kind() == times || kind() == slash || kind() == caret;
    if (another_function || !goes_on) return argument;
    const std::size_t rest = at_;
    if (!starts_factor()) ++at_;
    signed_power();
    const std::string word = quote(token, first);
    const std::string joint = tokens_[rest].kind <= name || tokens_[rest].kind == open ? "*" : "";
    fail(rest, "'" + quote(token, at_) + "' is ambiguous: write " + word + "(" + quote(first, at_) +
                   ") or " + word + "(" + quote(first, rest) + ")" + joint + quote(rest, at_));
  }

  const Lexer& lexer_;
  const std::vector<Token>& tokens_;
  std::size_t at_;
  Scope& scope_;
  Tape& tape_;
  int depth_ = 0;
  std::map<std::string_view, bool> is_suffix_;
};

}  // namespace

NodeId parse(const Lexer& lexer, std::size_t first, Accept accept, Scope& scope, Tape& tape) {
  return Parser(lexer, first, scope, tape).whole(accept);
}

}  // namespace multizero::detail
