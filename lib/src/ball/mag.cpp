#include <cmath>

#include "ball/ball.hpp"
#include "ball/exponent.hpp"

namespace multizero::detail {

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

}  // namespace multizero::detail
