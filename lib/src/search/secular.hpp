#pragma once

#include <complex>
#include <span>
#include <vector>

#include "ball/shared_work.hpp"

namespace multizero::detail {

/// Aberth's iteration in doubles on the polynomial (constant + sum of w_j / (x - b_j)) times the
/// product of all x - b_j. That form is well conditioned once its nodes b are near its roots,
/// whatever the coefficients are like (Bini and Robol). The result is how far each node should
/// move: to a root, or as near as rounding lets it be seen.
std::vector<std::complex<double>> solve_secular(std::span<const std::complex<double>> nodes,
                                                std::span<const std::complex<double>> weights,
                                                double constant, const Loop& loop);

}  // namespace multizero::detail
