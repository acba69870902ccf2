#include "formula/polynomial_form.hpp"

#include <algorithm>

namespace multizero::detail {

PolynomialForms::PolynomialForms(const Tape& tape, std::int64_t variable)
    : tape_(tape), variable_(variable), shapes_(tape.size()) {
  for (NodeId id = 0; id < tape.size(); ++id) shapes_[id] = shape_of(tape[id]);
}

inline PolynomialForms::Shape PolynomialForms::shape_of(const Node& node) const {
  constexpr std::int64_t largest = 1'000'000;
  if (!node.varies) return {.degree = 0};
  if (node.op == Op::variable) return node.p == variable_ ? Shape{.degree = 1} : Shape{};
  const Shape& a = shapes_[node.a];
  const Shape& b = shapes_[node.b];
  if (a.degree < 0 || b.degree < 0 || a.degree > largest || a.terms + b.terms > largest) return {};
  if (node.op == Op::add || node.op == Op::subtract) {
    return {.degree = std::max(a.degree, b.degree), .terms = a.terms + b.terms};
  }
  const int depth = std::max(a.depth, b.depth) + 1;
  if (a.terms > 1 || b.terms > 1 || depth > 6) return {};
  if (node.op == Op::multiply) return {.degree = a.degree + b.degree, .depth = depth};
  if (node.op == Op::negate || (node.op == Op::divide && !tape_[node.b].varies)) {
    return {.degree = a.degree, .depth = depth};
  }
  if (node.op == Op::integer_power && node.p >= 0 && tape_[node.a].op == Op::variable) {
    return {.degree = node.p, .depth = depth};
  }
  return {};
}

bool PolynomialForms::suits_horner(NodeId node) const {
  const Shape& shape = shapes_[node];
  return shape.terms >= 3 && shape.degree >= 2 && shape.degree <= 4 * shape.terms;
}

Ball PolynomialForms::monomial_coefficient(NodeId id, std::span<const Ball> constants) const {
  const Node& node = tape_[id];
  if (!node.varies) return constants[id];
  if (node.op == Op::variable || node.op == Op::integer_power) return Ball(1);
  Ball a = monomial_coefficient(node.a, constants);
  if (node.op == Op::negate) return -a;
  Ball b = monomial_coefficient(node.b, constants);
  if (b.is_one()) return a;
  if (node.op == Op::divide) return a / b;
  return a.is_one() ? std::move(b) : a * b;
}

std::vector<Ball> PolynomialForms::coefficients(NodeId node, std::span<const Ball> constants,
                                                long bits) const {
  const OperatorPrecision precision(static_cast<double>(bits));
  std::vector<Ball> result(static_cast<std::size_t>(shapes_[node].degree) + 1);
  ShortVector<std::pair<NodeId, bool>, 16> pending{{node, false}};
  while (!pending.empty()) {
    const auto [id, negative] = pending.back();
    pending.pop_back();
    if (shapes_[id].terms > 1) {
      pending.emplace_back(tape_[id].a, negative);
      pending.emplace_back(tape_[id].b, negative != (tape_[id].op == Op::subtract));
    } else {
      Ball& sum = result[static_cast<std::size_t>(shapes_[id].degree)];
      Ball term = monomial_coefficient(id, constants);
      if (negative) term.negate();
      sum = sum.is_zero() ? std::move(term) : sum + term;
    }
  }
  return result;
}

}  // namespace multizero::detail
