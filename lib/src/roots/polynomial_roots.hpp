#pragma once

#include <optional>
#include <vector>

#include "roots/subdivision.hpp"

namespace multizero::detail {

/// For each node, a bound on its degree, or -1 if it is not written as a polynomial.
std::vector<double> formal_degrees(const Tape& tape);

/// All complex roots of a polynomial, one after another by deflation. Returns whether their
/// multiplicities add up to the degree.
bool find_polynomial_roots(Problem& problem, const SubdivisionRequest& request, Findings& findings);

}  // namespace multizero::detail
