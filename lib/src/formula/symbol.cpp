#include "multizero/formula/symbol.hpp"

#include <stdexcept>
#include <utility>

#include "multizero/io/text.hpp"

namespace multizero {

using detail::Op;
using detail::Recording;

namespace {

thread_local detail::Tape* current_tape = nullptr;

const detail::Node& node_of(const Symbol& symbol) {
  const detail::NodeId id = symbol.node();
  return Recording::tape()[id];
}

bool equals(const Symbol& symbol, std::int64_t value) {
  const detail::Node& node = node_of(symbol);
  return node.is_integer() && node.p == value;
}

Symbol combine(Op op, const Symbol& a, const Symbol& b) {
  return Symbol::of(Recording::tape().binary(op, a.node(), b.node()));
}

}  // namespace

Recording::Recording(Tape& tape) : outer_(std::exchange(current_tape, &tape)) {}

Recording::~Recording() { current_tape = outer_; }

detail::Tape& Recording::tape() {
  if (current_tape == nullptr) throw std::logic_error("a Symbol was used outside its recording");
  return *current_tape;
}

Symbol Symbol::of(detail::NodeId node) {
  Symbol symbol;
  symbol.node_ = node;
  return symbol;
}

detail::NodeId Symbol::node() const { return node_ ? *node_ : Recording::tape().integer(0); }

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
  if (equals(a, 0) || equals(b, 1)) return a;
  if (equals(b, 0) || equals(a, 1)) return b;
  if (equals(a, -1)) return -b;
  return equals(b, -1) ? -a : combine(Op::multiply, a, b);
}

Symbol operator/(const Symbol& a, const Symbol& b) {
  return (equals(a, 0) && !equals(b, 0)) || equals(b, 1) ? a : combine(Op::divide, a, b);
}

Symbol pow(const Symbol& base, const Symbol& exponent) {
  return combine(Op::power, base, exponent);
}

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
