#pragma once

#include "proof/black_box_problem.hpp"

namespace multizero::detail {

/// Thrown for a black box whose values move in steps that no precision makes smaller.
struct IgnoresPrecision {
  Ball where;
  Mag step;
};

/// Looks beside x for steps that are larger than `tolerance` and than the rounding at `bits` bits.
/// Two precisions cannot show them, since what computes in double gives the same at both. Without a
/// tolerance, the look is a quick one.
void require_smooth_near(BlackBoxProblem& problem, const Ball& x, long bits, const Mag& tolerance);

}  // namespace multizero::detail
