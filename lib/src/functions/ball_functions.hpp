#pragma once

#include <cstdint>

#include "ball/series.hpp"
#include "multizero/functions/operation.hpp"

// The value of each function on a ball, and what is known of its smoothness there.
namespace multizero::detail {

/// In rising order, so that an expression has the largest defect of its parts.
enum class Defect : std::uint8_t {
  none,       ///< Analytic on the whole ball.
  singular,   ///< The ball may touch a pole, a branch cut, a kink or the edge of the domain.
  undefined,  ///< A real function with no value anywhere on the ball.
};

using ComplexFunction = void (*)(acb_ptr, acb_srcptr, slong);

/// Arb's own principal branch, for any function but abs, cbrt and polygamma.
ComplexFunction complex_function(Op op);

/// Encloses op(a) at all the points of `a` where it is defined. Sine and cosine are left to the
/// caller, who wants both at once.
Defect function_on_ball(Op op, Ball& value, const Ball& a, Setting setting, slong bits);

Defect power_on_ball(Ball& value, const Ball& base, const Ball& exponent, bool constant_exponent,
                     Setting setting, slong bits);

/// Replaces a value whose exponent has grown past all use by a plain bound. Says whether it did.
bool clamp_range(Ball& value);

}  // namespace multizero::detail
