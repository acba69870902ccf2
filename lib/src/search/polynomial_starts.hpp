#pragma once

#include <optional>
#include <span>

#include "proof/polynomial_part.hpp"

namespace multizero::detail {

/// A start for each root, from Newton's polygon. The last coefficient is not 0. A first one that is
/// exactly 0 gives the start 0.
Balls polygon_starts(std::span<const Ball> coefficients);

struct ClusterStarts {
  Balls points{};
  /// Whether the roots agree as far as was asked. The points then surround them at that distance.
  bool is_settled = false;
};

/// New starts for `count` roots that seem to be within 2^log_size of the centre, if they are in
/// fact far closer together. They are not told apart below 2^log_floor.
std::optional<ClusterStarts> zoom_into_cluster(const PolynomialPart& part, Ball centre,
                                               std::size_t count, double log_size, double log_floor,
                                               double bits);

}  // namespace multizero::detail
