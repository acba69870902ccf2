#include "proof/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "ball/decimal_text.hpp"

namespace multizero::detail {

namespace {

constexpr double digits_per_bit = 0.30102999566398120;

/// Bounds on 10^-shift.
struct DecimalUnit {
  Mag lower;
  Mag upper;
};

DecimalUnit decimal_unit(long shift) {
  const Ball power = power_of_ten(static_cast<std::size_t>(std::abs(shift)), 64);
  if (shift <= 0) return {power.lower(), power.upper()};
  return {quotient_below(Mag::one(), power.upper()), Mag::one() / power.lower()};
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
  if (!x.is_real()) {
    const Ball real = x.real_part();
    const Ball imag = x.imag_part();
    return leading_exponent(imag.log2() > real.log2() ? imag : real);
  }
  if (x.exponent() >= 1 && x.exponent() <= 3) return 0;
  const double log10 = x.log2() * digits_per_bit;
  return static_cast<long>(std::floor(log10 - (1e-12 * (1 + std::abs(log10)))));
}

}  // namespace

Rounded round_to_digits(const Ball& x, int digits) {
  for (long shift = digits - 1 - leading_exponent(x);; --shift) {
    std::string real = shifted_integer_text(x, Part::real, shift, digits);
    std::string imag = shifted_integer_text(x, Part::imag, shift, digits);
    if (std::max(digit_count(real), digit_count(imag)) > digits) continue;

    // In units of the last digit, the decimal value is within 0.504 of a real x and within 0.713 of
    // a complex one. The radius of 0.6 or 0.8 is more than 1/16 above that, and the sum of the two
    // is less than 2.
    const DecimalUnit unit = decimal_unit(shift);
    return {{unshifted(std::move(real), shift), unshifted(std::move(imag), shift)},
            (x.is_real() ? "6e" : "8e") + std::to_string(-shift - 1),
            {x, unit.lower.times_power_of_two(-4), unit.upper.times_power_of_two(1)}};
  }
}

Rounded round_origin(long places) {
  const DecimalUnit radius = decimal_unit(places);
  return {{"0", "0"}, "1e-" + std::to_string(places), {Ball(), radius.lower, radius.upper}};
}

std::string bound_to_string(const Ball& x, int digits, bool up) {
  if (x.is_zero()) return "0";
  const long shift = digits - 1 - leading_exponent(x.midpoint());
  const long bits = digits_to_bits(digits) + 24;
  const Ball scaled = decimal_shift(x, shift, bits);
  return unshifted(up ? integer_text(scaled.upper_end(bits), Part::real, Towards::up)
                      : integer_text(scaled.lower_end(bits), Part::real, Towards::down),
                   shift);
}

}  // namespace multizero::detail
