#pragma once

// Arb declares its MPFR conversions only if this comes first.
#include <mpfr.h>

#if __has_include(<flint/acb.h>)
#include <flint/acb.h>
#include <flint/acb_calc.h>
#include <flint/acb_elliptic.h>
#include <flint/acb_hypgeom.h>
#include <flint/acb_poly.h>
#include <flint/arb_hypgeom.h>
#else
#include <acb.h>
#include <acb_calc.h>
#include <acb_elliptic.h>
#include <acb_hypgeom.h>
#include <acb_poly.h>
#include <arb_hypgeom.h>
#endif

#include <complex>
#include <limits>
#include <string>
#include <utility>

// Owning wrappers for Arb's numbers. They convert to Arb's pointers, which only this folder and
// functions/ may use.
namespace multizero::detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A non-negative bound with a 30-bit mantissa and any exponent. Its operators round up.
class Mag {
 public:
  Mag() { mag_init(&value_); }
  Mag(const Mag& other) { mag_init_set(&value_, &other.value_); }
  Mag(Mag&& other) noexcept : value_(other.value_) { mag_init(&other.value_); }
  Mag& operator=(Mag other) noexcept {
    mag_swap(&value_, &other.value_);
    return *this;
  }
  ~Mag() {
    if (COEFF_IS_MPZ(value_.exp)) mag_clear(&value_);
  }

  /// About 2^exponent.
  static Mag from_log2(double exponent);
  /// At least the number.
  static Mag above(double number) {
    Mag result;
    mag_set_d(result, number);
    return result;
  }
  static Mag one() {
    Mag result;
    mag_one(result);
    return result;
  }
  static Mag unbounded() {
    Mag result;
    mag_inf(result);
    return result;
  }

  operator mag_ptr() { return &value_; }
  operator mag_srcptr() const { return &value_; }

  [[nodiscard]] double log2() const;
  [[nodiscard]] double to_double() const { return mag_get_d(&value_); }
  [[nodiscard]] bool is_finite() const { return mag_is_finite(&value_) != 0; }
  [[nodiscard]] bool is_zero() const { return mag_is_zero(&value_) != 0; }

  [[nodiscard]] Mag times_power_of_two(slong exponent) const {
    Mag result;
    mag_mul_2exp_si(result, *this, exponent);
    return result;
  }

  [[nodiscard]] Mag root(std::size_t degree) const;

  Mag& operator+=(const Mag& other) {
    mag_add(*this, *this, other);
    return *this;
  }
  Mag& operator*=(const Mag& other) {
    mag_mul(*this, *this, other);
    return *this;
  }
  friend Mag operator+(Mag a, const Mag& b) { return std::move(a += b); }
  friend Mag operator*(Mag a, const Mag& b) { return std::move(a *= b); }
  friend Mag operator/(Mag a, const Mag& b) {
    mag_div(a, a, b);
    return a;
  }
  friend bool operator<(const Mag& a, const Mag& b) { return mag_cmp(a, b) < 0; }

 private:
  mag_struct value_{};
};

// These round down, and not below zero.
Mag difference_below(const Mag& a, const Mag& b);
Mag product_below(const Mag& a, const Mag& b);
Mag quotient_below(const Mag& a, const Mag& b);
Mag power_below(const Mag& a, std::size_t exponent);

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
  Ball(double real, double imag) : Ball() { acb_set_d_d(&value_, real, imag); }
  explicit Ball(const Mag& value) : Ball() { arf_set_mag(arb_midref(real()), value); }
  Ball(const Ball& other) : Ball() { *this = other; }
  Ball(Ball&& other) noexcept : value_(other.value_) { acb_init(&other.value_); }
  Ball& operator=(const Ball& other) {
    if (this == &other) return *this;
    arb_set(real(), other.real());
    if (!is_real() || !other.is_real()) arb_set(imag(), other.imag());
    return *this;
  }
  Ball& operator=(Ball&& other) noexcept {
    acb_swap(&value_, &other.value_);
    return *this;
  }
  ~Ball() {
    if (owns_memory(real())) arb_clear(real());
    if (owns_memory(imag())) arb_clear(imag());
  }

  /// About 2^log2_size * exp(i * angle), as an exact number.
  static Ball polar(double log2_size, double angle = 0);
  /// From the real parts of the two.
  static Ball from_parts(const Ball& real, const Ball& imag);
  static Ball ratio(long numerator, long denominator, long bits);
  /// To 128 bits, as an exact number.
  static Ball sum_of(double high, double low);
  static Ball pi(long bits);
  static Ball e(long bits);
  /// A real number of which nothing is known.
  static Ball unknown();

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

  [[nodiscard]] bool is_one() const { return acb_is_one(&value_) != 0; }
  [[nodiscard]] bool is_integer() const { return acb_is_int(&value_) != 0; }
  /// Whether some point of it is a whole number from `least` to `most`.
  [[nodiscard]] bool may_be_whole(double least = -infinity, double most = infinity) const;
  // Of the real part, at every point.
  [[nodiscard]] bool is_positive() const { return arb_is_positive(real()) != 0; }
  [[nodiscard]] bool is_negative() const { return arb_is_negative(real()) != 0; }
  [[nodiscard]] bool is_below(const Ball& other) const { return arb_lt(real(), other.real()) != 0; }
  [[nodiscard]] bool is_at_most(const Ball& other) const {
    return arb_le(real(), other.real()) != 0;
  }
  [[nodiscard]] bool overlaps(const Ball& other) const { return acb_overlaps(&value_, other) != 0; }
  [[nodiscard]] bool contains(const Ball& other) const { return acb_contains(&value_, other) != 0; }

  /// Bounds on the absolute value, and on the distance from the midpoint.
  [[nodiscard]] Mag upper() const;
  [[nodiscard]] Mag lower() const;
  [[nodiscard]] Mag radius() const;
  /// Of a real ball, the lower bound and the upper one as doubles; they are 0 and infinity at
  /// worst.
  [[nodiscard]] std::pair<double, double> size_in_doubles() const;

  // These look at the midpoint alone: they steer searches, and prove nothing.
  [[nodiscard]] double log2() const;
  [[nodiscard]] int sign() const { return arf_sgn(arb_midref(real())); }
  [[nodiscard]] double to_double() const;
  /// Two doubles whose sum is the first 106 bits of the real part.
  [[nodiscard]] std::pair<double, double> to_two_doubles() const;
  [[nodiscard]] double imag_to_double() const;
  [[nodiscard]] std::complex<double> nearest_double() const;
  /// Orders midpoints by their real parts, and then by their imaginary parts.
  [[nodiscard]] int compare(const Ball& other) const;
  /// Of the real part: the least e with |x| < 2^e, and the bits from there to the last one set.
  [[nodiscard]] long exponent() const { return arf_abs_bound_lt_2exp_si(arb_midref(real())); }
  [[nodiscard]] long length() const { return arb_bits(real()); }

  /// How many leading bits are certain.
  [[nodiscard]] double accuracy() const;

  /// The midpoint as an exact number, without what it has below 2^log2_unit. A part that is smaller
  /// than that becomes zero, so a complex run that nears the real axis lands on it.
  [[nodiscard]] Ball snapped(double log2_unit) const;
  [[nodiscard]] Ball midpoint() const;
  [[nodiscard]] Ball times_power_of_two(double exponent) const;
  /// The square of half side `radius` around this ball.
  [[nodiscard]] Ball widened(const Mag& radius) const;
  /// The same, or only its real side.
  [[nodiscard]] Ball widened(const Mag& radius, bool complex) const;
  [[nodiscard]] Ball real_part() const;
  [[nodiscard]] Ball imag_part() const;
  [[nodiscard]] Ball rounded(long bits) const;
  /// Exact numbers at or beyond the two ends of the real part.
  [[nodiscard]] Ball lower_end(long bits) const;
  [[nodiscard]] Ball upper_end(long bits) const;
  [[nodiscard]] Ball hull(const Ball& other, long bits) const;
  /// The two halves, exactly, of a cut across the longer side.
  [[nodiscard]] std::pair<Ball, Ball> halves() const;

  [[nodiscard]] Ball magnitude(long bits) const;
  [[nodiscard]] Ball power(std::size_t exponent, long bits) const;
  // Principal values, which say nothing of a cut nearby.
  [[nodiscard]] Ball raised_to(const Ball& exponent, long bits) const;
  [[nodiscard]] Ball logarithm(long bits) const;
  /// Of the points of the real part that are not negative.
  [[nodiscard]] Ball square_root(long bits) const;

  // In place, for loops that must not allocate. An operand may be this ball.
  void set_sum(const Ball& a, const Ball& b, long bits) { set<arb_add, acb_add>(a, b, bits); }
  void set_difference(const Ball& a, const Ball& b, long bits) {
    set<arb_sub, acb_sub>(a, b, bits);
  }
  void set_product(const Ball& a, const Ball& b, long bits) { set<arb_mul, acb_mul>(a, b, bits); }
  void set_quotient(const Ball& a, const Ball& b, long bits) { set<arb_div, acb_div>(a, b, bits); }
  void add_product(const Ball& a, const Ball& b, long bits) {
    set<arb_addmul, acb_addmul>(a, b, bits);
  }
  /// a b + c, where c is another ball than this one.
  void set_product_plus(const Ball& a, const Ball& b, const Ball& c, long bits);
  /// So many bits of the midpoint of a real number, with no radius.
  void set_midpoint(const Ball& a, long bits);
  void drop_radius() {
    mag_zero(arb_radref(real()));
    mag_zero(arb_radref(imag()));
  }
  void divide_by(long divisor, long bits) { acb_div_si(&value_, &value_, divisor, bits); }
  void negate() {
    for (arb_ptr part : {real(), imag()}) arf_neg(arb_midref(part), arb_midref(part));
  }
  void set_one() { acb_one(&value_); }
  void drop_imag() { arb_zero(imag()); }
  void widen(const Mag& radius, bool complex) {
    arb_add_error_mag(real(), radius);
    if (complex) arb_add_error_mag(imag(), radius);
  }

  /// From MPFR exactly, and the real midpoint back to nearest.
  static Ball from_mpfr(mpfr_srcptr value);
  void to_mpfr(mpfr_ptr value) const { arf_get_mpfr(value, arb_midref(real()), MPFR_RNDN); }

  /// For messages.
  [[nodiscard]] std::string to_string(int digits = 8) const;

  // At the precision of the innermost OperatorPrecision.
  friend Ball operator-(const Ball& a);
  friend Ball operator+(const Ball& a, const Ball& b);
  friend Ball operator-(const Ball& a, const Ball& b);
  friend Ball operator*(const Ball& a, const Ball& b);
  friend Ball operator/(const Ball& a, const Ball& b);

 private:
  template <auto Real, auto Complex>
  void set(const Ball& a, const Ball& b, long bits) {
    if (is_real() && a.is_real() && b.is_real()) {
      Real(real(), a.real(), b.real(), bits);
    } else {
      Complex(&value_, a, b, bits);
    }
  }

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

/// A precision at which rounding is far below the width of a ball, or the last bit of a point.
long bits_for(const Ball& ball);

/// As a precision: round nothing.
inline constexpr long exact_bits = ARF_PREC_EXACT;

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

long operator_precision();

/// A precision from a real number of bits that may be out of any sensible range.
slong whole_bits(double bits);

}  // namespace multizero::detail
