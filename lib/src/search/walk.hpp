#pragma once

#include <optional>
#include <variant>

#include "search/bracket.hpp"
#include "search/handover.hpp"

namespace multizero::detail {

struct WalkResult {
  Ending end{};
  /// Whether a safeguard acted, in which case a nearer root may have been passed.
  bool guarded = false;
};

/// Newton-Anderson from one start, with |f| made to fall. Its steps are the paper's unless they
/// head for a pole, grow too fast, raise |f| or leave a bracket.
WalkResult walk(Sampler& sampler, Sample start, std::optional<Sample> far,
                const WalkLimits& limits);

}  // namespace multizero::detail
