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
/// no safeguard. At the first irregularity it gives up, and the guarded search starts afresh.
std::optional<HardwareResult> search_in_hardware(Problem& problem, const Ball& start);

/// A candidate of `original` as a simple zero of a factor of `split`, which is the same function.
/// Empty if no factor has the exponent that its multiplicity calls for.
std::optional<Candidate> as_simple_zero(const Candidate& candidate, const Problem& original,
                                        Problem& split);

}  // namespace multizero::detail
