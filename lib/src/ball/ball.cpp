#include "ball/ball.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <memory>

#include "ball/thread_caches.hpp"

namespace multizero::detail {

namespace {

thread_local slong operator_bits = 64;

double exponent_of(const fmpz* exponent) {
  if (!COEFF_IS_MPZ(*exponent)) return static_cast<double>(*exponent);
  return fmpz_sgn(exponent) * 0x1p62;
}

/// Within this, a double holds a number and 53 bits below it too.
constexpr long moderate_exponent = 900;

double two_to_the(long exponent) { return std::bit_cast<double>((exponent + 1023) << 52U); }

double log2_of(arf_srcptr x) {
  if (arf_is_special(x) != 0) return arf_is_zero(x) != 0 ? -infinity : infinity;
  mp_srcptr limbs = nullptr;
  mp_size_t count = 0;
  ARF_GET_MPN_READONLY(limbs, count, x);
  return exponent_of(ARF_EXPREF(x)) + std::log2(static_cast<double>(limbs[count - 1]) * 0x1p-64);
}

std::string part_to_string(arb_srcptr part, int digits) {
  Ball exact;
  arb_get_mid_arb(exact.real(), part);
  const std::unique_ptr<char, decltype(&flint_free)> raw(
      arb_get_str(exact.real(), digits, ARB_STR_NO_RADIUS), flint_free);
  std::string text = raw.get();
  if (text.find('.') == std::string::npos) return text;
  const std::size_t mark = std::min(text.find('e'), text.size());
  std::size_t keep = text.find_last_not_of('0', mark - 1);
  if (text[keep] != '.') ++keep;
  return text.erase(keep, mark - keep);
}

template <class Operation>
Ball combine(Operation operation, const Ball& a, const Ball& b) {
  Ball result;
  operation(result, a, b, operator_bits);
  return result;
}

slong whole_exponent(double exponent) {
  return static_cast<slong>(std::floor(std::clamp(exponent, -0x1p60, 0x1p60)));
}

}  // namespace

void free_caches_at_thread_exit() {
  struct Cleanup {
    Cleanup() = default;
    Cleanup(const Cleanup&) = delete;
    Cleanup& operator=(const Cleanup&) = delete;
    ~Cleanup() { flint_cleanup(); }  // This covers MPFR's caches too.
  };
  thread_local const Cleanup cleanup;
}

slong whole_bits(double bits) { return bits >= 2 ? static_cast<slong>(std::min(bits, 0x1p28)) : 2; }

Mag Mag::from_log2(double exponent) {
  Mag result;
  if (exponent > -infinity) acb_get_mag(result, Ball::polar(exponent));
  return result;
}

double Mag::log2() const {
  if (mag_is_special(&value_) != 0) return is_zero() ? -infinity : infinity;
  return exponent_of(&value_.exp) + std::log2(static_cast<double>(value_.man)) - MAG_BITS;
}

Mag Mag::root(std::size_t degree) const {
  Mag result;
  mag_root(result, *this, degree);
  return result;
}

Mag difference_below(const Mag& a, const Mag& b) {
  Mag result;
  mag_sub_lower(result, a, b);
  return result;
}

Mag product_below(const Mag& a, const Mag& b) {
  Mag result;
  mag_mul_lower(result, a, b);
  return result;
}

Mag quotient_below(const Mag& a, const Mag& b) {
  Mag result;
  mag_div_lower(result, a, b);
  return result;
}

Mag power_below(const Mag& a, std::size_t exponent) {
  Mag result;
  mag_pow_ui_lower(result, a, exponent);
  return result;
}

std::string Integer::digits() const {
  std::string text(fmpz_sizeinbase(&value_, 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, &value_);
  text.resize(std::strlen(text.c_str()));
  return text;
}

Ball Ball::polar(double log2_size, double angle) {
  Ball unit;
  acb_set_d_d(unit, std::cos(angle), std::sin(angle));
  return unit.times_power_of_two(log2_size);
}

Ball Ball::from_parts(const Ball& real, const Ball& imag) {
  Ball result;
  acb_set_arb_arb(result, real.real(), imag.real());
  return result;
}

Ball Ball::ratio(long numerator, long denominator, long bits) {
  Ball result;
  arb_set_si(result.real(), numerator);
  if (denominator != 1) arb_div_si(result.real(), result.real(), denominator, bits);
  return result;
}

Ball Ball::sum_of(double high, double low) {
  Ball result(high);
  arf_add(arb_midref(result.real()), arb_midref(result.real()), arb_midref(Ball(low).real()), 128,
          ARF_RND_DOWN);
  return result;
}

Ball Ball::pi(long bits) {
  Ball result;
  arb_const_pi(result.real(), bits);
  return result;
}

Ball Ball::e(long bits) {
  Ball result;
  arb_const_e(result.real(), bits);
  return result;
}

Ball Ball::unknown() {
  Ball result;
  arb_indeterminate(result.real());
  return result;
}

Ball Ball::from_mpfr(mpfr_srcptr value) {
  Ball result;
  arf_set_mpfr(arb_midref(result.real()), value);
  return result;
}

bool Ball::may_be_whole(double least, double most) const {
  if (!is_finite()) return true;
  // A ball that holds a whole number past an end, and reaches back to that end, holds it too.
  return acb_contains_int(&value_) != 0 && !is_below(Ball(least)) && !Ball(most).is_below(*this);
}

Mag Ball::upper() const {
  Mag bound;
  if (!is_finite()) {
    mag_inf(bound);
  } else if (is_real()) {
    arb_get_mag(bound, real());
  } else {
    acb_get_mag(bound, &value_);
  }
  return bound;
}

Mag Ball::lower() const {
  Mag bound;
  if (!is_finite()) return bound;
  if (is_real()) {
    arb_get_mag_lower(bound, real());
  } else {
    acb_get_mag_lower(bound, &value_);
  }
  return bound;
}

Mag Ball::radius() const {
  Mag bound;
  mag_hypot(bound, arb_radref(real()), arb_radref(imag()));
  if (!is_finite()) mag_inf(bound);
  return bound;
}

std::pair<double, double> Ball::size_in_doubles() const {
  const mag_srcptr radius = arb_radref(real());
  if (!is_finite() || !is_real() || ARF_EXP(arb_midref(real())) > moderate_exponent ||
      COEFF_IS_MPZ(MAG_EXP(radius)) || MAG_EXP(radius) > moderate_exponent) {
    return {0, infinity};
  }
  const double middle = std::abs(to_double());
  const long error_exponent = mag_is_zero(radius) != 0 ? -moderate_exponent : MAG_EXP(radius);
  // The relative part covers the cut to 53 bits and the roundings here.
  const double error =
      two_to_the(std::max(error_exponent, -moderate_exponent)) + (middle * 0x1p-48);
  return {std::max(middle - error, 0.0), middle + error};
}

double Ball::log2() const {
  const double a = log2_of(arb_midref(real()));
  if (arf_is_zero(arb_midref(imag())) != 0) return a;
  const double b = log2_of(arb_midref(imag()));
  const double larger = std::max(a, b);
  return std::isinf(larger) ? larger
                            : larger + (std::log2(1 + std::exp2(-2 * std::abs(a - b))) / 2);
}

double Ball::to_double() const { return to_two_doubles().first; }

std::pair<double, double> Ball::to_two_doubles() const {
  const arf_srcptr x = arb_midref(real());
  if (arf_is_special(x) != 0 || std::abs(ARF_EXP(x)) > moderate_exponent)
    return {arf_get_d(x, ARF_RND_DOWN), 0};
  mp_srcptr limbs = nullptr;
  mp_size_t count = 0;
  ARF_GET_MPN_READONLY(limbs, count, x);
  const mp_limb_t first = limbs[count - 1];
  const mp_limb_t rest = (first << 53U) | (count > 1 ? limbs[count - 2] >> 11U : 0);
  const double unit = two_to_the(ARF_EXP(x) - 53) * (ARF_SGNBIT(x) != 0 ? -1 : 1);
  return {static_cast<double>(first >> 11U) * unit,
          static_cast<double>(rest >> 11U) * unit * 0x1p-53};
}

double Ball::imag_to_double() const { return arf_get_d(arb_midref(imag()), ARF_RND_DOWN); }

std::complex<double> Ball::nearest_double() const {
  return {arf_get_d(arb_midref(real()), ARF_RND_NEAR), arf_get_d(arb_midref(imag()), ARF_RND_NEAR)};
}

int Ball::compare(const Ball& other) const {
  const int order = arf_cmp(arb_midref(real()), arb_midref(other.real()));
  return order != 0 ? order : arf_cmp(arb_midref(imag()), arb_midref(other.imag()));
}

double Ball::accuracy() const {
  if (!is_finite()) return -infinity;
  return is_exact() ? infinity : static_cast<double>(acb_rel_accuracy_bits(&value_));
}

Ball Ball::snapped(double log2_unit) const {
  Ball result;
  for (const auto& [from, to] : {std::pair{real(), result.real()}, {imag(), result.imag()}}) {
    if (arf_is_special(arb_midref(from)) != 0) continue;
    const double bits = exponent_of(ARF_EXPREF(arb_midref(from))) - log2_unit;
    if (bits >= 1) arf_set_round(arb_midref(to), arb_midref(from), whole_bits(bits), ARF_RND_NEAR);
  }
  return result;
}

void Ball::set_product_plus(const Ball& a, const Ball& b, const Ball& c, long bits) {
  if (is_real() && a.is_real() && b.is_real() && c.is_real()) {
    arb_fma(real(), a.real(), b.real(), c.real(), bits);
  } else {
    set_product(a, b, bits);
    set_sum(*this, c, bits);
  }
}

void Ball::set_midpoint(const Ball& a, long bits) {
  arf_set_round(arb_midref(real()), arb_midref(a.real()), bits, ARF_RND_NEAR);
  mag_zero(arb_radref(real()));
  drop_imag();
}

Ball Ball::midpoint() const {
  Ball result;
  acb_get_mid(result, &value_);
  return result;
}

Ball Ball::times_power_of_two(double exponent) const {
  Ball result;
  acb_mul_2exp_si(result, &value_, whole_exponent(exponent));
  const double fraction = exponent - std::floor(exponent);
  return fraction > 0 ? (result * Ball(std::exp2(fraction))).midpoint() : result;
}

Ball Ball::widened(const Mag& radius) const { return widened(radius, true); }

Ball Ball::widened(const Mag& radius, bool complex) const {
  Ball result = *this;
  result.widen(radius, complex);
  return result;
}

Ball Ball::real_part() const {
  Ball result;
  arb_set(result.real(), real());
  return result;
}

Ball Ball::imag_part() const {
  Ball result;
  arb_set(result.real(), imag());
  return result;
}

Ball Ball::rounded(long bits) const {
  Ball result;
  acb_set_round(result, &value_, bits);
  return result;
}

Ball Ball::lower_end(long bits) const {
  Ball result;
  arb_get_lbound_arf(arb_midref(result.real()), real(), bits);
  return result;
}

Ball Ball::upper_end(long bits) const {
  Ball result;
  arb_get_ubound_arf(arb_midref(result.real()), real(), bits);
  return result;
}

Ball Ball::hull(const Ball& other, long bits) const {
  Ball result;
  acb_union(result, &value_, other, bits);
  return result;
}

std::pair<Ball, Ball> Ball::halves() const {
  std::pair<Ball, Ball> parts{*this, *this};
  const bool across = mag_cmp(arb_radref(real()), arb_radref(imag())) >= 0;
  for (Ball* half : {&parts.first, &parts.second}) {
    arb_ptr side = across ? half->real() : half->imag();
    mag_mul_2exp_si(arb_radref(side), arb_radref(side), -1);
    Ball shift;
    arf_set_mag(arb_midref(shift.real()), arb_radref(side));
    (half == &parts.first ? arf_sub : arf_add)(
        arb_midref(side), arb_midref(side), arb_midref(shift.real()), ARF_PREC_EXACT, ARF_RND_DOWN);
  }
  return parts;
}

Ball Ball::magnitude(long bits) const {
  Ball result;
  acb_abs(result.real(), &value_, bits);
  return result;
}

Ball Ball::power(std::size_t exponent, long bits) const {
  Ball result;
  acb_pow_ui(result, &value_, exponent, bits);
  return result;
}

Ball Ball::raised_to(const Ball& exponent, long bits) const {
  Ball result;
  acb_pow(result, *this, exponent, bits);
  return result;
}

Ball Ball::logarithm(long bits) const {
  Ball result;
  acb_log(result, *this, bits);
  return result;
}

Ball Ball::square_root(long bits) const {
  Ball result;
  arb_sqrtpos(result.real(), real(), bits);
  return result;
}

std::string Ball::to_string(int digits) const {
  std::string text = part_to_string(real(), digits);
  if (arf_is_zero(arb_midref(imag())) != 0) return text;
  const std::string imaginary = part_to_string(imag(), digits);
  return text + (imaginary[0] == '-' ? "" : "+") + imaginary + "i";
}

Ball operator-(const Ball& a) {
  Ball result;
  acb_neg(result, a);
  return result;
}

Ball operator+(const Ball& a, const Ball& b) { return combine(acb_add, a, b); }
Ball operator-(const Ball& a, const Ball& b) { return combine(acb_sub, a, b); }
Ball operator*(const Ball& a, const Ball& b) { return combine(acb_mul, a, b); }
Ball operator/(const Ball& a, const Ball& b) { return combine(acb_div, a, b); }

long bits_for(const Ball& ball) {
  constexpr double guard = 64;
  if (!ball.is_exact())
    return whole_bits(std::max(ball.log2() - ball.radius().log2(), 0.0) + guard);
  return whole_bits(static_cast<double>(acb_bits(ball)) + guard);
}

Ball moved(const Ball& x, const Ball& step, double step_bits) {
  const double log_step = step.log2();
  constexpr double longest = 2e7;  // Well past the bits of any answer
  if (log_step == -infinity || x.log2() - log_step > longest) return x;
  Ball sum;
  acb_add(sum, x, step, whole_bits(std::max(x.log2() - log_step, 0.0) + step_bits + 8));
  return sum.snapped(log_step - step_bits);
}

long operator_precision() { return operator_bits; }

OperatorPrecision::OperatorPrecision(double bits)
    : outer_(std::exchange(operator_bits, whole_bits(bits))) {}

OperatorPrecision::~OperatorPrecision() { operator_bits = outer_; }

}  // namespace multizero::detail
