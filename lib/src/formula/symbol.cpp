#include "multizero/formula/symbol.hpp"

#include <atomic>
#include <utility>

#include "formula/builtins.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

using detail::Op;
using detail::Recording;

namespace {

thread_local const Recording* innermost = nullptr;
std::atomic<std::uint64_t> recordings = 0;

[[noreturn]] void reject_stray_symbol() {
  throw InputError(
      "a number of the lambda's own type was used outside the call that made it: make it a local "
      "variable that is not static, and do not keep or capture it");
}

const detail::Node& node_of(const Symbol& symbol) {
  const detail::NodeId id = symbol.node();
  return Recording::tape()[id];
}

bool equals(const Symbol& symbol, std::int64_t value) {
  const detail::Node& node = node_of(symbol);
  return node.is_integer() && node.p == value;
}

/// Whether `zero` times `other` is plainly 0.
bool annuls(const Symbol& zero, const Symbol& other) {
  return equals(zero, 0) &&
         (Recording::zeros() == Recording::Zeros::dropped || node_of(other).is_leaf());
}

std::vector<detail::NodeId> nodes_of(std::initializer_list<Symbol> symbols) {
  std::vector<detail::NodeId> nodes;
  for (const Symbol& symbol : symbols) nodes.push_back(symbol.node());
  return nodes;
}

Symbol combine(Op op, const Symbol& a, const Symbol& b) {
  return Symbol::of(Recording::tape().binary(op, a.node(), b.node()));
}

}  // namespace

Recording::Recording(Tape& tape, Zeros zeros)
    : tape_(tape), zeros_(zeros), serial_(++recordings), outer_(std::exchange(innermost, this)) {}

Recording::~Recording() { innermost = outer_; }

const Recording& Recording::current() {
  if (innermost == nullptr) reject_stray_symbol();
  return *innermost;
}

detail::Tape& Recording::tape() { return current().tape_; }

std::uint64_t Recording::serial() { return current().serial_; }

Recording::Zeros Recording::zeros() { return current().zeros_; }

Symbol Symbol::of(detail::NodeId node) {
  Symbol symbol;
  symbol.node_ = node;
  symbol.recording_ = Recording::serial();
  return symbol;
}

detail::NodeId Symbol::node() const {
  if (!node_) return Recording::tape().integer(0);
  if (recording_ != Recording::serial()) reject_stray_symbol();
  return *node_;
}

Symbol Symbol::apply(Op op, std::int64_t parameter) const {
  return of(Recording::tape().unary(op, node(), parameter));
}

// Taylor arithmetic is full of zeros and ones. Dropping them here leaves derivatives about as short
// as hand-written ones.

Symbol operator-(const Symbol& a) {
  return node_of(a).op == Op::negate ? Symbol::of(node_of(a).a) : a.apply(Op::negate);
}

Symbol operator+(const Symbol& a, const Symbol& b) {
  if (equals(a, 0)) return b;
  if (equals(b, 0)) return a;
  return node_of(b).op == Op::negate ? combine(Op::subtract, a, -b) : combine(Op::add, a, b);
}

Symbol operator-(const Symbol& a, const Symbol& b) {
  if (equals(b, 0)) return a;
  return equals(a, 0) ? -b : combine(Op::subtract, a, b);
}

Symbol operator*(const Symbol& a, const Symbol& b) {
  if (annuls(a, b) || equals(b, 1)) return a;
  if (annuls(b, a) || equals(a, 1)) return b;
  if (equals(a, -1)) return -b;
  return equals(b, -1) ? -a : combine(Op::multiply, a, b);
}

Symbol operator/(const Symbol& a, const Symbol& b) {
  const bool is_zero =
      equals(a, 0) && !equals(b, 0) && Recording::zeros() == Recording::Zeros::dropped;
  return is_zero || equals(b, 1) ? a : combine(Op::divide, a, b);
}

Symbol pow(const Symbol& base, const Symbol& exponent) {
  return combine(Op::power, base, exponent);
}

Symbol function(std::string_view name, std::initializer_list<Symbol> arguments) {
  return Symbol::of(detail::call_function(Recording::tape(), name, nodes_of(arguments)));
}

Symbol Symbol::written(std::string_view formula, std::initializer_list<Symbol> arguments) {
  static constexpr detail::Spelling letters{"constant", "a,b,c,d"};
  return of(
      detail::apply_function(Recording::tape(), {&letters, {}, formula}, nodes_of(arguments)));
}

namespace detail::calls {

Relation::Relation(const Symbol& left, std::string_view relation, const Symbol& right)
    : choose_([=, formula = "if(a " + std::string(relation) + " b, c, d)"](const Symbol& yes,
                                                                           const Symbol& no) {
        return Symbol::written(formula, {left, right, yes, no});
      }) {}

Relation operator&&(const Relation& a, const Relation& b) {
  return Relation(
      [=](const Symbol& yes, const Symbol& no) { return a.choose(b.choose(yes, no), no); });
}

Relation operator||(const Relation& a, const Relation& b) { return !(!a && !b); }

Relation operator!(const Relation& a) {
  return Relation([=](const Symbol& yes, const Symbol& no) { return a.choose(no, yes); });
}

}  // namespace detail::calls

Symbol decimal(std::string_view text, const Symbol& /*like*/) {
  if (!detail::is_decimal_number(text)) {
    throw InputError("'" + detail::excerpt(text) + "' is not a decimal number");
  }
  const bool negative = text.front() == '-';
  if (negative || text.front() == '+') text.remove_prefix(1);
  const Symbol size = Symbol::of(Recording::tape().number(text));
  return negative ? -size : size;
}

}  // namespace multizero
