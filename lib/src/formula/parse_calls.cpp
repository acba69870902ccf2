#include "formula/builtins.hpp"
#include "formula/grammar.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

// The parser's part for calls of functions.
namespace multizero::detail {

/// Empty if the name is no function here. A name that also stands without a bracket is a value, so
/// that zeta(zeta - 1) is a product.
std::optional<NodeId> Parser::unreserved_call(std::size_t token) {
  if (kind() != open && kind() != prime) return std::nullopt;
  const std::string_view word = tokens_[token].text;
  const std::string spelling = lower_case(word);
  if (stands_alone_elsewhere(word) && spelling != "pow" && spelling != "power") return std::nullopt;
  const bool is_square = tokens_[at_].text == "[";
  if (const std::string_view choices = choices_for(word);
      !choices.empty() && (!is_square || functions_named(word).empty())) {
    fail(token, "'" + std::string(word) + "' means different things in different systems: write " +
                    std::string(choices));
  }
  if (!functions_named(word).empty()) return function_call(token);
  if (kind() != open) return std::nullopt;
  switch (construct_named(word)) {
    case Construct::sum: return repeated(token, Op::add);
    case Construct::product: return repeated(token, Op::multiply);
    case Construct::integral: return integral(token);
    case Construct::derivative:
      return spelling == "derivative" && is_square ? derivative_call(token) : derivative(token);
    case Construct::conditional: return conditional(token);
    case Construct::piecewise: return piecewise(token);
    case Construct::min: return extremum(token, Selection::min);
    case Construct::max: return extremum(token, Selection::max);
    case Construct::sign:
      return tape_.select(Selection::sign, bracketed_argument(token), tape_.integer(-1),
                          tape_.integer(0), tape_.integer(1));
    case Construct::none: break;
  }
  return std::nullopt;
}

/// With all its arguments in a bracket. Primes before that mean derivatives in z.
NodeId Parser::function_call(std::size_t token) {
  std::size_t primes = 0;
  while (take(prime)) ++primes;
  if (kind() != open) fail(at_, "'" + quote(token, at_) + "' needs its argument in brackets");
  const std::size_t opening = at_;
  const std::vector<NodeId> values = arguments(SIZE_MAX);
  require_clear_branch(token, opening, values);
  require_clear_extent(token, opening);
  std::vector<std::size_t> orders;
  for (const BuiltinFunction& function : functions_named(tokens_[token].text)) {
    if (primes == 0 || function.spelling->arity() != values.size()) continue;
    orders.resize(values.size());
    for (std::size_t k = 0; k < orders.size(); ++k)
      orders[k] = function.spelling->operand_at(k) == 0 ? primes : 0;
  }
  return placed(token, [&] { return call_function(tape_, tokens_[token].text, values, orders); });
}

/// MATLAB and Maple write the number of a branch first, so two whole numbers can be read both ways.
/// A library's prefix or a decimal point settles it, and so does a 0 in second place, where no
/// other branch has a value.
void Parser::require_clear_branch(std::size_t token, std::size_t opening,
                                  std::span<const NodeId> values) const {
  const auto numbers_branch = [](const BuiltinFunction& function) {
    return function.node.op == Op::special && descriptor_of(function.node).has_branch_number;
  };
  if (values.size() != 2 || tokens_[token].is_qualified ||
      std::ranges::none_of(functions_named(tokens_[token].text), numbers_branch))
    return;
  const Node& first = tape_[values[0]];
  const Node& second = tape_[values[1]];
  const bool is_typed_whole =
      quote(opening + 1, end_of_argument(opening + 1)).find_first_not_of("+-−0123456789() ") ==
      std::string::npos;
  if (!is_typed_whole || !first.is_integer() || !second.is_integer() || second.p == 0 ||
      first.p == second.p)
    return;
  const auto reading = [&](const Node& z, const Node& branch) {
    return std::string(tokens_[token].text) + "(" + std::to_string(z.p) + ".0," +
           std::to_string(branch.p) + ") for branch " + std::to_string(branch.p);
  };
  fail(token, "'" + quote(token, at_) + "' is ambiguous: write " + reading(second, first) +
                  " as in MATLAB and Maple, or " + reading(first, second) +
                  " as in mpmath and SciPy");
}

/// LaTeX does not show braces, so \sin{x}^2 is set as sin x^2. The argument has just been read.
void Parser::require_clear_extent(std::size_t token, std::size_t opening) {
  const std::size_t closing = at_ - 1;
  const bool goes_on = kind() == caret || (kind() == bang && !is_unequal_sign());
  if (tokens_[opening].text != "{" || !goes_on) return;
  // A radical sign, bars or a bracket inside the braces show the reader where the argument ends.
  const std::string_view word = tokens_[token].text;
  const bool is_enclosed = tokens_[opening + 1].kind == open && tokens_[opening + 1].text != "{" &&
                           closing_bracket(opening + 1) + 1 == closing;
  if (word == "sqrt" || word == "cbrt" || word == "abs" || is_enclosed) return;
  if (tokens_[at_++].kind == caret) signed_power();
  const std::string call = quote(token, opening) + "(" + quote(opening + 1, closing);
  const std::string rest = quote(closing + 1, at_);
  fail(closing + 1, "'" + quote(token, at_) + "' is ambiguous: write " + call + rest + ") or " +
                        call + ")" + rest);
}

/// Mathematica's Derivative[0,1][besselj](n,x), with one order for each argument.
NodeId Parser::derivative_call(std::size_t token) {
  std::vector<std::size_t> orders;
  for (const NodeId node : arguments(most_operands))
    orders.push_back(derivative_order(token, node));
  const std::size_t function = at_ + 1;
  if (kind() != open || kind(1) != name || kind(2) != close || kind(3) != open) {
    fail(at_, "write Derivative[n][function](x), or diff(expr,x,n)");
  }
  at_ += 3;
  const std::vector<NodeId> values = arguments(SIZE_MAX);
  if (values.size() != orders.size()) fail(token, "Derivative needs one order for each argument");
  return placed(function,
                [&] { return call_function(tape_, tokens_[function].text, values, orders); });
}

void Parser::fail_as_unknown_function(std::size_t token) {
  const std::string_view word = tokens_[token].text;
  std::vector<std::string> known = scope_.function_names();
  for (std::string& builtin : all_function_names()) known.push_back(std::move(builtin));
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

NodeId Parser::scope_call(std::size_t token) {
  std::size_t primes = 0;
  while (take(prime)) ++primes;
  if (kind() == caret) {
    fail(at_, "write " + quote(token, at_) + "(x)^2 for a power, and f''(x) for a derivative");
  }
  if (kind() != open) fail(at_, "'" + quote(token, at_) + "' needs its argument in brackets");
  const bool is_square = tokens_[at_].text == "[";
  const std::vector<NodeId> values = arguments(SIZE_MAX);
  return placed(token,
                [&] { return scope_.call({tokens_[token].text, primes, values, is_square}); });
}

/// LaTeX's \frac{a}{b}
NodeId Parser::fraction() {
  const NodeId numerator = bracketed();
  if (kind() != open) fail(at_, "\\frac needs its denominator in braces");
  return tape_.binary(Op::divide, numerator, bracketed());
}

NodeId Parser::call(std::size_t token, const BuiltinFunction& function) {
  if (kind() == prime) return function_call(token);
  if (has_optional_argument(token)) return indexed_root(token);
  std::int64_t exponent = 1;
  if (take(caret)) {  // sin^2(x)
    const std::string word(tokens_[token].text);
    const Node raised = kind() == minus ? Node{} : tape_[exponent_of_function()];
    if (!raised.is_integer() || raised.p < 1 || raised.p > limits::integer_power) {
      fail(token, "this power of " + word + " is ambiguous: write " + word +
                      "(x)^n for a power, or name the inverse function");
    }
    exponent = raised.p;
  }
  const NodeId argument = kind() == open ? bracketed_argument(token) : bare_argument(token);
  return tape_.unary(Op::integer_power, apply_function(tape_, function, {&argument, 1}), exponent);
}

/// Whether square brackets follow that are LaTeX's, as in \sqrt[3]{2}, and not Mathematica's.
bool Parser::has_optional_argument(std::size_t token) const {
  if (tokens_[at_].text != "[") return false;
  const Token& next = tokens_[std::min(closing_bracket(at_) + 1, tokens_.size() - 1)];
  const bool is_root = tokens_[token].is_command && tokens_[token].text == "sqrt";
  return next.text == "{" ||
         (is_root && (next.kind == number || next.kind == name || next.kind == open));
}

NodeId Parser::indexed_root(std::size_t token) {
  if (lower_case(tokens_[token].text) != "sqrt") {
    fail(at_,
         "only \\sqrt takes [n] before its argument; for a product, write * between the brackets");
  }
  const NodeId index = bracketed();
  const NodeId radicand = kind() == open ? bracketed() : bare_argument(token);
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

NodeId Parser::exponent_of_function() { return kind() == open ? bracketed() : single_token(); }

NodeId Parser::bracketed_argument(std::size_t token) {
  const std::size_t opening = at_++;
  const NodeId value = sum();
  if (kind() != comma) {
    close_bracket(opening);
    require_clear_extent(token, opening);
    return value;
  }
  const std::string word(tokens_[token].text);
  if (lower_case(word) == "log") {
    fail(opening,
         "log takes one argument, as programs disagree on where the base goes: write "
         "log(x)/log(b), and a point in a decimal number");
  }
  fail(opening, word + " takes one argument; a decimal number needs a point, not a comma");
}

NodeId Parser::single_token() {
  if (kind() == number) return numeral();
  const bool plain_name = kind() == name && (known_value(tokens_[at_].text) ||
                                             find_function(tokens_[at_].text) == nullptr);
  if (!plain_name || kind(1) == open) {
    fail(at_, "a function needs its argument in brackets, as in sin(x)");
  }
  return named();
}

/// `sin x` is clear only when nothing follows that could belong to the argument.
NodeId Parser::bare_argument(std::size_t token) {
  const std::size_t first = at_;
  const NodeId argument = single_token();
  if (kind() == bang && !is_unequal_sign())
    fail(at_, "this factorial is ambiguous: put the function's argument in brackets");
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

}  // namespace multizero::detail
