#include "analysis/step_map.hpp"

#include "formula/differentiate.hpp"

namespace multizero::detail {

NodeId add_step_map(Tape& tape, NodeId f, const CompiledMethod& step,
                    const std::optional<std::string>& multiplicity) {
  const Tape& source = step.program.tape;
  const auto variable = [&](std::int64_t index) {
    if (index != multiplicity_variable) return tape.leaf(Op::variable, index);
    const Constant m(multiplicity.value_or("1"), "multiplicity");
    return tape.copy(m.program().tape, m.program().outputs[0], {});
  };
  std::vector<NodeId> image(source.size());
  for (const NodeId id : source.reachable(step.program.outputs)) {
    const Node& node = source[id];
    if (node.op == Op::real_root || node.op == Op::weight || node.op == Op::integral) {
      throw InputError("fixed points need a step without root(t, m), integrals and free helpers");
    }
    if (node.is_leaf()) {
      image[id] = tape.copy(source, id, variable);
    } else if (node.op == Op::call) {
      const NodeId derivative = derivative_of(tape, f, 0, static_cast<std::size_t>(node.p));
      image[id] = tape.copy(tape, derivative, [&](std::int64_t /*z*/) { return image[node.a]; });
    } else {
      image[id] = tape.with_operands(node, node.map_operands([&](NodeId k) { return image[k]; }));
    }
  }
  return image[step.program.outputs[0]];
}

}  // namespace multizero::detail
