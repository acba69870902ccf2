#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "multizero/formula/operations.hpp"

namespace multizero::detail {

/// A tape and the nodes of it that are wanted.
struct Program {
  Tape tape;
  std::vector<NodeId> outputs;
  /// Of a formula in one variable: its name, and whether `f(name) =` declared it.
  std::string variable = "x";
  bool is_declared = false;
  /// The names in the leading `g(x) =` that were dropped.
  std::vector<std::string> dropped_names{};
  /// The constant in a leading `E(x) =`, which was read as a product.
  std::string leading_factor{};
};

/// Refuses a computation that would hold `count` numbers of `bits` bits in too much memory, since
/// GMP aborts the process when an allocation fails.
void require_memory_for(std::size_t count, long bits);

/// Evaluates a program on the scalar T. Its constants are computed once, at the default precision
/// of the thread that makes the machine.
template <Scalar T>
class Machine {
 public:
  explicit Machine(std::shared_ptr<const Program> program)
      : program_(std::move(program)), slot_(program_->tape.size()) {
    const Tape& tape = program_->tape;
    const std::vector<NodeId> order = tape.reachable(program_->outputs);
    require_memory_for(order.size() * (ComplexScalar<T> ? 2 : 1), precision_bits(T{}));
    values_.resize(order.size());
    NodeId next = 0;
    for (const NodeId id : order) {
      Node node = tape[id];
      slot_[id] = next;
      node.a = slot_[node.a];
      node.b = slot_[node.b];
      node.c = slot_[node.c];
      node.d = slot_[node.d];
      if (node.varies) {
        instructions_.push_back({node, next});
      } else {
        values_[next] = node.is_leaf() ? leaf_value<T>(tape, node) : value_of(node);
      }
      ++next;
    }
  }

  /// `call(node, point)` supplies the values of f that a method file asks for.
  template <std::invocable<std::int64_t> Variable, std::invocable<const Node&, const T&> Call>
  void run_with(Variable variable, Call call) {
    for (const auto& [node, target] : instructions_) {
      T& result = values_[target];
      const T& a = values_[node.a];
      const T& b = values_[node.b];
      if (node.op == Op::variable) {
        result = variable(node.p);
      } else if (node.op == Op::call) {
        result = call(node, a);
      } else if (!assign_in_place(node.op, result, a, b)) {
        result = value_of(node);
      }
    }
  }

  void run(std::span<const T> variables) {
    run_with([&](std::int64_t k) -> const T& { return variables[static_cast<std::size_t>(k)]; },
             [](const Node& /*node*/, const T& point) { return point; });
  }

  [[nodiscard]] const T& output(std::size_t index) const {
    return values_[slot_[program_->outputs[index]]];
  }

  [[nodiscard]] const Program& program() const { return *program_; }

  struct Instruction {
    Node node;  ///< Its operands index values().
    NodeId target;
  };

  [[nodiscard]] const std::vector<Instruction>& instructions() const { return instructions_; }
  [[nodiscard]] const std::vector<T>& values() const { return values_; }
  [[nodiscard]] NodeId slot(NodeId node) const { return slot_[node]; }

 private:
  [[nodiscard]] T value_of(const Node& node) const {
    return operation_value<T>(program_->tape, node,
                              node.map_operands([&](NodeId slot) { return &values_[slot]; }));
  }

  /// Boost's three-operand forms reuse the result's memory.
  static bool assign_in_place([[maybe_unused]] Op op, [[maybe_unused]] T& result,
                              [[maybe_unused]] const T& a, [[maybe_unused]] const T& b) {
    if constexpr (BoostNumber<T>) {
      switch (op) {
        case Op::add: add(result, a, b); return true;
        case Op::subtract: subtract(result, a, b); return true;
        case Op::multiply: multiply(result, a, b); return true;
        default: break;
      }
    }
    return false;
  }

  std::shared_ptr<const Program> program_;
  std::vector<NodeId> slot_;
  std::vector<T> values_;
  std::vector<Instruction> instructions_;
};

}  // namespace multizero::detail
