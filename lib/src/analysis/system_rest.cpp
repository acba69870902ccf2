#include "analysis/system_rest.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/boost_numbers.hpp"
#include "multizero/core/precision.hpp"

namespace multizero::detail {

namespace {

using Point = std::vector<BigReal>;

/// Rounding can keep a run this far from a root of high multiplicity, as a share of each component.
constexpr double blur = 1.0 / 1024;
/// A root is near if it is within this many last steps or tolerances.
constexpr double near_steps = 1000;
/// Along a tail, Newton-Anderson needs only a few steps to be far away.
constexpr std::size_t further_steps = 8;

Point point_of(const std::vector<Ball>& x) {
  Point point;
  for (const Ball& coordinate : x) point.push_back(from_ball<BigReal>(coordinate));
  return point;
}

/// How far each component may be from a root's.
Point slack_of(const BareSystemRun& run, const SystemLimits& limits) {
  const Point first = point_of(run.iterates.front());
  const Point before = point_of(run.iterates[std::max<std::size_t>(run.iterates.size(), 2) - 2]);
  Point slack = point_of(run.iterates.back());
  const auto tolerance = from_ball<BigReal>(limits.tolerance.value_or(Ball()));
  for (std::size_t j = 0; j < slack.size(); ++j) {
    // A component that tends to 0 has only its start to be measured by.
    const BigReal start = is_zero(first[j]) ? BigReal(1) : std::min<BigReal>(abs(first[j]), 1);
    const BigReal size = std::max<BigReal>(abs(slack[j]), start);
    const BigReal step = std::min<BigReal>(abs(slack[j] - before[j]), size * blur);
    slack[j] = std::max<BigReal>(size * blur, near_steps * tolerance) + step;
  }
  return slack;
}

class Residuals {
 public:
  explicit Residuals(const Equations& equations) : machine_(equations.residuals()) {}

  Point at(const Point& x) {
    machine_.run(x);
    Point values;
    for (std::size_t i = 0; i < x.size(); ++i) values.push_back(machine_.output(i));
    return values;
  }

 private:
  Machine<BigReal> machine_;
};

/// Near a root, each f_i changes by more than its own size over a short distance. One that does not
/// change at all, though it did at the start, has underflowed.
Status judge_variation(const Equations& equations, const Point& start, const Point& x,
                       const Point& slack) {
  Residuals f(equations);
  const Point values = f.at(x);
  Point variation(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) {
    Point largest(x.size());
    for (const int side : {1, -1}) {
      Point beside = x;
      beside[j] += side * slack[j];
      const Point there = f.at(beside);
      for (std::size_t i = 0; i < x.size(); ++i) {
        if (is_finite(there[i]))
          largest[i] = std::max<BigReal>(largest[i], abs(there[i] - values[i]));
      }
    }
    for (std::size_t i = 0; i < x.size(); ++i) variation[i] += largest[i];
  }
  // A product such as x*y is 0 along both axes, so flatness is tested off them.
  Point aside = x;
  Point plain(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) {
    plain[j] = 1 / sqrt(BigReal(j + 2));
    aside[j] += slack[j] * plain[j];
  }
  const Point off_axes = f.at(aside);
  const Point at_start = f.at(start);
  const Point at_plain = f.at(plain);
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (abs(values[i]) > variation[i]) return Status::stalled;
    const bool is_flat = is_zero(variation[i]) && is_zero(off_axes[i]);
    if (is_flat && !(is_zero(at_start[i]) && is_zero(at_plain[i]))) return Status::underflow;
  }
  return Status::converged;
}

}  // namespace

Status judge_rest(const Equations& equations, const BareSystemRun& run, const SystemLimits& limits,
                  int digits, Deadline deadline) {
  const int finer = (2 * digits) + 40;
  const PrecisionScope<BigReal> scope(static_cast<unsigned>(finer));
  const Point x = point_of(run.iterates.back());
  const Point slack = slack_of(run, limits);
  const Status status = judge_variation(equations, point_of(run.iterates.front()), x, slack);
  if (status != Status::converged) return status;

  // From near a root, further steps stay near; on a tail, f goes on falling somewhere else.
  SystemLimits further;
  further.max_iterations = further_steps;
  const BareSystemRun next =
      record_system_run(equations, run.iterates.back(), {}, finer, further, deadline);
  const auto size = [](const Ball& residual) { return residual.upper().log2(); };
  const auto best = std::ranges::min_element(next.residuals, {}, size) - next.residuals.begin();
  const Point end = point_of(next.iterates[static_cast<std::size_t>(best)]);
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (abs(end[j] - x[j]) > 2 * slack[j]) return Status::stalled;
  }
  return Status::converged;
}

}  // namespace multizero::detail
