#pragma once

#include "proof/problem.hpp"

namespace multizero::detail {

/// The rules of differentiation leave holes: they divide by x^4 in the derivative of sqrt(x^4),
/// which is 2x and has a root at 0. This says whether it is proved that no root hides in such a
/// hole on the piece.
bool has_no_root_in_derivative_holes(Problem& problem, const Ball& piece);

}  // namespace multizero::detail
