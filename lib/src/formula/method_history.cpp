#include "formula/method_history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

/// Stands for a value from before the limit of the memory. No finished step has helpers' arguments.
constexpr std::int64_t forgotten = first_argument;

/// The variables that stand for x and for earlier values.
std::vector<Past> history_in(const Tape& tape, std::span<const NodeId> roots) {
  std::vector<Past> found;
  for (const NodeId id : tape.reachable(roots)) {
    if (tape[id].op == Op::variable && tape[id].p < step_variable)
      found.push_back(Past::of(tape[id].p));
  }
  return found;
}

bool holds_variable(const Program& program, std::int64_t variable) {
  return std::ranges::any_of(program.tape.reachable(program.outputs), [&](NodeId id) {
    return program.tape[id].op == Op::variable && program.tape[id].p == variable;
  });
}

/// The expression as it was some steps ago.
NodeId aged(Tape& tape, NodeId root, std::size_t steps) {
  return tape.copy(tape, root, [&](std::int64_t variable) {
    if (variable >= step_variable) return tape.leaf(Op::variable, variable);
    const Past past = Past::of(variable);
    return past.age + steps > limits::method_memory
               ? tape.leaf(Op::variable, forgotten)
               : tape.leaf(Op::variable, Past{past.name, past.age + steps}.variable());
  });
}

/// With each earlier value of a name replaced by the formula that gave it.
NodeId with_formulas(Tape& tape, NodeId root, std::span<const NodeId> outputs) {
  return tape.copy(tape, root, [&](std::int64_t variable) {
    const Past past = Past::of(variable);
    return variable >= step_variable || past.name == 0 ? tape.leaf(Op::variable, variable)
                                                       : aged(tape, outputs[past.name], past.age);
  });
}

void find_orders(MethodPhase& phase) {
  const Tape& tape = phase.program.tape;
  phase.orders_at.clear();
  phase.orders_at_iterate = 1;
  for (const NodeId id : tape.reachable(phase.program.outputs)) {
    const Node& node = tape[id];
    if (node.op != Op::call) continue;
    phase.orders_at[node.a] |= Orders{1} << node.p;
    if (tape[node.a].op == Op::variable && tape[node.a].p == 0)
      phase.orders_at_iterate |= Orders{1} << node.p;
  }
}

/// A call is free if an earlier step made it, when x[-k] had another number.
int cost_of(const CompiledMethod& method) {
  Tape tape = method.program.tape;
  const std::vector<NodeId>& outputs = method.program.outputs;
  const NodeId x = tape.leaf(Op::variable);
  std::set<NodeId> calls{tape.unary(Op::call, x)};  // The driver always takes f(x).
  for (const NodeId id : tape.reachable(outputs)) {
    if (tape[id].op == Op::call) calls.insert(id);
  }
  std::set<NodeId> made_before;
  for (const NodeId call : calls) {
    if (tape[call].a == outputs[0] && outputs[0] != x)
      made_before.insert(tape.unary(Op::call, x, tape[call].p));
    for (std::size_t age = 1; age <= method.memory; ++age) {
      if (const NodeId older = aged(tape, call, age); older != call) made_before.insert(older);
    }
  }
  return static_cast<int>(std::ranges::count_if(calls, [&](NodeId call) {
    return !made_before.contains(call) && !made_before.contains(with_formulas(tape, call, outputs));
  }));
}

void measure(CompiledMethod& method) {
  find_orders(method);
  method.memory = 0;
  for (const Past& past : history_in(method.program.tape, method.program.outputs))
    method.memory = std::max(method.memory, past.age);
  method.cost = cost_of(method);
}

NodeId in_step(Tape& tape, NodeId root, std::int64_t step) {
  return tape.copy(tape, root, [&](std::int64_t variable) {
    return variable == step_variable ? tape.integer(step) : tape.leaf(Op::variable, variable);
  });
}

template <std::invocable<NodeId> Change>
void change_all(CompiledMethod& method, Change change) {
  for (NodeId& output : method.program.outputs) output = change(output);
  for (NamedValue& value : method.values) value.node = change(value.node);
}

void require_history(const CompiledMethod& method, const Program& program, std::size_t steps_before,
                     const std::string& place) {
  for (const Past& past : history_in(program.tape, program.outputs)) {
    if (past.age <= steps_before) continue;
    const std::string name = past.name == 0 ? "x" : excerpt(method.remembered[past.name - 1]);
    throw InputError(
        fmt::format("{}: step {} needs {}[-{}], which it cannot have; first(a, b, c) is a in step "
                    "1, b in step 2, and then c",
                    place, steps_before + 1, name, past.age));
  }
}

}  // namespace

std::optional<std::string> write_out_history(CompiledMethod& method) {
  Tape& tape = method.program.tape;
  std::vector<NodeId> formulas = method.program.outputs;
  const auto open_name = [&](NodeId root) {
    const std::vector<Past> history = history_in(tape, {&root, 1});
    const auto named =
        std::ranges::find_if(history, [](const Past& past) { return past.name > 0; });
    return named == history.end() ? 0 : named->name;
  };
  // Each round settles at least one name, unless some depend on one another.
  for (std::size_t round = 0; round < method.remembered.size(); ++round) {
    for (NodeId& formula : formulas) {
      const std::vector<Past> history = history_in(tape, {&formula, 1});
      const auto is_settled = [&](const Past& past) {
        return past.name == 0 || open_name(formulas[past.name]) == 0;
      };
      if (std::ranges::all_of(history, is_settled))
        formula = with_formulas(tape, formula, formulas);
    }
  }
  for (const NodeId formula : std::span(formulas).subspan(1)) {
    if (const std::size_t name = open_name(formula)) return method.remembered[name - 1];
  }
  if (!method.remembered.empty())
    change_all(method, [&](NodeId root) { return with_formulas(tape, root, formulas); });
  method.program.outputs.resize(1);
  method.remembered.clear();
  method.first_steps.clear();
  measure(method);
  return std::nullopt;
}

void settle_history(CompiledMethod& method, std::int64_t first_steps, const std::string& place) {
  Tape& tape = method.program.tape;
  if (first_steps == 0) {
    // Newton steps supply the earlier iterates, and those give every other earlier value.
    if (const std::optional<std::string> name = write_out_history(method)) {
      throw InputError(place + ": " + excerpt(*name) +
                       "[-1] rests on earlier values without end, so the first step needs one of "
                       "its own, as in g = first(0.01, ...)");
    }
    if (holds_variable(method.program, forgotten)) {
      throw InputError(place + ": the earlier values go back past the limit of " +
                       std::to_string(limits::method_memory) + " steps");
    }
    return;
  }
  const auto is_step = [&](NodeId id) {
    return tape[id].op == Op::variable && tape[id].p == step_variable;
  };
  for (const NodeId id : tape.reachable(method.program.outputs)) {
    if (tape[id].op == Op::integral && std::ranges::any_of(tape[id].operands(), is_step))
      throw InputError(place + ": an integrand cannot hold first(a, b)");
  }
  for (std::int64_t step = 0; step < first_steps; ++step) {
    MethodPhase& phase = method.first_steps.emplace_back(MethodPhase{method.program});
    for (NodeId& output : phase.program.outputs) output = in_step(phase.program.tape, output, step);
    find_orders(phase);
    require_history(method, phase.program, static_cast<std::size_t>(step), place);
  }
  change_all(method, [&](NodeId root) { return in_step(tape, root, first_steps); });
  require_history(method, method.program, static_cast<std::size_t>(first_steps), place);
  measure(method);
}

}  // namespace multizero::detail
