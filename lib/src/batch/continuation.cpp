#include "batch/continuation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "search/formula_terrain.hpp"
#include "search/search.hpp"

namespace multizero::detail {

namespace {

/// A place on a leg, of which there are 2^60.
using Tick = std::int64_t;
constexpr int log_ticks = 60;
constexpr Tick last_tick = Tick{1} << log_ticks;
/// Branches that no step this short tells apart are taken to meet, and the place is leapt over.
constexpr Tick shortest_step = Tick{1} << 6;
constexpr Tick leap = Tick{1} << 14;
/// Derivatives along the leg are differences over 2^-this ticks.
constexpr int log_nudge = 40;
constexpr long model_bits = 320;
constexpr int most_attempts = 20'000;

/// A root of multiplicity m on the way, and what f is like there. Rates are per tick.
struct Station {
  Tick tick = 0;
  DecimalComplex text{};
  Ball x{};
  std::size_t multiplicity = 0;
  Ball velocity{};
  /// Taylor coefficient m, which vanishes where two branches meet, and log2 of its relative rate.
  Ball lead{};
  double log_rate = 0;
  /// log2 of about the distance to the next zero or singularity.
  double log_room = infinity;
};

Ball ticks(Tick count) { return Ball(static_cast<double>(count)); }

class Continuation {
 public:
  Continuation(const std::string& expression, const Leg& leg, bool complex, Deadline deadline)
      : expression_(expression), leg_(leg), complex_(complex), deadline_(deadline) {}

  /// Empty where f is not analytic in x and the parameter.
  [[nodiscard]] std::optional<Station> station_near(Tick tick, const Ball& guess,
                                                    double log_leash) const {
    constexpr int most_steps = 40;
    const Formula f = formula_at(tick, 0);
    Problem problem(f.program(), complex_ || f.is_complex(), continuation_digits, deadline_);
    problem.check_time();
    if (problem.check_constants()) return std::nullopt;
    FormulaTerrain terrain(problem);
    const std::optional<Root> root =
        Search(terrain, continuation_digits)
            .within(guess.rounded(model_bits / 2).midpoint(), log_leash, most_steps);
    if (!root || !root->is_certified()) return std::nullopt;
    return describe(problem, tick, root->facts());
  }

  /// The next station, if the step is too short for the root to have changed its branch.
  [[nodiscard]] std::optional<Station> after_step(const Station& here, Tick step) const {
    const Ball guess = here.x + (here.velocity * ticks(step));
    std::optional<Station> next = station_near(
        here.tick + step, guess, std::min(here.log_room, log_extent(here.x, guess) + 8));
    if (!next || next->multiplicity != here.multiplicity) return std::nullopt;
    // Each end's tangent must point at the other end, to within a quarter of the room.
    const Ball guess_back = next->x - (next->velocity * ticks(step));
    const double log_miss = std::max((next->x - guess).log2(), (here.x - guess_back).log2());
    const bool is_smooth = log_miss <= std::min(here.log_room, next->log_room) - 2 &&
                           next->log_rate + std::log2(static_cast<double>(step)) <= 0 &&
                           (next->lead / here.lead).is_positive();
    return is_smooth ? next : std::nullopt;
  }

  /// Goes straight on through a crossing. Past a fold there is nothing to land on.
  [[nodiscard]] std::optional<Station> after_leap(const Station& here, const Ball& velocity) const {
    const Tick step = std::min(leap, last_tick - here.tick);
    const Ball offset = velocity * ticks(step);
    const double log_leash = std::max(offset.log2() + 3, log_extent(here.x, here.x) - 10);
    // Where two branches are born, the straight way leads to the flat point between them.
    for (const Ball& aside : {Ball(), Ball::polar(log_leash - 4, complex_ ? 0.5 : 0)}) {
      if (auto next = station_near(here.tick + step, here.x + offset + aside, log_leash))
        return next;
    }
    return std::nullopt;
  }

  static double log_extent(const Ball& a, const Ball& b) {
    return std::max({a.log2(), b.log2(), 0.0});
  }

 private:
  /// `nudge` is -1, 0 or 1.
  [[nodiscard]] Formula formula_at(Tick tick, int nudge) const {
    Parameters parameters = leg_.parameters;
    std::string& value = parameters[leg_.position].value;
    if (nudge != 0 || (tick > 0 && tick < last_tick)) {
      value = fmt::format("({0})+(({1})-({0}))*({2}+({3})*2^(-{4}))/2^{5}", leg_.from, value, tick,
                          nudge, log_nudge, log_ticks);
    } else if (tick == 0) {
      value = leg_.from;
    }
    return Formula(expression_, named_by({expression_}, parameters));
  }

  static std::vector<Ball> series_at(Problem& problem, const Ball& x, std::size_t terms) {
    problem.evaluate(problem.whole(), x, terms, {model_bits});
    std::vector<Ball> series;
    series.reserve(terms);
    for (std::size_t j = 0; j < terms; ++j)
      series.push_back(problem.coefficient(problem.whole(), j));
    return series;
  }

  /// The root is a simple zero of derivative m - 1, which gives its velocity.
  [[nodiscard]] std::optional<Station> describe(Problem& problem, Tick tick,
                                                const RootFacts& root) const {
    constexpr std::size_t further_terms = 3;
    const auto m = static_cast<std::size_t>(root.multiplicity);
    const Ball& x = root.discs.centre;
    const int nudge = tick == last_tick ? -1 : 1;
    const Formula f = formula_at(tick, nudge);
    Problem nudged(f.program(), problem.is_complex() || f.is_complex(), continuation_digits,
                   deadline_);
    const std::vector<Ball> a = series_at(problem, x, m + further_terms + 1);
    const std::vector<Ball> b = series_at(nudged, x, m + 1);
    const auto rate = [&](std::size_t j) {
      return ((b[j] - a[j]) * Ball(nudge)).times_power_of_two(log_nudge);
    };
    const Ball order(root.multiplicity);
    const Ball velocity = -rate(m - 1) / (order * a[m]);
    const Ball lead_rate = (rate(m) + ((order + Ball(1)) * a[m + 1] * velocity)) / a[m];
    if (!lead_rate.is_finite()) return std::nullopt;
    Station station{tick, root.text, x, m, velocity.midpoint(), a[m].midpoint(), lead_rate.log2()};
    for (std::size_t k = 1; k <= further_terms; ++k) {
      station.log_room =
          std::min(station.log_room, (a[m].log2() - a[m + k].log2()) / static_cast<double>(k));
    }
    return station;
  }

  const std::string& expression_;
  const Leg& leg_;
  bool complex_;
  Deadline deadline_;
};

/// By how much the parameter changes in a tick; a value that holds the variable counts as 1.
Ball change_per_tick(const Leg& leg) {
  try {
    const std::string change =
        fmt::format("({})-({})", leg.parameters[leg.position].value, leg.from);
    return constant_ball(Constant(change, "", leg.parameters), 64).times_power_of_two(-log_ticks);
  } catch (const InputError&) {
    return Ball(1).times_power_of_two(-log_ticks);
  }
}

void travel(const std::string& expression, const Leg& leg, const Constant& root, Deadline deadline,
            Arrival& arrival) {
  const OperatorPrecision precision(model_bits);
  const Continuation continuation(expression, leg, root.is_complex(), deadline);
  const Ball start = constant_ball(root, model_bits).midpoint();
  std::optional<Station> here =
      continuation.station_near(0, start, Continuation::log_extent(start, start) - 20);
  if (!here) return;
  const Ball change = change_per_tick(leg);
  Ball velocity = arrival.heading.slope ? *arrival.heading.slope * change : here->velocity;
  const Tick longest_step = ((last_tick - 1) / static_cast<Tick>(leg.least_steps)) + 1;
  Tick step = longest_step;
  for (int attempt = 0; attempt < most_attempts && here->tick < last_tick; ++attempt) {
    // Well short of where the leading coefficient would vanish at its present rate.
    const double log_safe = std::clamp(-here->log_rate - 1.3, 0.0, double{log_ticks});
    step = std::min({step, last_tick - here->tick, static_cast<Tick>(std::exp2(log_safe))});
    const bool leaps = step < shortest_step && here->tick + step < last_tick;
    std::optional<Station> next =
        leaps ? continuation.after_leap(*here, velocity) : continuation.after_step(*here, step);
    if (!next) {
      if (leaps) return;
      step /= 4;
      continue;
    }
    arrival.has_set_out = true;
    if (next->multiplicity <= here->multiplicity) velocity = next->velocity;
    step = std::min(2 * (next->tick - here->tick), longest_step);
    here = std::move(next);
  }
  if (here->tick < last_tick) return;
  arrival.root = here->text;
  if (change.excludes_zero()) arrival.heading.slope = (velocity / change).midpoint();
}

}  // namespace

Arrival continue_root(const std::string& expression, const Leg& leg, const std::string& root,
                      const Heading& heading, Deadline deadline) {
  Arrival arrival{.heading = heading};
  try {
    travel(expression, leg, Constant(root), deadline, arrival);
  } catch (const InputError&) {
    arrival.root.reset();  // The formula cannot be read between the two values.
  } catch (const BudgetSpent&) {
    arrival.root.reset();
  }
  return arrival;
}

}  // namespace multizero::detail
