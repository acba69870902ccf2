#include "ball/rational.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>

#include "ball/thread_caches.hpp"

namespace multizero::detail {

Rational::Rational(long numerator, long denominator) {
  free_caches_at_thread_exit();
  fmpz_set_si(fmpq_numref(&value_), numerator);
  if (denominator == 1) return;
  fmpz_set_si(fmpq_denref(&value_), denominator);
  fmpq_canonicalise(&value_);
}

Rational Rational::from_scaled(const std::string& digits, long exponent) {
  Rational result;
  fmpz_set_str(fmpq_numref(&result.value_), digits.c_str(), 10);
  Rational scale(10);
  fmpq_pow_si(&scale.value_, &scale.value_, exponent);
  return result * scale;
}

std::optional<Rational> Rational::of(const Ball& exact) {
  if (!exact.is_finite() || !exact.is_exact() || !exact.is_real()) return std::nullopt;
  if (!exact.is_zero() && std::abs(exact.log2()) > most_bits) return std::nullopt;
  Rational result;
  arf_get_fmpq(&result.value_, arb_midref(exact.real()));
  return result;
}

std::optional<Rational> Rational::simplest_in(const Ball& ball, long bits) {
  if (arb_contains_zero(ball.real()) != 0) return Rational();
  const std::optional<Rational> low = of(ball.lower_end(bits));
  const std::optional<Rational> high = of(ball.upper_end(bits));
  if (!low || !high) return std::nullopt;
  Rational result;
  fmpq_simplest_between(&result.value_, &low->value_, &high->value_);
  return result;
}

Rational Rational::numerator() const {
  Rational result;
  fmpz_set(fmpq_numref(&result.value_), fmpq_numref(&value_));
  return result;
}

std::optional<long> Rational::to_long() const {
  if (!is_integer() || fmpz_fits_si(fmpq_numref(&value_)) == 0) return std::nullopt;
  return fmpz_get_si(fmpq_numref(&value_));
}

std::string Rational::to_string() const {
  const std::unique_ptr<char, void (*)(void*)> text(fmpq_get_str(nullptr, 10, &value_), flint_free);
  return text.get();
}

long Rational::bits() const { return static_cast<long>(fmpq_height_bits(&value_)); }

Ball Rational::to_ball(long bits) const {
  Ball result;
  arb_set_fmpq(result.real(), &value_, bits);
  return result;
}

Ball Rational::sine_of_half_turns(long bits) const {
  Ball result;
  arb_sin_pi_fmpq(result.real(), &value_, bits);
  return result;
}

std::optional<Rational> Rational::power(const Rational& exponent) const {
  constexpr long longest_exponent = 32;
  if (exponent.bits() > longest_exponent) return std::nullopt;
  const slong times = fmpz_get_si(fmpq_numref(&exponent.value_));
  const slong degree = fmpz_get_si(fmpq_denref(&exponent.value_));
  if ((sign() == 0 && times < 0) || (sign() < 0 && degree > 1)) return std::nullopt;
  // Fractions are reduced at every step, which for a few very long ones takes seconds.
  constexpr long most_bits_of_power = 1L << 17;
  if (bits() > 1 && std::abs(times) > std::max(most_bits_of_power / bits(), 1L))
    return std::nullopt;
  Rational result = *this;
  if (degree > 1) {
    if (bits() > 1 && degree > bits()) return std::nullopt;
    fmpz_root(fmpq_numref(&result.value_), fmpq_numref(&value_), degree);
    fmpz_root(fmpq_denref(&result.value_), fmpq_denref(&value_), degree);
    Rational back;
    fmpq_pow_si(&back.value_, &result.value_, degree);
    if (back != *this) return std::nullopt;
  }
  fmpq_pow_si(&result.value_, &result.value_, times);
  return result;
}

Rational operator+(Rational a, const Rational& b) {
  fmpq_add(&a.value_, &a.value_, &b.value_);
  return a;
}

Rational operator-(Rational a, const Rational& b) {
  fmpq_sub(&a.value_, &a.value_, &b.value_);
  return a;
}

Rational operator*(Rational a, const Rational& b) {
  fmpq_mul(&a.value_, &a.value_, &b.value_);
  return a;
}

Rational operator/(Rational a, const Rational& b) {
  fmpq_div(&a.value_, &a.value_, &b.value_);
  return a;
}

}  // namespace multizero::detail
