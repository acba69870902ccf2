#include "symbolic/tape_factors.hpp"

#include <algorithm>

#include "symbolic/names.hpp"
#include "symbolic/notation.hpp"
#include "symbolic/tape_expansion.hpp"

namespace multizero::detail::symbolic {

namespace {

class Factoriser {
 public:
  Factoriser(Tape& tape, const VariableNames& names) : tape_(tape), names_(names) {}

  std::vector<TapeFactor> factors_of(NodeId root) {
    for (const NodeId id : tape_.reachable({&root, 1})) {
      if (!values_.contains(id)) values_.emplace(id, value_of(id));
    }
    const Exact::Factors factors = values_.at(root).factors();
    std::vector<TapeFactor> result{{number(factors.unit), 1}};
    for (const auto& [factor, times] : factors.polynomials) {
      const auto is_named = [&](std::size_t k) {
        return factor.ring().variables()[k].name.role != Role::coefficient;
      };
      result.push_back(
          {polynomial(factor), times,
           std::ranges::all_of(factor.variables(), is_named) ? written(factor) : Expression{}});
    }
    return result;
  }

 private:
  Exact value_of(NodeId id) {
    const Node node = tape_[id];
    switch (node.op) {
      case Op::rational:
      case Op::literal: return fraction_at(tape_, node);
      case Op::add: return values_.at(node.a) + values_.at(node.b);
      case Op::subtract: return values_.at(node.a) - values_.at(node.b);
      case Op::multiply: return values_.at(node.a) * values_.at(node.b);
      case Op::divide: return values_.at(node.a) / values_.at(node.b);
      case Op::negate: return -values_.at(node.a);
      case Op::integer_power: return values_.at(node.a).power(node.p);
      // Their poles must show below the line.
      case Op::tan: return function(Op::sin, node.a) / function(Op::cos, node.a);
      case Op::tanh: return function(Op::sinh, node.a) / function(Op::cosh, node.a);
      default: return Ring::innermost().symbol(name_of(id));
    }
  }

  Exact function(Op op, NodeId argument) { return value_of(tape_.unary(op, argument)); }

  /// Its rank is the node.
  [[nodiscard]] Name name_of(NodeId id) const {
    const Node& node = tape_[id];
    if (node.op == Op::variable)
      return {spelled(names_.at(node.p)), node.p == 0 ? Role::error : Role::parameter, {id}};
    return {{"#" + std::to_string(id)}, Role::coefficient, {id}};
  }

  NodeId number(const Rational& value) {
    if (value < 0) return tape_.unary(Op::negate, number(-value));
    const NodeId top = tape_.number(value.numerator().to_string());
    return value.is_integer() ? top : tape_.binary(Op::divide, top, number(value.denominator()));
  }

  NodeId polynomial(const Exact& x) {
    const std::vector<std::size_t> variables = x.variables();
    std::optional<NodeId> sum;
    for (const auto& [powers, coefficient] : x.collect(variables)) {
      NodeId term = number(coefficient.rational().value_or(0));
      for (std::size_t k = 0; k < variables.size(); ++k) {
        const auto base = static_cast<NodeId>(x.ring().variables()[variables[k]].name.rank[0]);
        if (powers[k] > 0)
          term = tape_.binary(Op::multiply, term, tape_.unary(Op::integer_power, base, powers[k]));
      }
      sum = sum ? tape_.binary(Op::add, *sum, term) : term;
    }
    return sum.value_or(0);
  }

  Tape& tape_;
  const VariableNames& names_;
  std::map<NodeId, Exact> values_;
};

}  // namespace

std::optional<std::vector<std::vector<TapeFactor>>> factors_on(Tape& tape,
                                                               std::span<const NodeId> roots,
                                                               const VariableNames& names,
                                                               Deadline deadline) {
  const TimeLimit limit(deadline);
  try {
    return Ring::with_new([&] {
      Factoriser factoriser(tape, names);
      std::vector<std::vector<TapeFactor>> all;
      all.reserve(roots.size());
      for (const NodeId root : roots) all.push_back(factoriser.factors_of(root));
      return all;
    });
  } catch (const TooLarge&) {
    return std::nullopt;
  } catch (const NoExpansion&) {
    return std::nullopt;
  } catch (const BudgetSpent&) {
    return std::nullopt;
  }
}

}  // namespace multizero::detail::symbolic
