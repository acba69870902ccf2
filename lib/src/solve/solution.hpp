#pragma once

#include "multizero/solve/solve_system.hpp"
#include "proof/root.hpp"
#include "proof/system_root.hpp"

namespace multizero::detail {

/// The only makers of converged solutions. `digits` are those that were asked for.
Solution make_solution(const Root& root, int digits);
SystemSolution make_solution(const SystemRoot& root, int digits);

}  // namespace multizero::detail
