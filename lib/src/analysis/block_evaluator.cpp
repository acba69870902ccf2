#include "analysis/block_evaluator.hpp"

#include "ball/clones.hpp"

namespace multizero::detail {

namespace {

using Block = BlockEvaluator::Block;

/// Returns false for an operation that has no vector form.
MULTIZERO_CLONED bool vector_operation(Op op, Block& __restrict out, const Block& __restrict a,
                                       const Block& __restrict b) {
  constexpr std::size_t lanes = BlockEvaluator::lanes;
  switch (op) {
    case Op::add:
      for (std::size_t k = 0; k < lanes; ++k) {
        out.real[k] = a.real[k] + b.real[k];
        out.imag[k] = a.imag[k] + b.imag[k];
      }
      return true;
    case Op::subtract:
      for (std::size_t k = 0; k < lanes; ++k) {
        out.real[k] = a.real[k] - b.real[k];
        out.imag[k] = a.imag[k] - b.imag[k];
      }
      return true;
    case Op::multiply:
      for (std::size_t k = 0; k < lanes; ++k) {
        out.real[k] = (a.real[k] * b.real[k]) - (a.imag[k] * b.imag[k]);
        out.imag[k] = (a.real[k] * b.imag[k]) + (a.imag[k] * b.real[k]);
      }
      return true;
    default: return false;
  }
}

}  // namespace

BlockEvaluator::BlockEvaluator(const Formula& f, std::size_t order)
    : program_(differentiate(f.program(), order)) {
  const Machine<Complex> machine(program_);
  instructions_ = machine.instructions();
  for (const NodeId output : program_->outputs) outputs_.push_back(machine.slot(output));
  require_memory_for(machine.values().size(), 8 * sizeof(Block));
  blocks_.resize(machine.values().size());
  for (std::size_t slot = 0; slot < blocks_.size(); ++slot) {
    blocks_[slot].real.fill(machine.values()[slot].real());
    blocks_[slot].imag.fill(machine.values()[slot].imag());
  }
}

void BlockEvaluator::evaluate(const Block& points) {
  for (const auto& [node, target] : instructions_) {
    Block& out = blocks_[target];
    if (node.op == Op::variable) {
      out = points;
    } else if (!vector_operation(node.op, out, blocks_[node.a], blocks_[node.b])) {
      for (std::size_t k = 0; k < lanes; ++k) {
        const auto [a, b, c, d] =
            node.map_operands([&](NodeId slot) { return blocks_[slot].at(k); });
        out.set(k, operation_value<Complex>(program_->tape, node, {&a, &b, &c, &d}));
      }
    }
  }
}

}  // namespace multizero::detail
