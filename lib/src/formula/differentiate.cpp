#include "formula/differentiate.hpp"

#include <algorithm>
#include <map>

#include "formula/series_operation.hpp"
#include "functions/descriptor.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/formula/formula.hpp"

namespace multizero::detail {

namespace {

/// One that has a single term does not move. All others have the same length.
using SymbolSeries = Taylor<Symbol>;
using Inputs = std::map<std::int64_t, SymbolSeries>;
using SeriesOperands = PerOperand<const SymbolSeries*>;

SymbolSeries resized(const SymbolSeries& series, std::size_t terms) {
  SymbolSeries result(series[0], terms);
  for (std::size_t k = 1; k < std::min(terms, series.size()); ++k) result[k] = series[k];
  return result;
}

/// Adds the part of a series that comes from one operand, whose slope has one term fewer.
void add_chain(SymbolSeries& series, const SymbolSeries& operand, const SymbolSeries& slope) {
  const SymbolSeries padded = resized(slope, series.size());
  for (std::size_t k = 1; k < series.size(); ++k)
    series[k] += chain_coefficient(operand, padded, k);
}

/// Runs Taylor arithmetic on Symbols, which adds the derivatives to the tape.
class Differentiator {
 public:
  /// A bare run takes the slope of the piece that a point is in, and forms that share their work.
  enum class For : bool { iteration, formula };

  Differentiator(Tape& tape, For purpose)
      : tape_(tape), recording_(tape, Recording::Zeros::dropped), purpose_(purpose) {}

  /// The series of every node that the roots depend on, with these series for some variables.
  std::vector<SymbolSeries> expand(std::span<const NodeId> roots, const Inputs& inputs) {
    const std::vector<NodeId> order = tape_.reachable(roots);
    std::vector<SymbolSeries> series(order.back() + 1);
    for (const NodeId id : order) {
      const Node node = tape_[id];
      if (node.is_leaf()) {
        const auto input = node.op == Op::variable ? inputs.find(node.p) : inputs.end();
        series[id] = input != inputs.end() ? input->second : SymbolSeries(Symbol::of(id));
      } else {
        series[id] = operation(
            id, node, node.map_operands([&](NodeId k) { return &std::as_const(series)[k]; }));
      }
    }
    return series;
  }

  SymbolSeries in_variable(NodeId root, std::int64_t variable, std::size_t terms) {
    return expand({&root, 1}, moving(variable, terms))[root];
  }

  Inputs moving(std::int64_t variable, std::size_t terms) {
    return {
        {variable, SymbolSeries::variable(Symbol::of(tape_.leaf(Op::variable, variable)), terms)}};
  }

 private:
  static PerOperand<NodeId> coefficients(const SeriesOperands& operands, std::size_t k) {
    PerOperand<NodeId> nodes{};
    std::ranges::transform(operands, nodes.begin(), [&](const SymbolSeries* a) {
      return (k < a->size() ? (*a)[k] : Symbol()).node();
    });
    return nodes;
  }

  static std::size_t length_of(const SeriesOperands& operands) {
    return std::ranges::max(operands, {}, &SymbolSeries::size)->size();
  }

  SymbolSeries operation(NodeId id, const Node& node, const SeriesOperands& operands) {
    const PerOperand<NodeId> values = coefficients(operands, 0);
    const auto value = [&] {
      return Symbol::of(values == node.operands() ? id : tape_.with_operands(node, values));
    };
    const std::size_t terms = length_of(operands);
    if (terms == 1) return value();
    const SymbolSeries& a = *operands[0];
    const SymbolSeries& b = *operands[1];
    switch (node.op) {
      case Op::call: throw InputError("write the derivatives of f as f'(x), f''(x) and so on");
      case Op::real_root: throw InputError("root(t, m) cannot be differentiated: write t^(1/m)");
      case Op::weight: throw InputError("a helper that is kept free cannot be differentiated");
      case Op::gamma:
        return gamma_series(value(), a, [&](int order) { return polygamma(order, values[0]); });
      case Op::select: return selection(value(), operands);
      case Op::integral: return integral(node, operands);
      case Op::special: {
        std::map<std::int64_t, SymbolSeries> known;
        return special(node, operands, terms, known);
      }
      default: break;
    }
    if (node.op == Op::power && b.size() == 1 && purpose_ == For::formula)
      return constant_power(a, b[0]);
    SymbolSeries series = series_operation(node, a, b, b.size() > 1);
    // The value of 0*u is not dropped as its derivatives are: it has none where u has none.
    if (const NodeId simplified = series[0].node(); !tape_[simplified].varies) series[0] = value();
    return series;
  }

  Symbol polygamma(int order, NodeId argument) {
    Node node = function_node("digamma");
    node.p = order;
    return Symbol::of(tape_.with_operands(node, {argument, argument, argument, argument}));
  }

  /// Without a division by the base, which may be 0.
  static SymbolSeries constant_power(const SymbolSeries& base, const Symbol& exponent) {
    SymbolSeries outer(Symbol(), base.size());
    Symbol binomial(1);
    for (std::size_t k = 0; k < base.size(); ++k) {
      outer[k] = binomial * pow(base[0], exponent - k);
      binomial = binomial * (exponent - k) / (k + 1);
    }
    return compose(outer, base.size() - 1, base);
  }

  SymbolSeries selection(const Symbol& value, const SeriesOperands& operands) {
    const PerOperand<NodeId> values = coefficients(operands, 0);
    SymbolSeries series(value, length_of(operands));
    for (std::size_t k = 1; k < series.size(); ++k) {
      PerOperand<NodeId> pieces = coefficients(operands, k);
      for (std::size_t j = 1; j < pieces.size(); ++j) {
        if (tape_[values[j]].op == Op::nothing) pieces[j] = values[j];
      }
      const bool is_junction = purpose_ == For::formula && operands[0]->size() > 1;
      series[k] =
          Symbol::of(tape_.select(Selection::condition, values[0], pieces[1],
                                  is_junction ? tape_.leaf(Op::nothing) : pieces[2], pieces[3]));
    }
    return series;
  }

  /// By the chain rule, from the series of the partial derivatives, which `known` keeps by their
  /// orders.
  const SymbolSeries& special(const Node& node, const SeriesOperands& operands, std::size_t terms,
                              std::map<std::int64_t, SymbolSeries>& known) {
    if (const auto found = known.find(node.p); found != known.end()) return found->second;
    if (known.size() > limits::partial_derivatives) {
      throw InputError("this derivative needs more than the limit of " +
                       std::to_string(limits::partial_derivatives) + " partial ones");
    }
    SymbolSeries series(Symbol::of(tape_.with_operands(node, coefficients(operands, 0))), terms);
    for (std::size_t k = 0; terms > 1 && k < descriptor_of(node).spelling.arity(); ++k) {
      if (operands[k]->size() == 1) continue;
      require_derivative_order(node.order_in(k) / 2);  // A user's derivative, and then a method's
      Node partial = node;
      partial.p += Node::order_unit(k);
      add_chain(series, *operands[k], special(partial, operands, terms - 1, known));
    }
    return known.emplace(node.p, std::move(series)).first->second;
  }

  /// Leibniz's rule.
  SymbolSeries integral(const Node& node, const SeriesOperands& operands) {
    SymbolSeries series(Symbol::of(tape_.with_operands(node, coefficients(operands, 0))),
                        length_of(operands));
    PerOperand<SymbolSeries> shorter;
    SeriesOperands shorter_operands{};
    for (std::size_t k = 0; k < shorter.size(); ++k) {
      shorter[k] = resized(*operands[k], std::max<std::size_t>(operands[k]->size() - 1, 1));
      shorter_operands[k] = &shorter[k];
    }
    const auto body = static_cast<NodeId>(node.p);
    for (std::size_t k = 0; k < 2 + static_cast<std::size_t>(node.q); ++k) {
      if (operands[k]->size() == 1) continue;
      if (k < 2) {
        const SymbolSeries at_limit =
            expand({&body, 1}, {{0, shorter[k]}, {1, shorter[2]}, {2, shorter[3]}})[body];
        add_chain(series, *operands[k], k == 0 ? -at_limit : at_limit);
      } else {
        Node partial = node;
        partial.p = derivative_under_integral(body, static_cast<std::int64_t>(k - 1));
        add_chain(series, *operands[k], integral(partial, shorter_operands));
      }
    }
    return series;
  }

  NodeId derivative_under_integral(NodeId body, std::int64_t variable) {
    const For outer = std::exchange(purpose_, For::formula);
    const std::vector<SymbolSeries> series = expand({&body, 1}, moving(variable, 2));
    purpose_ = outer;
    for (const NodeId id : tape_.reachable({&body, 1})) {
      const Node& node = tape_[id];
      if (node.op == Op::select && node.may_jump() && series[node.a].size() > 1) {
        throw InputError(
            "an integrand may jump at a place that depends on the unknown: split the integral "
            "there");
      }
    }
    return series[body].derivative(1).node();
  }

  Tape& tape_;
  Recording recording_;
  For purpose_;
};

}  // namespace

std::shared_ptr<const Program> differentiate(const Program& function, std::size_t order) {
  require_derivative_order(order);
  auto result = std::make_shared<Program>(Program{function.tape, {}});
  Differentiator differentiator(result->tape, Differentiator::For::iteration);
  const SymbolSeries series = differentiator.in_variable(function.outputs[0], 0, order + 1);
  for (std::size_t k = 0; k <= order; ++k) result->outputs.push_back(series.derivative(k).node());
  return result;
}

std::shared_ptr<const Program> jacobian_of(const Program& residuals) {
  auto result = std::make_shared<Program>(Program{residuals.tape, {}});
  Differentiator differentiator(result->tape, Differentiator::For::iteration);
  for (std::int64_t variable = 0; variable < std::ssize(residuals.outputs); ++variable) {
    const std::vector<SymbolSeries> series =
        differentiator.expand(residuals.outputs, differentiator.moving(variable, 2));
    for (const NodeId output : residuals.outputs) {
      result->outputs.push_back(series[output].derivative(1).node());
    }
  }
  return result;
}

std::vector<NodeId> derivatives_along(Tape& tape, std::span<const NodeId> roots,
                                      std::span<const NodeId> direction) {
  Differentiator differentiator(tape, Differentiator::For::formula);
  Inputs inputs;
  for (std::int64_t variable = 0; variable < std::ssize(direction); ++variable) {
    inputs.merge(differentiator.moving(variable, 2));
    inputs.at(variable)[1] = Symbol::of(direction[static_cast<std::size_t>(variable)]);
  }
  const std::vector<SymbolSeries> series = differentiator.expand(roots, inputs);
  std::vector<NodeId> derivatives;
  derivatives.reserve(roots.size());
  for (const NodeId root : roots) derivatives.push_back(series[root].derivative(1).node());
  return derivatives;
}

NodeId derivative_of(Tape& tape, NodeId root, std::int64_t variable, std::size_t order) {
  require_derivative_order(order);
  Differentiator differentiator(tape, Differentiator::For::formula);
  return differentiator.in_variable(root, variable, order + 1).derivative(order).node();
}

void require_derivative_order(std::size_t order) {
  if (order > limits::derivative_order) {
    throw InputError("the derivative of order " + std::to_string(order) + " is past the limit of " +
                     std::to_string(limits::derivative_order));
  }
}

}  // namespace multizero::detail
