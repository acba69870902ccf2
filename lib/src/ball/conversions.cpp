#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <memory>

#include "ball/ball.hpp"
#include "ball/exponent.hpp"

// Between Arb's numbers and doubles, MPFR and text.
namespace multizero::detail {

namespace {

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

}  // namespace

std::string Integer::digits() const {
  std::string text(fmpz_sizeinbase(&value_, 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, &value_);
  text.resize(std::strlen(text.c_str()));
  return text;
}

Ball Ball::sum_of(double high, double low) {
  Ball result(high);
  arf_add(arb_midref(result.real()), arb_midref(result.real()), arb_midref(Ball(low).real()), 128,
          ARF_RND_DOWN);
  return result;
}

Ball Ball::from_mpfr(mpfr_srcptr value) {
  Ball result;
  arf_set_mpfr(arb_midref(result.real()), value);
  return result;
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

// It must cut towards 0, to 53 bits: `size_in_doubles` is a bound only then.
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

std::string Ball::to_string(int digits) const {
  std::string text = part_to_string(real(), digits);
  if (arf_is_zero(arb_midref(imag())) != 0) return text;
  const std::string imaginary = part_to_string(imag(), digits);
  return text + (imaginary[0] == '-' ? "" : "+") + imaginary + "i";
}

}  // namespace multizero::detail
