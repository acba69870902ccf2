#include "formula/differentiate.hpp"

#include "formula/series_operation.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/formula/formula.hpp"

namespace multizero::detail {

namespace {

using SymbolSeries = Taylor<Symbol>;

/// The series of every node in one variable. The recording tape must be a copy of the program's.
std::vector<SymbolSeries> expand(const Program& program, std::int64_t variable, std::size_t terms) {
  const Tape& tape = program.tape;
  std::vector<SymbolSeries> series(tape.size());
  std::vector<bool> moves(tape.size());
  for (const NodeId id : tape.reachable(program.outputs)) {
    const Node& node = tape[id];
    const SymbolSeries& a = series[node.a];
    moves[id] = node.is_leaf() ? node.op == Op::variable && node.p == variable
                               : moves[node.a] || moves[node.b];
    if (!moves[id]) {
      series[id] = Symbol::of(id);
    } else if (node.is_leaf()) {
      series[id] = SymbolSeries::variable(Symbol::of(id), terms);
    } else if (node.op == Op::gamma) {
      series[id] = gamma_series(Symbol::of(id), a,
                                [&](int order) { return a[0].apply(Op::polygamma, order); });
    } else {
      series[id] = series_operation(node, a, series[node.b], moves[node.b]);
      // The value of 0*u is not dropped as its derivatives are: it has none where u has none.
      if (const NodeId value = series[id][0].node(); !Recording::tape()[value].varies)
        series[id][0] = Symbol::of(id);
    }
  }
  return series;
}

}  // namespace

std::shared_ptr<const Program> differentiate(const Program& function, std::size_t order) {
  if (order > limits::derivative_order) {
    throw InputError("the derivative of order " + std::to_string(order) + " is past the limit of " +
                     std::to_string(limits::derivative_order));
  }
  auto result = std::make_shared<Program>(Program{function.tape, {}});
  const Recording recording(result->tape, Recording::Zeros::dropped);
  const SymbolSeries series = expand(function, 0, order + 1)[function.outputs[0]];
  for (std::size_t k = 0; k <= order; ++k) result->outputs.push_back(series.derivative(k).node());
  return result;
}

std::shared_ptr<const Program> jacobian_of(const Program& residuals) {
  auto result = std::make_shared<Program>(Program{residuals.tape, {}});
  const Recording recording(result->tape, Recording::Zeros::dropped);
  for (std::int64_t variable = 0; variable < std::ssize(residuals.outputs); ++variable) {
    const std::vector<SymbolSeries> series = expand(residuals, variable, 2);
    for (const NodeId output : residuals.outputs) {
      result->outputs.push_back(series[output].derivative(1).node());
    }
  }
  return result;
}

}  // namespace multizero::detail
