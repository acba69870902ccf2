#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>

namespace multizero::detail {

enum class Op : std::uint8_t {
  // Leaves
  rational,  ///< p/q
  literal,   ///< A decimal too long for a rational; p indexes its text.
  pi,
  e,
  i,
  nothing,   ///< The piece of a piecewise function that has no value
  variable,  ///< Number p
  // Two operands
  add,
  subtract,
  multiply,
  divide,
  real_root,  ///< Of degree b; only in method files.
  power,
  // One operand
  negate,
  integer_power,  ///< a^p
  call,           ///< The p-th derivative of f at a; only in method files.
  // The functions that header-only Taylor arithmetic has too. Each has a descriptor.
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
  // Up to four operands
  special,   ///< Function number q of the catalogue, or its derivative p, at a with the parameters
             ///< b, c, d
  select,    ///< b, c or d as a is negative, zero or positive; p is a Selection.
  integral,  ///< Of node p from a to b. In that node, variable 0 runs, and the next q stand for c
             ///< and d.
  weight,    ///< A method's free name number p, as an unknown function of q operands
};

/// How a `select` was written. The least and the greatest of two values are continuous.
enum class Selection : std::uint8_t { condition, sign, min, max };

using NodeId = std::uint32_t;

inline constexpr std::size_t most_operands = 4;

/// One thing for each operand of a node.
template <class T>
using PerOperand = std::array<T, most_operands>;

/// A missing operand repeats `a`, and a leaf has 0 for all. Only a wide node has `c` and `d`.
struct Node {
  Op op = Op::rational;
  bool varies = false;
  /// Of a sum or product: whether b was first written before a. Only printing looks at it.
  bool swapped = false;
  NodeId a = 0;
  NodeId b = 0;
  NodeId c = 0;
  NodeId d = 0;
  std::int64_t p = 0;
  std::int64_t q = 1;

  [[nodiscard]] bool is_leaf() const { return op <= Op::variable; }
  [[nodiscard]] bool is_wide() const { return op >= Op::special; }
  /// Whether it has a descriptor.
  [[nodiscard]] bool is_function() const { return op >= Op::exp && op <= Op::special; }
  [[nodiscard]] bool is_integer() const { return op == Op::rational && q == 1; }
  [[nodiscard]] PerOperand<NodeId> operands() const {
    return {a, b, is_wide() ? c : a, is_wide() ? d : a};
  }

  /// What `of` says of each operand.
  template <std::invocable<NodeId> Of>
  [[nodiscard]] auto map_operands(Of of) const {
    const PerOperand<NodeId> ids = operands();
    return std::array{of(ids[0]), of(ids[1]), of(ids[2]), of(ids[3])};
  }

  /// Of a special function: p holds, in this many bits each, its order of derivative in each
  /// operand.
  static constexpr unsigned order_bits = 15;
  [[nodiscard]] std::size_t order_in(std::size_t operand) const {
    return (static_cast<std::size_t>(p) >> (order_bits * operand)) % (std::size_t{1} << order_bits);
  }
  [[nodiscard]] static std::int64_t order_unit(std::size_t operand) {
    return std::int64_t{1} << (order_bits * operand);
  }

  /// Of a `select`.
  [[nodiscard]] Selection selection() const { return static_cast<Selection>(p); }
  [[nodiscard]] bool may_jump() const { return selection() < Selection::min; }

  friend bool operator==(const Node& x, const Node& y) {
    return x.op == y.op && x.a == y.a && x.b == y.b && x.c == y.c && x.d == y.d && x.p == y.p &&
           x.q == y.q;
  }
};

}  // namespace multizero::detail
