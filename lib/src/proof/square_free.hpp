#pragma once

#include <optional>

#include "proof/pellet.hpp"
#include "proof/problem.hpp"

namespace multizero::detail {

/// A constant multiple of f, in which multiplied-out polynomials with rational coefficients are
/// products of powers of their square-free parts. A multiple zero is then a simple one of a factor,
/// which takes no extra precision. Empty if there is nothing to split. The constants must be
/// checked.
std::optional<Program> with_square_free_factors(const Problem& problem);

/// A system with the same zeros, in which each polynomial in a single variable with rational
/// coefficients is replaced by its square-free part.
Program with_square_free_equations(Program system);

/// Whether it is proved that the nodes together vanish at just one point of the discs. That takes
/// polynomials with rational coefficients, or their quotients, each with a zero in the inner disc.
bool have_one_distinct_zero(Problem& problem, const std::vector<NodeId>& nodes, const Discs& discs);

}  // namespace multizero::detail
