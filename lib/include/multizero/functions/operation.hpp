#pragma once

#include <cstdint>

namespace multizero::detail {

enum class Op : std::uint8_t {
  // Leaves
  rational,  ///< p/q
  literal,   ///< A decimal too long for a rational; p indexes its text.
  pi,
  e,
  i,
  variable,  ///< Number p
  // Two operands
  add,
  subtract,
  multiply,
  divide,
  power,
  // One operand
  negate,
  integer_power,  ///< a^p
  exp,
  log,
  sqrt,
  cbrt,
  abs,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  erf,
  gamma,
  polygamma,  ///< Of order p; only in derivatives.
  call,       ///< The p-th derivative of f at a; only in method files.
};

using NodeId = std::uint32_t;

/// A missing operand repeats `a`, and a leaf has 0 for both, so both can always be looked up.
struct Node {
  Op op = Op::rational;
  bool varies = false;
  /// Of a sum or product: whether b was first written before a. Only printing looks at it.
  bool swapped = false;
  NodeId a = 0;
  NodeId b = 0;
  std::int64_t p = 0;
  std::int64_t q = 1;

  [[nodiscard]] bool is_leaf() const { return op <= Op::variable; }
  [[nodiscard]] bool is_integer() const { return op == Op::rational && q == 1; }
  friend bool operator==(const Node& x, const Node& y) {
    return x.op == y.op && x.a == y.a && x.b == y.b && x.p == y.p && x.q == y.q;
  }
};

}  // namespace multizero::detail
