#pragma once

#include "proof/degree.hpp"
#include "roots/subdivision.hpp"

namespace multizero::detail {

/// Finds the complex roots of a polynomial one after another, by deflation. It may miss some.
void deflate_polynomial(Problem& problem, const Polynomial& polynomial, const ListRequest& request,
                        RootSet& roots);

}  // namespace multizero::detail
