#pragma once

// Arb declares its MPFR conversions only if this comes first.
#include <mpfr.h>

#if __has_include(<flint/acb.h>)
#include <flint/acb.h>
#include <flint/acb_hypgeom.h>
#include <flint/acb_poly.h>
#include <flint/arb_hypgeom.h>
#else
#include <acb.h>
#include <acb_hypgeom.h>
#include <acb_poly.h>
#include <arb_hypgeom.h>
#endif

#include <limits>
#include <string>
#include <utility>

// Owning wrappers for Arb's numbers. They convert to Arb's pointers, so its functions take them.
namespace multizero::detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A non-negative bound with a 30-bit mantissa and any exponent. Its operators round up.
class Mag {
 public:
  Mag() { mag_init(&value_); }
  Mag(const Mag& other) { mag_init_set(&value_, &other.value_); }
  Mag(Mag&& other) noexcept : Mag() { mag_swap(&value_, &other.value_); }
  Mag& operator=(Mag other) noexcept {
    mag_swap(&value_, &other.value_);
    return *this;
  }
  ~Mag() {
    if (COEFF_IS_MPZ(value_.exp)) mag_clear(&value_);
  }

  /// About 2^exponent.
  static Mag from_log2(double exponent);

  operator mag_ptr() { return &value_; }
  operator mag_srcptr() const { return &value_; }

  [[nodiscard]] double log2() const;
  [[nodiscard]] bool is_finite() const { return mag_is_finite(&value_) != 0; }
  [[nodiscard]] bool is_zero() const { return mag_is_zero(&value_) != 0; }

  [[nodiscard]] Mag times_power_of_two(slong exponent) const {
    Mag result;
    mag_mul_2exp_si(result, *this, exponent);
    return result;
  }

  friend Mag operator+(Mag a, const Mag& b) {
    mag_add(a, a, b);
    return a;
  }
  friend Mag operator*(Mag a, const Mag& b) {
    mag_mul(a, a, b);
    return a;
  }
  friend bool operator<(const Mag& a, const Mag& b) { return mag_cmp(a, b) < 0; }

 private:
  mag_struct value_{};
};

class Integer {
 public:
  Integer() = default;
  Integer(const Integer&) = delete;
  Integer& operator=(const Integer&) = delete;
  ~Integer() { fmpz_clear(&value_); }

  operator fmpz*() { return &value_; }
  operator const fmpz*() const { return &value_; }

  [[nodiscard]] std::string digits() const;

 private:
  fmpz value_ = 0;
};

/// A complex number, each part a midpoint with an error bound. A real number has an exact zero
/// for its imaginary part.
class Ball {
 public:
  Ball() { acb_init(&value_); }
  explicit Ball(double value) : Ball() { arb_set_d(real(), value); }
  Ball(const Ball& other) : Ball() { acb_set(&value_, &other.value_); }
  Ball(Ball&& other) noexcept : Ball() { acb_swap(&value_, &other.value_); }
  Ball& operator=(const Ball& other) {
    if (this != &other) acb_set(&value_, &other.value_);
    return *this;
  }
  Ball& operator=(Ball&& other) noexcept {
    acb_swap(&value_, &other.value_);
    return *this;
  }
  ~Ball() {
    if (owns_memory(real()) || owns_memory(imag())) acb_clear(&value_);
  }

  /// About 2^log2_size * exp(i * angle), as an exact number.
  static Ball polar(double log2_size, double angle = 0);

  operator acb_ptr() { return &value_; }
  operator acb_srcptr() const { return &value_; }
  arb_ptr real() { return acb_realref(&value_); }
  arb_ptr imag() { return acb_imagref(&value_); }
  [[nodiscard]] arb_srcptr real() const { return acb_realref(&value_); }
  [[nodiscard]] arb_srcptr imag() const { return acb_imagref(&value_); }

  [[nodiscard]] bool is_finite() const { return is_finite_part(real()) && is_finite_part(imag()); }
  [[nodiscard]] bool is_exact() const { return acb_is_exact(&value_) != 0; }
  [[nodiscard]] bool is_real() const { return acb_is_real(&value_) != 0; }
  /// Exactly zero.
  [[nodiscard]] bool is_zero() const { return acb_is_zero(&value_) != 0; }
  [[nodiscard]] bool excludes_zero() const {
    return is_finite() && acb_contains_zero(&value_) == 0;
  }

  /// Bounds on the absolute value, and on the distance from the midpoint.
  [[nodiscard]] Mag upper() const;
  [[nodiscard]] Mag lower() const;
  [[nodiscard]] Mag radius() const;

  // These four look at the midpoint alone: they steer searches, and prove nothing.
  [[nodiscard]] double log2() const;
  [[nodiscard]] int sign() const { return arf_sgn(arb_midref(real())); }
  [[nodiscard]] double to_double() const;
  [[nodiscard]] double imag_to_double() const;

  /// How many leading bits are certain.
  [[nodiscard]] double accuracy() const;

  /// The midpoint as an exact number, without what it has below 2^log2_unit. A part that is smaller
  /// than that becomes zero, so a complex run that nears the real axis lands on it.
  [[nodiscard]] Ball snapped(double log2_unit) const;
  [[nodiscard]] Ball midpoint() const;
  [[nodiscard]] Ball times_power_of_two(double exponent) const;
  /// The square of half side `radius` around this ball.
  [[nodiscard]] Ball widened(const Mag& radius) const;

  /// For messages.
  [[nodiscard]] std::string to_string(int digits = 8) const;

  // At the precision of the innermost OperatorPrecision.
  friend Ball operator-(const Ball& a);
  friend Ball operator+(const Ball& a, const Ball& b);
  friend Ball operator-(const Ball& a, const Ball& b);
  friend Ball operator*(const Ball& a, const Ball& b);
  friend Ball operator/(const Ball& a, const Ball& b);

 private:
  // Inline, since at low precision Arb's own calls for these cost more than the tests.
  static bool owns_memory(arb_srcptr part) {
    return ARF_HAS_PTR(arb_midref(part)) || COEFF_IS_MPZ(ARF_EXP(arb_midref(part))) ||
           COEFF_IS_MPZ(MAG_EXP(arb_radref(part)));
  }
  static bool is_finite_part(arb_srcptr part) {
    return arf_is_finite(arb_midref(part)) != 0 && mag_is_finite(arb_radref(part)) != 0;
  }

  acb_struct value_;
};

static_assert(sizeof(Ball) == sizeof(acb_struct), "Arb takes arrays of Balls as its own vectors");

/// The midpoint of x + step, to `step_bits` bits of the step.
Ball moved(const Ball& x, const Ball& step, double step_bits);

/// Sets the precision of Ball's operators in this thread until the scope ends; it is 64 outside.
class OperatorPrecision {
 public:
  explicit OperatorPrecision(double bits);
  ~OperatorPrecision();
  OperatorPrecision(const OperatorPrecision&) = delete;
  OperatorPrecision& operator=(const OperatorPrecision&) = delete;

 private:
  slong outer_;
};

/// A precision from a real number of bits that may be out of any sensible range.
slong whole_bits(double bits);

}  // namespace multizero::detail
