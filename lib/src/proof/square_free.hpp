#pragma once

#include <optional>

#include "proof/problem.hpp"

namespace multizero::detail {

/// A constant multiple of f, in which multiplied-out polynomials with rational coefficients are
/// products of powers of their square-free parts. A multiple zero is then a simple one of a factor,
/// which takes no extra precision. Empty if there is nothing to split. The constants must be
/// checked.
std::optional<Program> with_square_free_factors(const Problem& problem);

}  // namespace multizero::detail
