#include "proof/numerators.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>

#include "formula/builtins.hpp"

namespace multizero::detail {

namespace {

/// A product of powers of nodes. Kept apart, they give the sum of c/(1 + x)^k its least common
/// denominator.
using Powers = std::map<NodeId, std::int64_t>;

/// Past these, a product is kept as one node, so that no step is slow and no exponent overflows.
constexpr std::size_t most_bases = 16;
constexpr std::int64_t largest_exponent = 1'000'000;

struct Fraction {
  NodeId top = 0;
  Powers bottom{};
};

class Fractions {
 public:
  explicit Fractions(Tape& tape) : tape_(tape), one_(tape.integer(1)) {}

  /// Empty if the node is its own numerator.
  std::optional<Fraction> of(const Node& node, const Fraction& a, const Fraction& b) {
    if (node.is_function() && node.p == 0 && !descriptor_of(node).denominator.empty()) {
      const Descriptor& f = descriptor_of(node);
      std::vector<NodeId> arguments(f.spelling.arity());
      for (std::size_t k = 0; k < arguments.size(); ++k)
        arguments[k] = node.operands()[f.spelling.operand_at(k)];
      const auto part = [&](std::string_view formula) {
        return apply_function(tape_, {&f.spelling, {}, formula}, arguments);
      };
      return Fraction{part(f.numerator), {{part(f.denominator), 1}}};
    }
    const bool makes_pole = (node.op == Op::divide && tape_[node.b].varies) ||
                            (node.op == Op::integer_power && node.p < 0);
    if (a.bottom.empty() && b.bottom.empty() && !makes_pole) return std::nullopt;
    switch (node.op) {
      case Op::negate: return Fraction{tape_.unary(Op::negate, a.top), a.bottom};
      case Op::multiply: return Fraction{times(a.top, b.top), joined(a.bottom, b.bottom)};
      case Op::divide:
        return Fraction{times(a.top, product(b.bottom)), joined(a.bottom, powers_in(b.top))};
      case Op::integer_power:
        return node.p < 0 ? raised({product(a.bottom), powers_in(a.top)}, -node.p)
                          : raised(a, node.p);
      case Op::add:
      case Op::subtract: {
        Powers common = a.bottom;
        for (const auto& [base, exponent] : b.bottom)
          common[base] = std::max(common[base], exponent);
        return Fraction{tape_.binary(node.op, top_over(a, common), top_over(b, common)),
                        bounded(common)};
      }
      default: return std::nullopt;
    }
  }

 private:
  NodeId times(NodeId left, NodeId right) {
    if (left == one_) return right;
    return right == one_ ? left : tape_.binary(Op::multiply, left, right);
  }

  NodeId product(const Powers& powers) {
    NodeId result = one_;
    for (const auto& [base, exponent] : powers) {
      if (exponent != 0) result = times(result, tape_.unary(Op::integer_power, base, exponent));
    }
    return result;
  }

  Powers bounded(const Powers& powers) {
    const auto is_large = [](const auto& power) { return power.second > largest_exponent; };
    if (powers.size() <= most_bases && std::ranges::none_of(powers, is_large)) return powers;
    return {{product(powers), 1}};
  }

  Powers joined(Powers a, const Powers& b) {
    for (const auto& [base, exponent] : b) a[base] += exponent;
    return bounded(a);
  }

  [[nodiscard]] Powers powers_in(NodeId id) const {
    const Node& node = tape_[id];
    const bool is_power = node.op == Op::integer_power && node.p > 0 && node.p <= largest_exponent;
    return is_power ? Powers{{node.a, node.p}} : Powers{{id, 1}};
  }

  Fraction raised(Fraction a, std::int64_t exponent) {
    for (auto& power : a.bottom) power.second *= exponent;
    return {tape_.unary(Op::integer_power, a.top, exponent), bounded(a.bottom)};
  }

  NodeId top_over(const Fraction& a, Powers common) {
    for (const auto& [base, exponent] : a.bottom) common[base] -= exponent;
    return times(a.top, product(common));
  }

  Tape& tape_;
  NodeId one_;
};

}  // namespace

std::vector<NodeId> add_numerators(Tape& tape) {
  std::vector<Fraction> fractions(tape.size());
  std::vector<NodeId> numerators(tape.size());
  Fractions arithmetic(tape);
  for (NodeId id = 0; id < numerators.size(); ++id) {
    const Node node = tape[id];
    fractions[id] = {id};
    if (node.varies && !node.is_leaf()) {
      fractions[id] =
          arithmetic.of(node, fractions[node.a], fractions[node.b]).value_or(fractions[id]);
    }
    numerators[id] = fractions[id].top;
  }
  return numerators;
}

}  // namespace multizero::detail
