#pragma once

#include "multizero/solve/solve.hpp"
#include "proof/region.hpp"

namespace multizero::detail {

/// A root near the start, or one in the interval if that is given, where the start may be missing.
Solution solve_black_box(const BlackBox& f, const std::optional<Ball>& start,
                         const std::optional<Ends>& interval, const SolveOptions& options);

}  // namespace multizero::detail
