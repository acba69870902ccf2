#pragma once

#include <map>
#include <utility>
#include <vector>

#include "ball/rational.hpp"

// After Arb, as in rational.hpp.
#include <flint/fmpq_poly.h>

namespace multizero::detail {

/// A polynomial with rational coefficients.
class ExactPolynomial {
 public:
  /// By their degrees; none is 0.
  using Terms = std::map<std::size_t, Rational>;

  ExactPolynomial() { fmpq_poly_init(&value_); }
  explicit ExactPolynomial(const Terms& terms);
  ExactPolynomial(const ExactPolynomial& other) : ExactPolynomial() {
    fmpq_poly_set(&value_, &other.value_);
  }
  ExactPolynomial(ExactPolynomial&& other) noexcept : ExactPolynomial() {
    fmpq_poly_swap(&value_, &other.value_);
  }
  ExactPolynomial& operator=(ExactPolynomial other) noexcept {
    fmpq_poly_swap(&value_, &other.value_);
    return *this;
  }
  ~ExactPolynomial() { fmpq_poly_clear(&value_); }

  /// Bounds the bits of a coefficient over the common denominator, or is above `most`.
  static double coefficient_bits(const Terms& terms, double most);

  /// -1 for the zero polynomial.
  [[nodiscard]] long degree() const { return fmpq_poly_degree(&value_); }
  [[nodiscard]] Terms terms() const;
  [[nodiscard]] Ball leading(long bits) const;
  /// Exactly, of the multiple that has whole coefficients, from the constant term up.
  [[nodiscard]] std::vector<Ball> whole_coefficients() const;

  [[nodiscard]] ExactPolynomial power(std::size_t exponent) const;
  [[nodiscard]] ExactPolynomial derivative() const;
  /// Coprime factors without multiple roots, and their exponents. It must not be constant.
  [[nodiscard]] std::vector<std::pair<ExactPolynomial, long>> square_free_factors() const;

  friend ExactPolynomial operator*(const ExactPolynomial& a, const ExactPolynomial& b);
  /// Without the remainder.
  friend ExactPolynomial operator/(const ExactPolynomial& a, const ExactPolynomial& b);
  friend ExactPolynomial gcd(const ExactPolynomial& a, const ExactPolynomial& b);

 private:
  fmpq_poly_struct value_{};
};

}  // namespace multizero::detail
