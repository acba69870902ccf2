#include "symbolic/step_expansion.hpp"

#include <algorithm>
#include <cmath>

#include "formula/differentiate.hpp"
#include "symbolic/exact_functions.hpp"
#include "symbolic/names.hpp"

namespace multizero::detail::symbolic {

namespace {

/// In f(x + f(x)^3) - f(x), some 3m powers cancel.
Grading grading_for(const Rational& multiplicity) {
  const long powers = limits::derived_order + (4 * std::lround(multiplicity.to_double()));
  return {multiplicity, powers * Ring::innermost().unit()};
}

std::set<long> free_exponents(const Tape& tape) {
  std::set<long> indices;
  for (NodeId id = 0; id < tape.size(); ++id) {
    if (tape[id].op != Op::power) continue;
    for (const NodeId part : tape.reachable({&tape[id].b, 1})) {
      if (tape[part].op == Op::variable) indices.insert(tape[part].p - first_free_variable);
    }
  }
  return indices;
}

}  // namespace

StepExpansion::StepExpansion(const Family& family, Setting setting)
    : method_(family.method),
      placement_(family.placement),
      in_exponents_(free_exponents(method_.program.tape)),
      setting_(std::move(setting)),
      grading_(grading_for(setting_.multiplicity)),
      root_(single_term(value(root_name(method_)))),
      values_(
          method_.program.tape, grading_, [this](const Node& node) { return open(node); },
          method_.values) {
  if (!setting_.is_general) Ring::innermost().typical_multiplicity = setting_.multiplicity;
}

Exact StepExpansion::value(const Name& name) {
  for (const Assignment& assignment : setting_.assignments) {
    if (assignment.name.role == name.role && assignment.name.rank == name.rank)
      return substituted(assignment.value, [this](const Name& other) { return value(other); });
  }
  if (name.role == Role::multiplicity && !setting_.is_general) return setting_.multiplicity;
  const bool stays = !setting_.is_probe || name.role == Role::constant ||
                     name.role == Role::error ||
                     (name.role == Role::parameter && in_exponents_.contains(name.rank[0]));
  return stays ? Ring::innermost().symbol(name) : name.typical_at(setting_.multiplicity);
}

const SeriesPtr& StepExpansion::error_of(NodeId node) {
  const SeriesPtr& point = values_[node];
  SeriesPtr& error = errors_[point];
  if (!error) error = difference(point, root_);
  return error;
}

bool StepExpansion::tends_to_root(NodeId node) { return !error_of(node)->has_term_up_to(0); }

SeriesPtr StepExpansion::open(const Node& node) {
  if (node.op == Op::variable) return variable(node.p);
  return node.op == Op::call ? derivative_of_f(node.p, node.a) : weight(node);
}

SeriesPtr StepExpansion::variable(long index) {
  if (index < multiplicity_variable)
    return sum(root_, single_term(value(error_name(index)), Ring::innermost().unit()));
  if (index == multiplicity_variable) return single_term(value(multiplicity_name()));
  const long number = index - first_free_variable;
  const FreeName& free = method_.free[static_cast<std::size_t>(number)];
  const Node& written = method_.program.tape[free.written];
  const Rational usual = written.op == Op::rational ? Rational(written.p, written.q) : 1;
  return single_term(value(parameter_name(free.name, number, usual, placement_)));
}

/// K e^(m - order) times the sum of c_j (m + j)(m + j - 1)... e^j. It is kept as that product, so
/// that an m-th root finds the power.
SeriesPtr StepExpansion::derivative_of_f(long order, NodeId point) {
  if (!tends_to_root(point))
    throw NoExpansion{"it takes f at a point that does not tend to the root"};
  const SeriesPtr& error = error_of(point);
  SeriesPtr& known = derivatives_[{error, order}];
  if (known) return known;
  const Exact m = value(multiplicity_name());
  const auto coefficient = [this, m, order](long j) {
    const bool is_simple = !setting_.is_general && setting_.multiplicity == 1;
    Exact term = j == 0 ? 1 : value(coefficient_name(j, is_simple));
    for (long k = 0; k < order; ++k) term = term * (m + (j - k));
    return single_term(term);
  };
  // The terms that a whole m below the order removes are left out.
  long skipped = 0;
  while (m.is_integer() && skipped < order && coefficient(skipped)->is_exactly(0)) ++skipped;
  const SeriesPtr rest =
      composition([coefficient, skipped](long j) { return coefficient(j + skipped); }, error);
  return known = product(single_term(value(scale_name())),
                         product(power(error, m + (skipped - order), grading_), rest));
}

SeriesPtr StepExpansion::weight(const Node& node) {
  const std::string& name = method_.free[static_cast<std::size_t>(node.p)].name;
  std::vector<Exact> limits;
  std::vector<SeriesPtr> offsets;
  for (std::size_t k = 0; k < static_cast<std::size_t>(node.q); ++k) {
    const SeriesPtr& argument = values_[node.operands()[k]];
    limits.push_back(limit_of(argument, "an argument of " + name));
    if (role_of(limits.back()) >= Role::scale) {
      throw NoExpansion{"an argument of " + name +
                        " has a limit that depends on f or on the errors, so it cannot be free"};
    }
    offsets.push_back(difference(argument, single_term(limits.back())));
  }
  if (limits_.try_emplace(node.p, limits).first->second != limits) {
    throw NoExpansion{"the arguments of " + name +
                      " have other limits than where it was used before; give each use a helper"};
  }
  return weight_in(node.p, offsets, {});
}

/// The Taylor series in the remaining arguments, of the term with these orders in the first ones.
SeriesPtr StepExpansion::weight_in(long index, const std::vector<SeriesPtr>& offsets,
                                   const std::vector<long>& orders) {
  if (orders.size() == offsets.size()) {
    const std::string& name = method_.free[static_cast<std::size_t>(index)].name;
    Exact coefficient = value(weight_name(name, index, orders));
    for (const long order : orders) coefficient = coefficient / factorial(order);
    return single_term(coefficient);
  }
  const auto coefficient = [=, this](long k) {
    std::vector<long> longer = orders;
    longer.push_back(k);
    return weight_in(index, offsets, longer);
  };
  return composition(coefficient, offsets[orders.size()]);
}

Exact StepExpansion::as_written(const Name& name) {
  const long index = name.rank[0];
  Tape tape = method_.program.tape;
  NodeId node = method_.free[static_cast<std::size_t>(index)].written;
  if (name.role == Role::weight) {
    std::int64_t argument = first_argument;
    for (const long order : orders_of(name))
      node = derivative_of(tape, node, argument++, static_cast<std::size_t>(order));
  }
  TapeExpansion written(tape, grading_, [&](const Node& open) {
    if (open.op != Op::variable || open.p < multiplicity_variable)
      throw NoExpansion{"a free helper is written with x, f or another free one"};
    if (open.p < first_argument) return variable(open.p);
    return single_term(limits_.at(index)[static_cast<std::size_t>(open.p - first_argument)]);
  });
  return (*written[node])[0];
}

}  // namespace multizero::detail::symbolic
