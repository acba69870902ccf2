#pragma once

#include "proof/system_problem.hpp"
#include "search/system_polish.hpp"

namespace multizero::detail {

/// A point of a curve or a surface of solutions, real or complex, that passes by the approach.
/// Generic hyperplanes miss an isolated root, so the test is a deep look at a solution on them.
std::optional<Balls> find_continuum(SystemProblem& problem, SystemEvaluator& f,
                                    const Approach& approach, GenericNumbers& numbers);

/// Of the Jacobian on the approach's box; empty if the equations are not analytic there.
std::optional<Elimination> slopes_on(SystemEvaluator& f, const Approach& approach);

}  // namespace multizero::detail
