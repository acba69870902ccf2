#pragma once

#include <cstddef>
#include <map>
#include <optional>

#include "ball/rational.hpp"

namespace multizero::detail {

/// A sum of rational multiples of numbered atoms, where atom 0 is the number 1.
class LinearForm {
 public:
  using Terms = std::map<std::size_t, Rational>;

  LinearForm() = default;
  LinearForm(const Rational& coefficient, std::size_t atom = 0) {
    if (coefficient.sign() != 0) terms_.emplace(atom, coefficient);
  }

  /// No coefficient is zero.
  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] bool is_zero() const { return terms_.empty(); }

  /// Empty if the form is not a multiple of that one atom.
  [[nodiscard]] std::optional<Rational> multiple_of(std::size_t atom) const {
    if (is_zero()) return Rational();
    const auto& [first, coefficient] = *terms_.begin();
    return terms_.size() == 1 && first == atom ? std::optional(coefficient) : std::nullopt;
  }
  [[nodiscard]] std::optional<Rational> rational() const { return multiple_of(0); }

  /// The coefficient of the last atom, of a form that is not zero.
  [[nodiscard]] const Rational& leading() const { return terms_.rbegin()->second; }

  friend LinearForm operator+(LinearForm a, const LinearForm& b) {
    for (const auto& [atom, coefficient] : b.terms_) {
      Rational& sum = a.terms_[atom];
      sum = sum + coefficient;
      if (sum.sign() == 0) a.terms_.erase(atom);
    }
    return a;
  }
  [[nodiscard]] LinearForm times(const Rational& factor) const {
    LinearForm result;
    if (factor.sign() == 0) return result;
    for (const auto& [atom, coefficient] : terms_)
      result.terms_.emplace(atom, coefficient * factor);
    return result;
  }
  friend LinearForm operator-(LinearForm a, const LinearForm& b) {
    return std::move(a) + b.times(-1);
  }
  friend bool operator==(const LinearForm&, const LinearForm&) = default;

 private:
  Terms terms_;
};

}  // namespace multizero::detail
