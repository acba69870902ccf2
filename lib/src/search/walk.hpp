#pragma once

#include <optional>
#include <variant>

#include "search/bracket.hpp"

namespace multizero::detail {

/// Past 2^(2^24), or below its reciprocal, x is out of the range of any formula's numbers.
inline constexpr double log_x_range = 0x1p24;

struct Failure {
  Status status = Status::iteration_limit;
  Ball where{};
  /// With `no_real_root`: log2 of about how far the complex zeros are from `where`.
  double log_spread = 0;
};

struct WalkResult {
  std::variant<Failure, Root, Cluster> end{};
  /// Whether a safeguard acted, in which case a nearer root may have been passed.
  bool guarded = false;
};

struct WalkLimits {
  int digits = 50;
  /// log2 of the size of the features to expect, which bounds a doubtful first step.
  double log_scale = 0;
  /// log2 of how far from its start the walk may go.
  double log_leash = infinity;
  /// A cluster at least this wide has been looked into already.
  double log_known_spread = infinity;
  int steps = 400;
};

/// Newton-Anderson from one start, with |f| made to fall. Its steps are the paper's unless they
/// head for a pole, grow too fast, raise |f| or leave a bracket.
WalkResult walk(Sampler& sampler, Sample start, std::optional<Sample> far,
                const WalkLimits& limits);

/// p_k for a root and an earlier iterate x with the Newton step w.
double estimate_multiplicity(const Root& root, const Ball& x, const Ball& w);

/// The pole that the bare method converges to from `start`, if it does.
std::optional<Ball> attracting_pole(Sampler& sampler, const Ball& start);

}  // namespace multizero::detail
