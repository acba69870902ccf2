#include "formula/variation.hpp"

#include "multizero/core/limits.hpp"
#include "multizero/core/scalar.hpp"

namespace multizero::detail {

namespace {

/// An upper bound, from one that was computed with a few roundings, or as a whole power.
double rounded_up(double bound) {
  static_assert(limits::integer_power < 0x1p31, "a power multiplies the relative error");
  return bound <= 1 / Variations::least ? std::max(bound * (1 + 0x1p-16), Variations::least)
                                        : infinity;
}

}  // namespace

Variations::Variations(const Tape& tape, const BallEvaluator& values, const Plan& plan,
                       const Ball& point, double radius)
    : bounds_(tape.size()) {
  for (const NodeId id : plan) bounds_[id].has_value = true;
  for (NodeId id = 0; id < tape.size(); ++id) {
    const Node& node = tape[id];
    Bounds& own = bounds_[id];
    if (node.op == Op::variable) {
      const auto [lower, upper] = point.size_in_doubles();
      if (node.p == 0) own = {lower, rounded_up(upper), rounded_up(radius), true};
      continue;
    }
    if (own.has_value || !node.varies) {
      if (values.defect(id) != Defect::none) continue;
      std::tie(own.lower, own.upper) = values.coefficient(id, 0).size_in_doubles();
    } else {
      own.upper = size_from_operands(node);
    }
    own.upper = rounded_up(own.upper);
    if (own.upper < infinity) own.variation = node.varies ? rounded_up(variation_of(node, own)) : 0;
  }
}

/// For the terms that Horner's rule passes over, and the powers and multiples of what has a value.
double Variations::size_from_operands(const Node& node) const {
  const Bounds& a = bounds_[node.a];
  const Bounds& b = bounds_[node.b];
  switch (node.op) {
    case Op::add:
    case Op::subtract: return a.upper + b.upper;
    case Op::negate: return a.upper;
    case Op::multiply: return a.upper * b.upper;
    case Op::divide: return a.upper / b.lower;
    case Op::integer_power: return node.p > 0 ? integer_power(a.upper, node.p) : infinity;
    default: return infinity;
  }
}

double Variations::variation_of(const Node& node, const Bounds& own) const {
  const Bounds& a = bounds_[node.a];
  const Bounds& b = bounds_[node.b];
  if (a.variation == infinity || b.variation == infinity) return infinity;
  switch (node.op) {
    case Op::add:
    case Op::subtract: return a.variation + b.variation;
    case Op::negate: return a.variation;
    case Op::multiply: return (a.upper * b.variation) + (a.variation * (b.upper + b.variation));
    case Op::divide:  // a/b changes by (da - (a/b) db)/(b + db).
      if (b.lower <= b.variation) return infinity;
      return (a.variation + (own.upper * b.variation)) / (b.lower - b.variation);
    case Op::integer_power:
      if (node.p < 1) return infinity;
      return static_cast<double>(node.p) * integer_power(a.upper + a.variation, node.p - 1) *
             a.variation;
    default:
      if (!node.is_function() || node.is_wide()) return infinity;
      const auto rule = descriptor_of(node).variation;
      return rule != nullptr ? rule({a.variation, a.lower, own.upper}) : infinity;
  }
}

}  // namespace multizero::detail
