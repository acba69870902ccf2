#pragma once

#include <cmath>
#include <optional>

#include "search/sampler.hpp"

namespace multizero::detail {

/// Newton-Anderson's step, before any safeguard.
struct Proposal {
  /// A smaller p is no multiplicity, but the sign of a minimum or a jump.
  static constexpr double least_p = 0.01;

  Ball step;
  /// NaN for a first step.
  double p = NAN;
  /// Whether p is fit to be a multiplicity.
  bool heads_for_root = true;

  [[nodiscard]] bool heads_for_pole() const { return p < -least_p; }
  /// Whether p has settled, given the one before it.
  [[nodiscard]] bool is_steady(double last_p) const;
};

/// The step from `here`, to `accuracy` bits; Newton's if there is no other sample.
Proposal propose(const Sample& here, const std::optional<Sample>& other, double accuracy);

/// The pole that the bare method converges to from `start`, if it does.
std::optional<Ball> attracting_pole(Sampler& sampler, const Ball& start);

}  // namespace multizero::detail
