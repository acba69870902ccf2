#pragma once

#include <optional>
#include <variant>

#include "proof/examiner.hpp"
#include "search/polish.hpp"

namespace multizero::detail {

/// Zeros that looked like one from afar.
struct Cluster {
  Ball centre{};
  double log_spread = 0;
};

struct Failure {
  Status status = Status::iteration_limit;
  Ball where{};
  /// With `no_real_root`: log2 of about how far the complex zeros are from `where`, if known.
  double log_spread = -infinity;
  /// With `domain_error`: whether f tends to 0 there.
  bool is_hole = false;
  /// Whether it holds only if a deeper look finds nothing.
  bool is_tentative = false;
  /// Whether f cannot be told from 0 on a whole stretch there.
  bool is_zero_stretch = false;
};

Failure failure_at(const Ball& where, const Miss& miss);

/// Nothing, if the candidate led to none of these.
using Conclusion = std::variant<std::monostate, Root, Cluster, Failure>;

/// Polishes a candidate until the kernel proves it to `digits` digits, or has no more to ask.
Conclusion conclude(Problem& problem, const Candidate& candidate, int digits);

/// Asks the kernel about a ball in which f may be singular.
Conclusion conclude_in(Problem& problem, const Ball& ball, int digits);

/// The candidate for an exact point at which f cannot be told from zero.
std::optional<Candidate> candidate_at(Problem& problem, const Ball& x);

}  // namespace multizero::detail
