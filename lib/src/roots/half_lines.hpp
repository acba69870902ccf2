#pragma once

#include "proof/problem.hpp"

namespace multizero::detail {

/// Whether the real function g, just evaluated on a ball, has no zero there although its enclosure
/// is infinite. A logarithm beside 0 is no ball, but it is a half line, and that is often enough.
bool is_bounded_away_from_zero(const Problem& problem, const Function& g);

}  // namespace multizero::detail
