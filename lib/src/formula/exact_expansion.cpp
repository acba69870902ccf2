#include "formula/exact_expansion.hpp"

#include <algorithm>
#include <cmath>

#include "ball/budget.hpp"
#include "formula/decimal_parts.hpp"
#include "multizero/core/limits.hpp"

namespace multizero::detail {

namespace {

using ExactTerms = ExactPolynomial::Terms;

/// In all coefficients of one polynomial together: 128 MB.
constexpr double most_polynomial_bits = 0x1p30;

void add_term(ExactTerms& sum, std::size_t degree, const Rational& term) {
  const auto [place, is_new] = sum.emplace(degree, term);
  if (!is_new) place->second = std::move(place->second) + term;
  if (place->second.sign() == 0) sum.erase(place);
}

double top_degree(const ExactTerms& terms) {
  return terms.empty() ? 0 : static_cast<double>(terms.rbegin()->first);
}

/// Whether the product of two polynomials, each to a power, is within the limits.
bool product_fits(const ExactTerms& a, const ExactTerms& b, double exponent = 1) {
  const double degree = exponent * (top_degree(a) + top_degree(b));
  const auto sizes = static_cast<double>(std::max<std::size_t>(a.size() * b.size(), 1));
  const double length = std::min(degree + 1, std::pow(sizes, exponent));
  const double most = most_polynomial_bits / length / exponent;
  return degree <= limits::polynomial_degree && ExactPolynomial::coefficient_bits(a, most) +
                                                        ExactPolynomial::coefficient_bits(b, most) +
                                                        std::log2(sizes) <=
                                                    most;
}

std::optional<ExactTerms> exact_product(const ExactTerms& a, const ExactTerms& b) {
  constexpr std::size_t few_terms = 3;
  if (!product_fits(a, b)) return std::nullopt;
  if (std::min(a.size(), b.size()) > few_terms)
    return (ExactPolynomial(a) * ExactPolynomial(b)).terms();
  ExactTerms product;
  for (const auto& [i, x] : a) {
    for (const auto& [j, y] : b) add_term(product, i + j, x * y);
  }
  return product;
}

std::optional<ExactTerms> exact_power(const ExactTerms& base, std::int64_t exponent) {
  if (exponent == 0) return ExactTerms{{0, 1}};
  if (!product_fits(base, {{0, 1}}, std::abs(static_cast<double>(exponent)))) return std::nullopt;
  if (base.size() == 1) {
    const auto& [degree, coefficient] = *base.begin();
    const std::optional<Rational> power =
        coefficient == 1 ? coefficient : coefficient.power(exponent);
    if (!power || (degree > 0 && exponent < 0)) return std::nullopt;
    return ExactTerms{{degree * static_cast<std::size_t>(std::abs(exponent)), *power}};
  }
  if (exponent < 0) return std::nullopt;
  return ExactPolynomial(base).power(static_cast<std::size_t>(exponent)).terms();
}

/// A node's value is moved out at its last use, so that a long sum grows in place.
class ExactExpander {
 public:
  ExactExpander(const Tape& tape, NodeId root) : tape_(tape) {
    std::vector<NodeId> pending{root};
    for (values_[root].uses = 1; !pending.empty();) {
      const Node& node = tape[pending.back()];
      pending.pop_back();
      if (node.is_leaf()) continue;
      for (const NodeId operand : {node.a, node.b}) {
        if (values_[operand].uses++ == 0) pending.push_back(operand);
      }
    }
  }

  std::optional<ExactPolynomial> run() {
    for (auto& [id, value] : values_) {
      TimeLimit::check();
      std::optional<ExactTerms> terms = compute(tape_[id]);
      if (!terms) return std::nullopt;
      value.terms = std::move(*terms);
    }
    const ExactTerms& terms = values_.rbegin()->second.terms;
    return product_fits(terms, {{0, 1}}) ? std::optional(ExactPolynomial(terms)) : std::nullopt;
  }

 private:
  struct Value {
    ExactTerms terms{};
    int uses = 0;
  };

  ExactTerms take(NodeId id) {
    Value& value = values_.at(id);
    return --value.uses == 0 ? std::exchange(value.terms, {}) : value.terms;
  }

  [[nodiscard]] std::optional<ExactTerms> leaf(const Node& node) const {
    ExactTerms terms;
    if (node.op == Op::variable) {
      add_term(terms, 1, 1);
    } else if (node.op == Op::rational) {
      add_term(terms, 0, Rational(node.p, node.q));
    } else if (node.op == Op::literal) {
      const DecimalParts parts = decimal_parts(tape_.literal(node));
      add_term(terms, 0, Rational::from_scaled(parts.digits, parts.exponent));
    } else {
      return std::nullopt;
    }
    return terms;
  }

  std::optional<ExactTerms> compute(const Node& node) {
    if (node.is_leaf()) return leaf(node);
    // A single operand stands for both.
    ExactTerms b = take(node.b);
    ExactTerms a = take(node.a);
    switch (node.op) {
      case Op::negate: a.clear(); [[fallthrough]];
      case Op::subtract:
        for (auto& [degree, coefficient] : b) coefficient = -coefficient;
        [[fallthrough]];
      case Op::add:
        if (a.size() < b.size()) std::swap(a, b);
        for (const auto& [degree, coefficient] : b) add_term(a, degree, coefficient);
        return a;
      case Op::multiply: return exact_product(a, b);
      case Op::divide: {
        const std::optional<ExactTerms> reciprocal = exact_power(b, -1);
        return reciprocal ? exact_product(a, *reciprocal) : std::nullopt;
      }
      case Op::integer_power: return exact_power(a, node.p);
      default: return std::nullopt;
    }
  }

  const Tape& tape_;
  std::map<NodeId, Value> values_;
};

}  // namespace

std::optional<ExactPolynomial> expand_exactly(const Tape& tape, NodeId root) {
  return ExactExpander(tape, root).run();
}

}  // namespace multizero::detail
