#include "batch/system_continuation.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/measures.hpp"
#include "ball/decimal_text.hpp"
#include "proof/implicit_curve.hpp"
#include "proof/system_problem.hpp"
#include "search/derived_systems.hpp"

namespace multizero::detail {

namespace {

constexpr long track_bits = 256;
constexpr std::size_t track_terms = 6;
/// Branches that no step this short tells apart are taken to meet, and the place is leapt over.
constexpr double least_share = 0x1p-44;
constexpr double leap_share = 0x1p-36;

/// A regular root on the way. Its last variable is the share of the leg that is done.
struct Waypoint {
  Balls x{};
  Arc path{};
  /// Of the Jacobian: it vanishes where two branches meet.
  Ball determinant{};

  [[nodiscard]] double share() const { return x.back().to_double(); }
  [[nodiscard]] Balls predict(double step) const { return point_on(path, Ball(step), track_bits); }
};

/// The equations with that share as one more variable
std::shared_ptr<const Program> equations_along(SystemFile system, Leg leg) {
  const std::vector<std::string> names = names_in(system.equations, leg.parameters);
  std::string share = "share";
  while (std::ranges::count(names, share) + std::ranges::count(system.variables, share) > 0)
    share += 's';
  std::string& value = leg.parameters[leg.position].value;
  value = fmt::format("({0})+(({1})-({0}))*{2}", leg.from, value, share);
  // Equations must be as many as their variables, so one is added and then dropped.
  system.variables.push_back(share);
  system.equations.push_back(share);
  Program program = *equations_of(system, leg.parameters).residuals();
  program.outputs.pop_back();
  return without_powers(std::move(program));
}

class Tracker {
 public:
  Tracker(SystemEvaluator& f, const Balls& start)
      : f_(f), block_(Block::whole(f.equations())), scales_(start.size(), -infinity) {
    widen_scales(start);
  }

  [[nodiscard]] LogScales scales() const {
    LogScales scales = scales_;
    std::ranges::replace(scales, -infinity, 0);
    return scales;
  }

  /// By Newton's method, if that converges fast from the guess.
  std::optional<Waypoint> waypoint_near(Balls x) {
    constexpr double settled = -100;
    for (double last_size = infinity;;) {
      Balls values = f_.values(x, track_bits);
      if (!f_.is_analytic()) return std::nullopt;
      const Elimination slopes = f_.eliminate(f_.jacobian(), scales(), &block_);
      const Balls step = slopes.cancel(std::move(values));
      const double size = log_norm(step, scales());
      if (slopes.rank() < block_.size()) return std::nullopt;
      if (size < settled) {
        Arc path = implicit_curve(f_, x, slopes, track_terms, track_bits).path;
        return Waypoint{std::move(x), std::move(path), slopes.determinant().midpoint()};
      }
      if (!(size < last_size - 2)) return std::nullopt;
      last_size = size;
      x = midpoints(combined(x, Ball(1), step, track_bits));
    }
  }

  /// The next waypoint, if the step is too short for the root to have changed its branch.
  std::optional<Waypoint> after_step(const Waypoint& here, double step) {
    constexpr double log_tolerance = -8;
    const Balls guess = here.predict(step);
    std::optional<Waypoint> next = waypoint_near(guess);
    if (!next) return std::nullopt;
    // Each end's series must point at the other end, and the determinant keep well away from 0.
    const double miss = std::max(distance(next->x, guess), distance(here.x, next->predict(-step)));
    const Ball ratio = next->determinant / here.determinant;
    const bool is_smooth =
        miss < std::max(distance(next->x, here.x) + log_tolerance, -90.0) && ratio.is_positive() &&
        std::abs(ratio.log2()) < 1 + std::sqrt(static_cast<double>(block_.size()));
    if (!is_smooth) return std::nullopt;
    widen_scales(next->x);
    return next;
  }

 private:
  void widen_scales(const Balls& x) {
    for (std::size_t j = 0; j < x.size(); ++j) scales_[j] = std::max(scales_[j], x[j].log2());
  }

  /// In the unknowns alone
  [[nodiscard]] double distance(const Balls& a, const Balls& b) const {
    Balls difference = combined(a, Ball(-1), b, track_bits);
    difference.pop_back();
    return log_norm(difference, scales());
  }

  SystemEvaluator& f_;
  Block block_;
  LogScales scales_;
};

/// Empty if the branch is lost.
Balls track(Tracker& tracker, const Balls& start, std::size_t least_steps) {
  constexpr int most_tries = 20'000;
  std::optional<Waypoint> here = tracker.waypoint_near(start);
  // Powers of two keep the shares exact.
  const double longest = std::exp2(-std::ceil(std::log2(static_cast<double>(least_steps))));
  double step = longest;
  for (int tries = 0; here && tries < most_tries; ++tries) {
    const double rest = 1 - here->share();
    if (rest == 0) return here->x;
    step = std::min(step, rest);
    if (step < least_share) {
      // It goes straight on through a crossing. Past a fold there is nothing to land on.
      if (rest <= leap_share) return here->x;
      here = tracker.waypoint_near(here->predict(leap_share));
      step = leap_share / 4;
    } else if (std::optional<Waypoint> next = tracker.after_step(*here, step)) {
      here = std::move(next);
      step = std::min(2 * step, longest);
    } else {
      step = std::exp2(std::floor(std::log2(step)) - 2);
    }
  }
  return {};
}

}  // namespace

bool SystemArrival::is_at(const std::vector<DecimalComplex>& root) const {
  for (std::size_t j = 0; j < x.size(); ++j) {
    const Ball miss =
        read_decimal(root[j].real, root[j].imag, 128) - read_decimal(x[j].real, x[j].imag, 128);
    if (miss.log2() > log_doubts[j]) return false;
  }
  return !x.empty();
}

SystemArrival continue_system(const SystemFile& system, const Leg& leg,
                              const std::vector<std::string>& root, Deadline deadline) {
  SystemArrival arrival;
  try {
    const TimeLimit limit(deadline);
    const std::shared_ptr<const Program> program = equations_along(system, leg);
    arrival.has_branch = true;
    bool complex = program->tape.uses(Op::i);
    Balls start;
    for (const std::string& text : root) {
      const Constant component(text);
      complex = complex || component.is_complex();
      start.push_back(constant_ball(component, track_bits).midpoint());
    }
    start.emplace_back();
    Effort effort;
    SystemEvaluator f(program, start.size(), complex, effort);
    Tracker tracker(f, start);
    const Balls end = track(tracker, start, leg.least_steps);
    const LogScales scales = tracker.scales();
    for (std::size_t j = 0; j + 1 < end.size(); ++j) {
      arrival.x.push_back(decimal_of(end[j], continuation_digits));
      arrival.log_doubts.push_back(scales[j] - (end.back().is_one() ? 60 : 6));
    }
  } catch (const InputError&) {
    arrival = {};  // The equations cannot be read between the two values.
  } catch (const BudgetSpent&) {
    arrival.x.clear();
  }
  return arrival;
}

}  // namespace multizero::detail
