#pragma once

#include <functional>

#include "ball/ball.hpp"

// Arb's rigorous integration.
namespace multizero::detail {

/// Encloses the integrand on a ball. If `analytic` is set, the result must not be finite unless it
/// is analytic there. Returns false to give up the whole integral.
using IntegrandOnBall = std::function<bool(Ball& value, const Ball& t, bool analytic)>;

struct Quadrature {
  Ball value{};
  /// If not, the value is still an enclosure, but more precision is unlikely to help.
  bool converged = false;
};

/// Along the straight line between two exact points, to about `goal` bits of the integrand's size.
Quadrature integrate(const IntegrandOnBall& integrand, const Ball& from, const Ball& to, long goal,
                     long bits);

}  // namespace multizero::detail
