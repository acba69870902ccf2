#include "ball/ball.hpp"

#include <algorithm>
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

Mag Ball::upper() const {
  Mag bound;
  acb_get_mag(bound, &value_);
  if (!is_finite()) mag_inf(bound);
  return bound;
}

Mag Ball::lower() const {
  Mag bound;
  if (is_finite()) acb_get_mag_lower(bound, &value_);
  return bound;
}

Mag Ball::radius() const {
  Mag bound;
  mag_hypot(bound, arb_radref(real()), arb_radref(imag()));
  if (!is_finite()) mag_inf(bound);
  return bound;
}

double Ball::log2() const {
  const double a = log2_of(arb_midref(real()));
  if (arf_is_zero(arb_midref(imag())) != 0) return a;
  const double b = log2_of(arb_midref(imag()));
  const double larger = std::max(a, b);
  return std::isinf(larger) ? larger
                            : larger + (std::log2(1 + std::exp2(-2 * std::abs(a - b))) / 2);
}

double Ball::to_double() const { return arf_get_d(arb_midref(real()), ARF_RND_DOWN); }

double Ball::imag_to_double() const { return arf_get_d(arb_midref(imag()), ARF_RND_DOWN); }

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

Ball Ball::widened(const Mag& radius) const {
  Ball result = *this;
  acb_add_error_mag(result, radius);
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

Ball moved(const Ball& x, const Ball& step, double step_bits) {
  const double log_step = step.log2();
  constexpr double longest = 2e7;  // Well past the bits of any answer
  if (log_step == -infinity || x.log2() - log_step > longest) return x;
  Ball sum;
  acb_add(sum, x, step, whole_bits(std::max(x.log2() - log_step, 0.0) + step_bits + 8));
  return sum.snapped(log_step - step_bits);
}

OperatorPrecision::OperatorPrecision(double bits)
    : outer_(std::exchange(operator_bits, whole_bits(bits))) {}

OperatorPrecision::~OperatorPrecision() { operator_bits = outer_; }

}  // namespace multizero::detail
