#pragma once

#include "multizero/solve/solve.hpp"
#include "proof/root.hpp"

namespace multizero::detail {

/// The only maker of a converged Solution. `digits` are those that were asked for.
Solution make_solution(const Root& root, int digits);

}  // namespace multizero::detail
