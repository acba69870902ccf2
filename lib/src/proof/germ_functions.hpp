#pragma once

#include <optional>

#include "proof/germ.hpp"

namespace multizero::detail {

/// Functions of germs. Each takes Taylor's theorem where the function is analytic, an identity at a
/// singular point, and the function's plain range if all else fails.
class GermFunctions : public GermArithmetic {
 public:
  using GermArithmetic::GermArithmetic;

  /// Any operation of one operand, or a function with constant parameters.
  [[nodiscard]] Germ apply(const Node& node, const Germ& a, Series parameters = {}) const;
  /// Any operation at all, by the plain ranges of its operands.
  [[nodiscard]] Germ by_ranges(const Node& node, const PerOperand<const Germ*>& operands,
                               bool b_varies) const;
  [[nodiscard]] Germ quotient(const Germ& a, const Germ& b) const;
  /// For a constant exponent.
  [[nodiscard]] Germ power(const Germ& base, const Rational& exponent) const;
  [[nodiscard]] Germ power(const Germ& base, const Germ& exponent, bool exponent_varies) const;
  /// For an anchored operand whose constant term is a pole.
  [[nodiscard]] Germ at_pole(Op op, const Germ& a) const;

 private:
  [[nodiscard]] std::optional<Germ> by_taylor(const Node& node, const Germ& a,
                                              Series parameters) const;
  [[nodiscard]] Germ by_range(const Node& node, const Germ& a, Series parameters) const;
  [[nodiscard]] Germ by_either(const Node& node, const Germ& a, Series parameters = {}) const;
  [[nodiscard]] Germ homogeneous(const Node& node, const Germ& a, const Rational& degree) const;
  [[nodiscard]] Germ logarithm(const Germ& a) const;
  [[nodiscard]] Germ exponential(const Germ& a) const;
  [[nodiscard]] std::optional<Germ> by_identity(Op op, const Germ& a) const;
};

}  // namespace multizero::detail
