#pragma once

#include <optional>

#include "search/polish.hpp"

namespace multizero::detail {

struct HardwareResult {
  Candidate candidate;
  /// Newton-Anderson's p_k, for the candidate and the last trustworthy iterate.
  double multiplicity_estimate = 0;
};

/// Newton-Anderson in doubles, for the common case: a real problem in their range whose steps need
/// no safeguard. At the first irregularity it gives up, and the guarded search starts afresh. So it
/// does at a zero of a factor whose order is above `highest_order`.
std::optional<HardwareResult> search_in_hardware(Problem& problem, const Ball& start,
                                                 std::size_t highest_order);

}  // namespace multizero::detail
