#pragma once

#include "analysis/experiment.hpp"

namespace multizero::detail {

/// The digits at which every row of a superlinear run would keep `bits` bits, from the order that
/// its rows before `first_spoilt` show. Empty if they show none. `declared` is 0 for no claim.
std::optional<double> forecast_digits(const RunPair& pair, std::size_t first_spoilt,
                                      const BareLimits& limits, double declared, double bits);

}  // namespace multizero::detail
