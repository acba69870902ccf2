#pragma once

#include <optional>

#include "proof/problem.hpp"

// Two claims cannot always be proved: that a value is exactly 0, and that an even number of zeros
// is real. They are made only after a look as deep as anything in the formula could hide.
namespace multizero::detail {

/// How many bits the values in g span on a small ball, with no cap: its constants, its powers and
/// exponentials, and the amounts by which functions such as erf fall short of their limits. A value
/// that cancels shows only if `least_bits` resolve it.
double span_at(Problem& problem, const Function& g, const Ball& ball, long least_bits = 0);

/// Whether a look that deep takes seconds at most. If not, the claim is not made.
bool can_look_through(const Problem& problem, double span);

/// Whether g is exactly 0 at a short fraction or multiple of pi in the ball.
bool vanishes_at_a_number(Problem& problem, const Function& g, const Ball& ball);

}  // namespace multizero::detail
