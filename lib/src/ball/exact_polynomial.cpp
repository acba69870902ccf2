#include "ball/exact_polynomial.hpp"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

#include <algorithm>

namespace multizero::detail {

ExactPolynomial::ExactPolynomial(const Terms& terms) : ExactPolynomial() {
  if (terms.empty()) return;
  const auto length = static_cast<slong>(terms.rbegin()->first) + 1;
  fmpq_poly_fit_length(&value_, length);
  for (const auto& [degree, coefficient] : terms)
    fmpz_lcm(value_.den, value_.den, fmpq_denref(coefficient.raw()));
  for (const auto& [degree, coefficient] : terms) {
    fmpz* numerator = value_.coeffs + degree;
    fmpz_divexact(numerator, value_.den, fmpq_denref(coefficient.raw()));
    fmpz_mul(numerator, numerator, fmpq_numref(coefficient.raw()));
  }
  _fmpq_poly_set_length(&value_, length);
}

double ExactPolynomial::coefficient_bits(const Terms& terms, double most) {
  Integer denominator;
  fmpz_one(denominator);
  long longest = 0;
  for (const auto& [degree, coefficient] : terms) {
    longest = std::max(longest, coefficient.bits());
    fmpz_lcm(denominator, denominator, fmpq_denref(coefficient.raw()));
    if (static_cast<double>(fmpz_bits(denominator)) > most) break;
  }
  return static_cast<double>(longest) + static_cast<double>(fmpz_bits(denominator));
}

ExactPolynomial::Terms ExactPolynomial::terms() const {
  Terms terms;
  for (slong k = 0; k < value_.length; ++k) {
    if (fmpz_is_zero(value_.coeffs + k) != 0) continue;
    fmpq_poly_get_coeff_fmpq(terms.emplace_hint(terms.end(), k, 0)->second.raw(), &value_, k);
  }
  return terms;
}

Ball ExactPolynomial::leading(long bits) const {
  Rational coefficient;
  fmpq_poly_get_coeff_fmpq(coefficient.raw(), &value_, degree());
  return coefficient.to_ball(bits);
}

std::vector<Ball> ExactPolynomial::whole_coefficients() const {
  std::vector<Ball> coefficients(static_cast<std::size_t>(value_.length));
  for (std::size_t k = 0; k < coefficients.size(); ++k)
    arb_set_fmpz(coefficients[k].real(), value_.coeffs + k);
  return coefficients;
}

ExactPolynomial ExactPolynomial::power(std::size_t exponent) const {
  ExactPolynomial result;
  fmpq_poly_pow(&result.value_, &value_, exponent);
  return result;
}

ExactPolynomial ExactPolynomial::derivative() const {
  ExactPolynomial result;
  fmpq_poly_derivative(&result.value_, &value_);
  return result;
}

std::vector<std::pair<ExactPolynomial, long>> ExactPolynomial::square_free_factors() const {
  fmpz_poly_struct whole;
  fmpz_poly_factor_struct factors;
  fmpz_poly_init(&whole);
  fmpz_poly_factor_init(&factors);
  fmpq_poly_get_numerator(&whole, &value_);
  fmpz_poly_factor_squarefree(&factors, &whole);
  std::vector<std::pair<ExactPolynomial, long>> result(static_cast<std::size_t>(factors.num));
  for (std::size_t k = 0; k < result.size(); ++k) {
    fmpq_poly_set_fmpz_poly(&result[k].first.value_, factors.p + k);
    result[k].second = factors.exp[k];
  }
  fmpz_poly_factor_clear(&factors);
  fmpz_poly_clear(&whole);
  return result;
}

ExactPolynomial operator*(const ExactPolynomial& a, const ExactPolynomial& b) {
  ExactPolynomial result;
  fmpq_poly_mul(&result.value_, &a.value_, &b.value_);
  return result;
}

ExactPolynomial operator/(const ExactPolynomial& a, const ExactPolynomial& b) {
  ExactPolynomial result;
  fmpq_poly_div(&result.value_, &a.value_, &b.value_);
  return result;
}

ExactPolynomial gcd(const ExactPolynomial& a, const ExactPolynomial& b) {
  ExactPolynomial result;
  fmpq_poly_gcd(&result.value_, &a.value_, &b.value_);
  return result;
}

}  // namespace multizero::detail
