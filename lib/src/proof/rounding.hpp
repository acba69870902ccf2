#pragma once

#include <optional>
#include <string>

#include "multizero/core/decimal_complex.hpp"
#include "proof/pellet.hpp"

namespace multizero::detail {

/// A point in decimal, and two discs around the point itself. The disc of `radius` around the
/// decimal value contains the inner one and is contained in the outer one.
struct Rounded {
  DecimalComplex text;
  std::string radius;
  Discs discs;
};

/// The exact, non-zero x to `digits` significant digits of its larger part.
Rounded round_to_digits(const Ball& x, int digits);

/// Zero, with the radius 10^-places.
Rounded round_origin(long places);

/// The real x to a few digits, rounded down or up.
std::string bound_to_string(const Ball& x, int digits, bool up);

}  // namespace multizero::detail
