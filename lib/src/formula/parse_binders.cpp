#include "formula/differentiate.hpp"
#include "formula/grammar.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

// The parser's part for what names a variable: sums, products, integrals and derivatives.
namespace multizero::detail {

namespace {

/// Above the numbers that any scope gives to its variables.
constexpr std::int64_t first_running_variable = 1'000'000;

}  // namespace

/// Reads `(expr, k, a, b)`, where the last three may have a bracket of their own, and passes over
/// expr.
Parser::Binder Parser::binder(std::size_t token) {
  const std::string word(tokens_[token].text);
  const auto require = [&](bool is_there) {
    if (!is_there) fail(at_, "write " + word + "(expression, index, from, to)");
  };
  const auto limit = [&] {
    require(take(comma));
    // The lexer drops the backslash of \infty.
    const std::string_view limit = tokens_[at_ + (kind() == minus ? 1 : 0)].text;
    if (sign_of_infinity(limit) != 0 || lower_case(limit) == "infty")
      fail(at_, "the limits of " + word + " must be finite");
    return sum();
  };
  const std::size_t opening = at_++;
  Binder result{at_};
  at_ = end_of_argument(at_);
  require(take(comma));
  const std::size_t inner = at_;
  const bool has_inner = take(open);
  require(kind() == name);
  result.index = tokens_[at_++].text;
  result.from = limit();
  // Mathematica's {k, n} counts from 1.
  const bool counts_from_one = tokens_[inner].text == "{" && kind() == close &&
                               lower_case(word).find("int") == std::string::npos;
  result.to = counts_from_one ? std::exchange(result.from, tape_.integer(1)) : limit();
  if (has_inner) close_bracket(inner);
  close_bracket(opening);
  return result;
}

NodeId Parser::body_with(const Binder& binder, NodeId value) {
  const std::size_t resume = std::exchange(at_, binder.body);
  bound_.emplace_back(binder.index, value);
  const NodeId body = sum();
  bound_.pop_back();
  if (kind() != comma) fail_at_stray_token();
  expanded_tokens_ += resume - binder.body;
  if (expanded_tokens_ > limits::expanded_tokens) {
    fail(binder.body, "written out, the formula is longer than the limit of " +
                          std::to_string(limits::expanded_tokens) + " symbols");
  }
  at_ = resume;
  return body;
}

std::int64_t Parser::whole_number(std::size_t token, NodeId node, const std::string& role) const {
  if (!tape_[node].is_integer())
    fail(token, role + " must be a whole number, of at most 15 digits");
  return tape_[node].p;
}

std::size_t Parser::derivative_order(std::size_t token, NodeId node) const {
  const std::int64_t order = whole_number(token, node, "the order of a derivative");
  if (order < 0) fail(token, "the order of a derivative cannot be negative");
  return static_cast<std::size_t>(order);
}

/// A sum or a product is written out, term by term.
NodeId Parser::repeated(std::size_t token, Op op) {
  const Binder range = binder(token);
  const std::string role = "each limit of " + std::string(tokens_[token].text);
  const std::int64_t first = whole_number(token, range.from, role);
  const std::int64_t last = whole_number(token, range.to, role);
  if (last < first - 1)
    fail(token, "the upper limit is below the lower one, and systems disagree on what that means");
  const long count = last - first + 1;
  if (op == Op::multiply && count > limits::product_factors) {
    fail(token, "the product has more than the limit of " +
                    std::to_string(limits::product_factors) + " factors");
  }
  expanded_terms_ += count;
  if (expanded_terms_ > limits::sum_terms) {
    fail(token, "the sums and products have more than the limit of " +
                    std::to_string(limits::sum_terms) + " terms");
  }
  NodeId result = tape_.integer(op == Op::add ? 0 : 1);
  for (std::int64_t k = first; k <= last; ++k) {
    const NodeId term = body_with(range, tape_.integer(k));
    result = k == first ? term : tape_.binary(op, result, term);
  }
  return result;
}

NodeId Parser::integral(std::size_t token) {
  const Binder range = binder(token);
  if (++open_integrals_ > limits::nested_integrals) {
    fail(token, "integrals are nested deeper than the limit of " +
                    std::to_string(limits::nested_integrals));
  }
  const std::int64_t running = first_running_variable + open_integrals_;
  // Notes on the integrand hold its running variable, which has no value outside.
  TapeNotes notes = std::exchange(tape_.notes(), {});
  const NodeId written = body_with(range, tape_.leaf(Op::variable, running));
  std::swap(notes, tape_.notes());
  --open_integrals_;
  for (const NodeId id : tape_.reachable({&written, 1})) {
    if (tape_[id].op == Op::call) fail(token, "an integrand cannot call f");
    if (tape_[id].op == Op::real_root || tape_[id].op == Op::weight)
      fail(token, "an integrand cannot hold root(t, m) or a free helper");
  }
  // The integrand gets variables of its own, so that it means the same wherever it stands.
  PerOperand<NodeId> operands{range.from, range.to, range.from, range.from};
  std::size_t outer = 0;
  const NodeId body = tape_.copy(tape_, written, [&](std::int64_t variable) {
    if (variable == running) return tape_.leaf(Op::variable);
    if (2 + outer == operands.size())
      fail(token, "an integrand can hold at most two unknowns beside its own variable");
    operands[2 + outer++] = tape_.leaf(Op::variable, variable);
    return tape_.leaf(Op::variable, static_cast<std::int64_t>(outer));
  });
  const NodeId result = tape_.with_operands(
      {.op = Op::integral, .p = body, .q = static_cast<std::int64_t>(outer)}, operands);
  if (!notes.differentiated.empty()) tape_.notes().differentiated.push_back({result, true});
  return result;
}

/// `diff(expr, x)`, `diff(expr, x, n)` or `D[expr, {x, n}]`
NodeId Parser::derivative(std::size_t token) {
  const std::size_t opening = at_++;
  const NodeId body = sum();
  if (!take(comma))
    fail(at_, "write " + std::string(tokens_[token].text) +
                  "(expression, variable), with the order behind if it is not 1");
  const std::size_t inner = at_;
  const bool has_inner = take(open);
  const Node variable = tape_[sum()];
  if (variable.op != Op::variable)
    fail(inner, "a derivative is taken in the unknown, or in the variable of an integral");
  const std::size_t order = take(comma) ? derivative_order(token, sum()) : 1;
  if (has_inner) close_bracket(inner);
  close_bracket(opening);
  if (order > 0) tape_.notes().differentiated.push_back({body});
  return placed(token, [&] { return derivative_of(tape_, body, variable.p, order); });
}

}  // namespace multizero::detail
