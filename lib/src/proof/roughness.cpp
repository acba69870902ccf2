#include "proof/roughness.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

// On a fine grid, each order of differences of a smooth f is far below the one before. Those of a
// staircase stay at the height of its steps, and do so however far one zooms in on a step.
namespace multizero::detail {

namespace {

constexpr std::size_t order = 12;
/// The widest grid has a spacing of about 2^-20 of x, which is above that of floats.
constexpr double first_depth = 20;
/// A grid lies so many spacings from x, where a branch point at x no longer shows.
constexpr double log_clearance = 10;

struct Peak {
  Mag size;
  std::size_t place = 0;
};

class Probe {
 public:
  Probe(BlackBoxProblem& problem, double log_scale, long bits, Mag tolerance)
      : problem_(problem),
        log_unit_(log_scale - static_cast<double>(bits)),
        bits_(bits),
        precision_(static_cast<double>(2 * bits)),
        tolerance_(std::move(tolerance)) {}

  /// Throws if it finds a step. Returns false if f has no value there.
  bool examine(const Ball& x, double log_spacing, double side) {
    Ball start = (x + (spacing(log_spacing + log_clearance) * Ball(side))).snapped(log_unit_);
    const auto first = problem_.estimate(start, bits_);
    if (!first || !first->value.is_finite()) return false;
    // The grid has a higher precision, so its rounding stays far below this.
    tolerance_ = std::max(tolerance_, first->value.radius().times_power_of_two(order));
    // A wave may be shorter than the grid, as that of sin(x) is at a large x; but not by more.
    const double log_finest = std::max(std::min(log_spacing, 0.0) - 64, log_unit_ + 8);
    for (std::size_t points = order + 2;; log_spacing -= 1, points = 2 * order + 3) {
      const Ball h = spacing(log_spacing);
      std::vector<Ball> values;
      for (std::size_t k = 0; k < points; ++k) {
        auto found = problem_.call(start + (h * Ball(static_cast<double>(k))), bits_ + 48);
        if (!found) return false;
        values.push_back(std::move(found->value));
      }
      const std::optional<Peak> peak = rough_peak(std::move(values));
      if (!peak) return true;
      // A step of height 1 gives a difference of about 2^(order - 3).
      if (log_spacing < log_finest)
        throw IgnoresPrecision{x, peak->size.times_power_of_two(3 - static_cast<long>(order))};
      start = start + (h * Ball(static_cast<double>(peak->place)));
    }
  }

 private:
  /// A seventh is no multiple of any binary or decimal unit, so the points meet all of its phases.
  [[nodiscard]] Ball spacing(double log_spacing) const {
    const Ball direction = problem_.is_complex() ? Ball(1, 0.5) : Ball(1);
    return (direction / Ball(7)).times_power_of_two(log_spacing).snapped(log_unit_);
  }

  /// The largest difference of the highest order, unless it is negligible or they keep falling.
  [[nodiscard]] std::optional<Peak> rough_peak(std::vector<Ball> values) const {
    std::vector<Peak> peaks(order + 1);
    for (std::size_t level = 1; level <= order; ++level) {
      for (std::size_t k = 0; k + level < values.size(); ++k) {
        values[k] = values[k + 1] - values[k];
        if (peaks[level].size < values[k].lower()) peaks[level] = {values[k].lower(), k};
      }
    }
    const Mag& top = peaks[order].size;
    if (!(tolerance_ < top) || top < peaks[order - 2].size.times_power_of_two(-6))
      return std::nullopt;
    return peaks[order];
  }

  BlackBoxProblem& problem_;
  double log_unit_;
  long bits_;
  OperatorPrecision precision_;
  Mag tolerance_;
};

void examine_at_scale(BlackBoxProblem& problem, const Ball& x, double log_scale, long bits,
                      const Mag& tolerance) {
  // A grid of depth d shows steps down to 2^-(order d).
  for (double depth = first_depth;; depth *= 4) {
    const long enough = whole_bits((order + 4) * depth);
    Probe probe(problem, log_scale, std::clamp(bits, whole_bits(depth + 128), enough), tolerance);
    if (!probe.examine(x, log_scale - depth, 1)) probe.examine(x, log_scale - depth, -1);
    if (order * depth >= static_cast<double>(bits)) return;
  }
}

}  // namespace

void require_smooth_near(BlackBoxProblem& problem, const Ball& x, long bits, const Mag& tolerance) {
  const double log_scale = log_scale_of(x);
  examine_at_scale(problem, x, log_scale, bits, tolerance);
  // The steps of a rounded 1 + x are far wider than those of a small x.
  if (log_scale < -4) examine_at_scale(problem, x, 0, bits - std::lround(log_scale), tolerance);
}

}  // namespace multizero::detail
