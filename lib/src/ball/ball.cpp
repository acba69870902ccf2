#include "ball/ball.hpp"

#include <algorithm>
#include <cmath>

#include "ball/exponent.hpp"
#include "ball/thread_caches.hpp"

namespace multizero::detail {

namespace {

thread_local slong operator_bits = 64;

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
