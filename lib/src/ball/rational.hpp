#pragma once

#include <compare>
#include <optional>
#include <string>

#include "ball/ball.hpp"

// After Arb, whose older versions must see FLINT's configuration first.
#include <flint/fmpq.h>

namespace multizero::detail {

/// An exact fraction of any length.
class Rational {
 public:
  /// Longer results than this many bits are not worth their exactness.
  static constexpr long most_bits = 1L << 23;

  Rational(long numerator = 0, long denominator = 1);
  Rational(const Rational& other) : Rational() { fmpq_set(&value_, &other.value_); }
  Rational(Rational&& other) noexcept : Rational() { fmpq_swap(&value_, &other.value_); }
  Rational& operator=(Rational other) noexcept {
    fmpq_swap(&value_, &other.value_);
    return *this;
  }
  ~Rational() { fmpq_clear(&value_); }

  /// The whole number `digits` times 10^exponent.
  static Rational from_scaled(const std::string& digits, long exponent);
  /// Empty unless the ball is one real number of a sensible length.
  static std::optional<Rational> of(const Ball& exact);
  /// The fraction with the least denominator in the real part of the ball.
  static std::optional<Rational> simplest_in(const Ball& ball, long bits);

  [[nodiscard]] fmpq* raw() { return &value_; }
  [[nodiscard]] const fmpq* raw() const { return &value_; }

  [[nodiscard]] Rational numerator() const;
  [[nodiscard]] Rational denominator() const { return is_integer() ? 1 : numerator() / *this; }
  /// Empty unless it is a whole number that fits.
  [[nodiscard]] std::optional<long> to_long() const;
  [[nodiscard]] double to_double() const { return to_ball(64).to_double(); }
  /// Such as -3/4.
  [[nodiscard]] std::string to_string() const;

  [[nodiscard]] int sign() const { return fmpq_sgn(&value_); }
  [[nodiscard]] bool is_integer() const { return fmpz_is_one(fmpq_denref(&value_)) != 0; }
  /// Of the longer of its two parts.
  [[nodiscard]] long bits() const;
  [[nodiscard]] Ball to_ball(long bits) const;
  /// Encloses the sine of pi times this; it is exact where that is rational.
  [[nodiscard]] Ball sine_of_half_turns(long bits) const;
  /// Empty if it is irrational, too long, or the root of a negative number.
  [[nodiscard]] std::optional<Rational> power(const Rational& exponent) const;

  friend Rational operator-(const Rational& a) { return Rational() - a; }
  friend Rational operator+(Rational a, const Rational& b);
  friend Rational operator-(Rational a, const Rational& b);
  friend Rational operator*(Rational a, const Rational& b);
  /// b must not be zero.
  friend Rational operator/(Rational a, const Rational& b);
  friend bool operator==(const Rational& a, const Rational& b) {
    return fmpq_equal(&a.value_, &b.value_) != 0;
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return fmpq_cmp(&a.value_, &b.value_) <=> 0;
  }

 private:
  fmpq value_{0, 1};
};

}  // namespace multizero::detail
