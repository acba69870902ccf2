#pragma once

#include "proof/degree.hpp"
#include "roots/subdivision.hpp"

namespace multizero::detail {

/// Adds the complex roots of a polynomial. It may miss some.
void find_polynomial_roots(Problem& problem, const Polynomial& polynomial,
                           const ListRequest& request, RootSet& roots);

}  // namespace multizero::detail
