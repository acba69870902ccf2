#include "proof/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include "ball/decimal_text.hpp"

namespace multizero::detail {

namespace {

constexpr double digits_per_bit = 0.30102999566398120;

/// Multiplies by 10^shift.
class DecimalShift {
 public:
  DecimalShift(long shift, long bits)
      : shift_(shift),
        bits_(bits),
        scale_(power_of_ten(static_cast<std::size_t>(std::abs(shift)), bits)) {}

  [[nodiscard]] Ball apply(const Ball& x) const {
    Ball result;
    if (shift_ < 0) {
      result.set_quotient(x, scale_, bits_);
    } else {
      result.set_product(x, scale_, bits_);
    }
    return result;
  }

  /// Encloses 10^-shift.
  [[nodiscard]] Ball unit() const {
    Ball result = scale_.rounded(64);
    if (shift_ > 0) result.set_quotient(Ball(1), result, 64);
    return result;
  }

 private:
  long shift_;
  long bits_;
  Ball scale_;
};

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
  Ball part = x.rounded(64);
  if (!part.is_real()) {
    const Ball imag = part.imag_part();
    part.drop_imag();
    if (imag.log2() > part.log2()) part = imag;
  }
  if (part.is_integer() && part.log2() < 3) return 0;
  const double log10 = part.log2() * digits_per_bit;
  return static_cast<long>(std::floor(log10 - (1e-12 * (1 + std::abs(log10)))));
}

}  // namespace

Rounded round_to_digits(const Ball& x, int digits) {
  for (long shift = digits - 1 - leading_exponent(x);; --shift) {
    const DecimalShift by(shift, digits_to_bits(digits) + 24);
    const Ball scaled = by.apply(x);
    // So each whole number below is within 0.504 of its part.
    if (!(scaled.radius().times_power_of_two(8) < Mag::one())) {
      throw std::logic_error("too little precision to round a root");
    }
    std::string real = integer_text(scaled, Part::real, Towards::nearest);
    std::string imag = integer_text(scaled, Part::imag, Towards::nearest);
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
  const long bits = digits_to_bits(digits) + 24;
  const Ball scaled = DecimalShift(shift, bits).apply(x);
  return unshifted(up ? integer_text(scaled.upper_end(bits), Part::real, Towards::up)
                      : integer_text(scaled.lower_end(bits), Part::real, Towards::down),
                   shift);
}

}  // namespace multizero::detail
