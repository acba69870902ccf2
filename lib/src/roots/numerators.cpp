#include "roots/numerators.hpp"

#include <cstdlib>
#include <optional>

namespace multizero::detail {

namespace {

struct Fraction {
  NodeId top = 0;
  NodeId bottom = 0;
};

/// Empty if the node is its own numerator.
std::optional<Fraction> fraction_of(Tape& tape, const Node& node, Fraction a, Fraction b) {
  const NodeId one = tape.integer(1);
  const auto times = [&](NodeId left, NodeId right) {
    if (left == one) return right;
    return right == one ? left : tape.binary(Op::multiply, left, right);
  };
  const bool makes_pole = (node.op == Op::divide && tape[node.b].varies) ||
                          (node.op == Op::integer_power && node.p < 0);
  if (node.op == Op::tan) return Fraction{tape.unary(Op::sin, node.a), tape.unary(Op::cos, node.a)};
  if (node.op == Op::tanh)
    return Fraction{tape.unary(Op::sinh, node.a), tape.unary(Op::cosh, node.a)};
  if (a.bottom == one && b.bottom == one && !makes_pole) return std::nullopt;
  switch (node.op) {
    case Op::negate: return Fraction{tape.unary(Op::negate, a.top), a.bottom};
    case Op::multiply: return Fraction{times(a.top, b.top), times(a.bottom, b.bottom)};
    case Op::divide: return Fraction{times(a.top, b.bottom), times(a.bottom, b.top)};
    case Op::integer_power:
      if (node.p < 0) std::swap(a.top, a.bottom);
      return Fraction{tape.unary(node.op, a.top, std::abs(node.p)),
                      tape.unary(node.op, a.bottom, std::abs(node.p))};
    case Op::add:
    case Op::subtract:
      if (a.bottom == b.bottom) return Fraction{tape.binary(node.op, a.top, b.top), a.bottom};
      return Fraction{tape.binary(node.op, times(a.top, b.bottom), times(b.top, a.bottom)),
                      times(a.bottom, b.bottom)};
    default: return std::nullopt;
  }
}

}  // namespace

std::vector<NodeId> add_numerators(Tape& tape) {
  std::vector<Fraction> fractions(tape.size());
  std::vector<NodeId> numerators(tape.size());
  const NodeId one = tape.integer(1);
  for (NodeId id = 0; id < numerators.size(); ++id) {
    const Node node = tape[id];
    fractions[id] = {id, one};
    if (node.varies && !node.is_leaf()) {
      fractions[id] =
          fraction_of(tape, node, fractions[node.a], fractions[node.b]).value_or(fractions[id]);
    }
    numerators[id] = fractions[id].top;
  }
  return numerators;
}

}  // namespace multizero::detail
