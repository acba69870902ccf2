#pragma once

#include <vector>

#include "ball/series.hpp"

namespace multizero::detail {

/// second(z) w'' + first(z) w' + zeroth(z) w = 0, with polynomials that have their lowest power
/// first. It works at the precision of Ball's operators.
struct LinearEquation {
  std::vector<Ball> second;
  std::vector<Ball> first;
  std::vector<Ball> zeroth{};

  /// Whether z is far enough from the zeros of `second` to divide by it.
  [[nodiscard]] bool is_regular_at(const Ball& z) const;
  /// Completes the jet at z from its first two coefficients.
  void extend(SeriesOut out, const Ball& z) const;
  /// At most how fast a solution grows on the ball, as the k in exp(k * distance).
  [[nodiscard]] Mag growth_rate(const Ball& z) const;
  /// A crude jet on the whole ball, from the first two coefficients at its midpoint.
  void spread(SeriesOut out, Series at_midpoint, const Ball& z) const;
};

/// The coefficients of p(z + t).
std::vector<Ball> shifted_to(std::vector<Ball> p, const Ball& z);

}  // namespace multizero::detail
