#include "proof/roughness.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

// On a fine grid, each order of differences of a smooth f is far below the one before. Those of a
// staircase stay at the height of its steps, and do so however far one zooms in on a step.
namespace multizero::detail {

namespace {

constexpr std::size_t order = 12;
/// The first fine grid has a spacing of about 2^-20 of x, which is above that of floats.
constexpr double first_depth = 20;
/// These show the long steps of a part that varies slowly, such as tanh(x) at 15.
constexpr std::array coarse_depths{6.0, 8.0, 11.0, 15.0};
/// On those, a step of more than this share of f may be f's own jump, if it is the only one.
constexpr long log_own_jump = -12;
/// As a grid closes in, a kink's differences fall and a pole's rise by more than these bits.
constexpr double most_drift = 16;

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

  /// Throws if it finds a step, but for a first one that may be f's own: `jump` is the place of
  /// that. Returns whether f is smooth there, which it is not without values.
  bool examine(const Ball& x, double log_spacing, double side, bool is_coarse,
               std::optional<Ball>& jump) {
    // So many spacings from x, a branch point there no longer shows on a fine grid.
    const double log_clearance = is_coarse ? 2 : 10;
    Ball start = (x + (spacing(log_spacing + log_clearance) * Ball(side))).snapped(log_unit_);
    const auto first = problem_.estimate(start, bits_);
    if (!first || !first->value.is_finite()) return false;
    // The grid has a higher precision, so its rounding stays far below this.
    tolerance_ = std::max(tolerance_, first->value.radius().times_power_of_two(order));
    // A wave may be shorter than the grid, as that of sin(x) is at a large x; but not by more.
    const double log_finest = std::max(std::min(log_spacing, 0.0) - 64, log_unit_ + 8);
    std::optional<double> log_first_step;
    bool may_be_own = false;
    for (std::size_t points = order + 2;; log_spacing -= 1, points = 2 * order + 3) {
      const Ball h = spacing(log_spacing);
      std::vector<Ball> values;
      for (std::size_t k = 0; k < points; ++k) {
        auto found = problem_.call(start + (h * Ball(static_cast<double>(k))), bits_ + 48);
        if (!found) return false;
        values.push_back(std::move(found->value));
      }
      const Mag size = std::max(values.front().upper(), values.back().upper());
      const std::optional<Peak> peak = rough_peak(std::move(values));
      if (!peak) return true;
      // A step of height 1 gives a difference of about 2^(order - 3).
      const Mag step = peak->size.times_power_of_two(3 - static_cast<long>(order));
      if (!log_first_step) may_be_own = is_coarse && size.times_power_of_two(log_own_jump) < step;
      log_first_step = log_first_step.value_or(step.log2());
      if (std::abs(step.log2() - *log_first_step) > most_drift) return true;
      if (log_spacing < log_finest) {
        if (!may_be_own || (jump && (*jump - start).log2() > log_spacing + 32))
          throw IgnoresPrecision{x, step};
        jump = std::move(start);
        return false;
      }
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
  std::optional<Ball> jump;
  const auto examine = [&](double depth) {
    const long least = whole_bits(depth + 128);
    const long enough = std::max(least, whole_bits((order + 4) * depth));
    Probe probe(problem, log_scale, std::clamp(bits, least, enough), tolerance);
    const bool is_coarse = depth < first_depth;
    if (!probe.examine(x, log_scale - depth, 1, is_coarse, jump))
      probe.examine(x, log_scale - depth, -1, is_coarse, jump);
  };
  // A grid of depth d shows steps down to 2^-(order d).
  for (double depth = first_depth;; depth *= 4) {
    examine(depth);
    if (order * depth >= static_cast<double>(bits)) break;
  }
  if (!tolerance.is_zero()) std::ranges::for_each(coarse_depths, examine);
}

}  // namespace

void require_smooth_near(BlackBoxProblem& problem, const Ball& x, long bits, const Mag& tolerance) {
  const double log_scale = log_scale_of(x);
  examine_at_scale(problem, x, log_scale, bits, tolerance);
  // The steps of a rounded 1 + x are far wider than those of a small x.
  if (log_scale < -4) examine_at_scale(problem, x, 0, bits - std::lround(log_scale), tolerance);
}

}  // namespace multizero::detail
