#include "solve/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace multizero::detail {

namespace {

constexpr double digits_per_bit = 0.30102999566398120;

/// Multiplies by 10^shift.
class DecimalShift {
 public:
  DecimalShift(long shift, slong bits) : shift_(shift), bits_(bits) {
    arb_ui_pow_ui(scale_.real(), 10, static_cast<ulong>(std::abs(shift)), bits);
  }

  void apply(arb_ptr result, arb_srcptr x) const {
    (shift_ < 0 ? arb_div : arb_mul)(result, x, scale_.real(), bits_);
  }

  /// Encloses 10^-shift.
  [[nodiscard]] Ball unit() const {
    Ball result;
    arb_set_round(result.real(), scale_.real(), 64);
    if (shift_ > 0) arb_inv(result.real(), result.real(), 64);
    return result;
  }

 private:
  long shift_;
  slong bits_;
  Ball scale_;
};

/// The whole number nearest to the shifted x, which is proved to be within 0.504 of it.
std::string nearest_integer(arb_srcptr x, const DecimalShift& shift) {
  if (arb_is_zero(x) != 0) return "0";
  Ball scaled;
  shift.apply(scaled.real(), x);
  if (mag_cmp_2exp_si(arb_radref(scaled.real()), -8) > 0) {
    throw std::logic_error("too little precision to round a root");
  }
  Integer whole;
  arf_get_fmpz(whole, arb_midref(scaled.real()), ARF_RND_NEAR);
  return whole.digits();
}

long digit_count(const std::string& integer) {
  return std::ssize(integer) - (integer[0] == '-' ? 1 : 0);
}

std::string unshifted(std::string integer, long shift) {
  if (integer == "0") return integer;
  const bool negative = integer[0] == '-';
  if (negative) integer.erase(0, 1);
  const long exponent = std::ssize(integer) - 1 - shift;
  return place_decimal_point(negative, std::move(integer), exponent);
}

/// The exponent of the leading decimal digit of the larger part, or one less.
long leading_exponent(const Ball& x) {
  Ball part;
  const bool imaginary = arf_cmpabs(arb_midref(x.imag()), arb_midref(x.real())) > 0;
  arb_set_round(part.real(), imaginary ? x.imag() : x.real(), 64);
  if (arb_is_int_2exp_si(part.real(), 0) != 0 && part.log2() < 3) return 0;
  const double log10 = part.log2() * digits_per_bit;
  return static_cast<long>(std::floor(log10 - (1e-12 * (1 + std::abs(log10)))));
}

}  // namespace

Rounded round_to_digits(const Ball& x, int digits) {
  for (long shift = digits - 1 - leading_exponent(x);; --shift) {
    const DecimalShift by(shift, digits_to_bits(digits) + 24);
    std::string real = nearest_integer(x.real(), by);
    std::string imag = nearest_integer(x.imag(), by);
    if (std::max(digit_count(real), digit_count(imag)) > digits) continue;

    // In units of the last digit, the decimal value is within 0.504 of a real x and within 0.713 of
    // a complex one. The radius of 0.6 or 0.8 is more than 1/16 above that, and the sum of the two
    // is less than 2.
    const Ball unit = by.unit();
    return {{unshifted(std::move(real), shift), unshifted(std::move(imag), shift)},
            (x.is_real() ? "6e" : "8e") + std::to_string(-shift - 1),
            {x, unit.lower().times_power_of_two(-4), unit.upper().times_power_of_two(1)}};
  }
}

Rounded round_origin(long places) {
  const Ball radius = DecimalShift(places, 64).unit();
  return {{"0", "0"}, "1e-" + std::to_string(places), {Ball(), radius.lower(), radius.upper()}};
}

std::string bound_to_string(const Ball& x, int digits, bool up) {
  if (x.is_zero()) return "0";
  const long shift = digits - 1 - leading_exponent(x.midpoint());
  const slong bits = digits_to_bits(digits) + 24;
  Ball scaled;
  DecimalShift(shift, bits).apply(scaled.real(), x.real());
  arf_ptr end = arb_midref(scaled.real());
  (up ? arb_get_ubound_arf : arb_get_lbound_arf)(end, Ball(scaled).real(), bits);
  Integer whole;
  arf_get_fmpz(whole, end, up ? ARF_RND_CEIL : ARF_RND_FLOOR);
  return unshifted(whole.digits(), shift);
}

}  // namespace multizero::detail
