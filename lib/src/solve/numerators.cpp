#include "solve/numerators.hpp"

#include <cstdlib>

namespace multizero::detail {

std::vector<NodeId> add_numerators(Tape& tape) {
  const NodeId count = tape.size();
  const NodeId one = tape.integer(1);
  const auto times = [&](NodeId a, NodeId b) {
    if (a == one || b == one) return a == one ? b : a;
    return tape.binary(Op::multiply, a, b);
  };
  std::vector<NodeId> top(count);
  std::vector<NodeId> bottom(count, one);
  for (NodeId id = 0; id < count; ++id) {
    const Node node = tape[id];
    const NodeId a = node.a;
    const NodeId b = node.b;
    top[id] = id;
    if (!node.varies || node.is_leaf()) continue;
    const bool has_poles = bottom[a] != one || bottom[b] != one;
    if (node.op == Op::tan || node.op == Op::tanh) {
      top[id] = tape.unary(node.op == Op::tan ? Op::sin : Op::sinh, a);
      bottom[id] = tape.unary(node.op == Op::tan ? Op::cos : Op::cosh, a);
    } else if (node.op == Op::divide && (has_poles || tape[b].varies)) {
      top[id] = times(top[a], bottom[b]);
      bottom[id] = times(bottom[a], top[b]);
    } else if (node.op == Op::integer_power && (has_poles || node.p < 0)) {
      top[id] = tape.unary(node.op, node.p < 0 ? bottom[a] : top[a], std::abs(node.p));
      bottom[id] = tape.unary(node.op, node.p < 0 ? top[a] : bottom[a], std::abs(node.p));
    } else if (has_poles && node.op == Op::negate) {
      top[id] = tape.unary(Op::negate, top[a]);
      bottom[id] = bottom[a];
    } else if (has_poles && node.op == Op::multiply) {
      top[id] = times(top[a], top[b]);
      bottom[id] = times(bottom[a], bottom[b]);
    } else if (has_poles && (node.op == Op::add || node.op == Op::subtract)) {
      const bool common = bottom[a] == bottom[b];
      top[id] = common ? tape.binary(node.op, top[a], top[b])
                       : tape.binary(node.op, times(top[a], bottom[b]), times(top[b], bottom[a]));
      bottom[id] = common ? bottom[a] : times(bottom[a], bottom[b]);
    }
  }
  return top;
}

}  // namespace multizero::detail
