#pragma once

#include "ball/ball.hpp"

namespace multizero::detail {

/// One of Arb's exponents as a double. A long one counts as 2^62, with its sign.
inline double exponent_of(const fmpz* exponent) {
  if (!COEFF_IS_MPZ(*exponent)) return static_cast<double>(*exponent);
  return fmpz_sgn(exponent) * 0x1p62;
}

}  // namespace multizero::detail
