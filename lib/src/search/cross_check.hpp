#pragma once

#include <optional>

#include "search/sampler.hpp"

namespace multizero::detail {

/// The bits to which a root without a proof must be known before it is cross-checked.
double cross_check_bits(const Problem& problem, int digits);

/// Accepts x, known to that many bits, as a root at which f is not analytic. It demands that |f|
/// falls towards x like one positive power of the distance, far below the last digit.
std::optional<Root> cross_check(Sampler& sampler, const Ball& x, int digits);

}  // namespace multizero::detail
