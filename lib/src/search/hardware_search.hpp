#pragma once

#include <optional>

#include "search/polish.hpp"

namespace multizero::detail {

struct HardwareResult {
  Candidate candidate;
  /// The last trustworthy iterate and its Newton step, from which p_k follows.
  double x = 0;
  double w = 0;
};

/// Newton-Anderson in doubles, for the common case: a real problem in their range whose steps need
/// no safeguard. At the first irregularity it gives up, and the guarded search starts afresh.
std::optional<HardwareResult> search_in_hardware(Problem& problem, const Ball& start);

}  // namespace multizero::detail
