#include "ball/decimal_text.hpp"

#include <cstdlib>

namespace multizero::detail {

Ball scaled_integer(const std::string& digits, long exponent, long bits) {
  Integer mantissa;
  fmpz_set_str(mantissa, digits.c_str(), 10);
  const Ball scale = power_of_ten(static_cast<std::size_t>(std::abs(exponent)), bits + 32);
  Ball value;
  arb_set_fmpz(value.real(), mantissa);
  (exponent < 0 ? arb_div : arb_mul)(value.real(), value.real(), scale.real(), bits);
  return value;
}

Ball read_decimal(const std::string& real, const std::string& imag, long bits) {
  Ball value;
  arb_set_str(value.real(), real.c_str(), bits);
  arb_set_str(value.imag(), imag.c_str(), bits);
  return value;
}

Ball power_of_ten(std::size_t exponent, long bits) {
  Ball power;
  arb_ui_pow_ui(power.real(), 10, exponent, bits);
  return power;
}

std::string integer_text(const Ball& x, Part part, Towards direction) {
  const arf_srcptr source = arb_midref(part == Part::real ? x.real() : x.imag());
  if (arf_is_zero(source) != 0) return "0";
  const arf_rnd_t directed = direction == Towards::up ? ARF_RND_CEIL : ARF_RND_FLOOR;
  Integer whole;
  arf_get_fmpz(whole, source, direction == Towards::nearest ? ARF_RND_NEAR : directed);
  return whole.digits();
}

}  // namespace multizero::detail
