#include "search/polish.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/watch.hpp"

namespace multizero::detail {

namespace {

/// The bits from which a step of this order reaches `bits`. The proof's bound on the remainder is
/// 10 bits coarser with each further term.
double foot_of(double bits, std::size_t order) {
  const auto k = static_cast<double>(order);
  return std::ceil((bits + (10 * (k - 2))) / k) + 1;
}

/// The order of the step to so many bits. Further derivatives of an elementary function cost far
/// less than its value, while those of a special function may cost more. At a low precision, what
/// counts is the number of evaluations.
std::size_t highest_order(Cost cost, double bits) {
  if (cost == Cost::special) return 2;
  if (bits < 500) return 5;
  return cost == Cost::elementary ? 4 : 3;
}

/// The highest rung that one step can reach, on a ladder that ends exactly at the target. A step of
/// order k multiplies the bits by k.
Rung next_rung(double accuracy, double target, Cost cost) {
  constexpr double lowest = 50;
  for (double rung = target;; rung = foot_of(rung, highest_order(cost, rung))) {
    for (std::size_t order = 2; order <= highest_order(cost, rung); ++order) {
      if (rung <= lowest || foot_of(rung, order) <= accuracy)
        return {std::max({rung, accuracy, lowest}), order};
    }
  }
}

Cost cost_of(const Problem& problem, const Function& g) {
  if (problem.is_costly()) return Cost::special;
  const auto is_transcendental = [&](NodeId id) {
    return problem.tape()[id].is_function() || problem.tape()[id].op == Op::power;
  };
  return std::ranges::any_of(g.plan, is_transcendental) ? Cost::elementary : Cost::rational;
}

}  // namespace

std::optional<double> visible_spread(Series coefficients, std::size_t order) {
  if (order < 2 || order >= coefficients.size()) return std::nullopt;
  const double log_leading = coefficients[order].upper().log2();
  const auto q = static_cast<double>(order);
  double spread = -infinity;
  for (std::size_t j = 0; j + 1 < order; ++j) {
    spread = std::max(
        spread, (coefficients[j].lower().log2() - log_leading) / (q - static_cast<double>(j)));
  }
  // For a single zero at the distance d, a_{q-1}/a_q is q d, which is more than any of the above.
  const double single = coefficients[order - 1].upper().log2() - coefficients[order].lower().log2();
  return spread > single + 2 ? std::optional(spread) : std::nullopt;
}

Polisher::Polisher(Problem& problem, const Candidate& candidate)
    : problem_(problem),
      g_(problem.factors()[candidate.factor]),
      order_(candidate.order),
      cost_(cost_of(problem, g_)),
      x_(candidate.x),
      accuracy_(candidate.accuracy),
      log_reach_(candidate.log_reach) {}

bool Polisher::origin_is_undecided() const {
  const Series a = problem_.series(g_);
  return std::ranges::any_of(a.first(std::min(a.size(), order_)), [](const Ball& term) {
    return !term.is_zero() && term.accuracy() < 60;
  });
}

/// The step to a rung, at whatever precision cancellation demands.
bool Polisher::evaluate_step(Rung rung, bool is_last) {
  const double goal = rung.bits;
  const Ball& step = last_step_.step();
  for (int blind_tries = 0;;) {
    // Each further term meets one more power of the step.
    const double spare = std::min(accuracy_, goal) - (rung.order > 2 ? 6 : 22);
    const Precision precision{whole_bits(goal + 10 + cancellation_),
                              cancellation_ == 0 && spare > 0 ? static_cast<long>(spare) : 0,
                              order_ - 1};
    last_step_.take(problem_, g_, x_, {order_ - 1, rung.order, precision, is_last});

    const bool last_resort = cancellation_ >= static_cast<double>(problem_.zero_test_bits());
    if (!step.is_finite()) {
      if (problem_.coefficient(g_, order_).is_zero() || ++blind_tries > 6 || last_resort)
        return false;
      cancellation_ = (3 * cancellation_) + 64 + problem_.span();
    } else if (x_.is_zero()) {
      if (last_resort || !origin_is_undecided()) return true;
      cancellation_ = static_cast<double>(problem_.zero_test_bits());
    } else {
      const double missing = step.radius().log2() - (x_.log2() - goal);
      if (missing <= 0) return true;
      if (last_resort) return false;
      cancellation_ += missing + 8;
    }
  }
}

Polisher::Result Polisher::refine(double bits, bool confirm) {
  if (log_reach_ == -infinity) return Result::done;
  double allowed = log_reach_ + 1;
  const Ball& step = last_step_.step();
  for (int count = 0; count < 80; ++count) {
    if (accuracy_ >= bits && !confirm && !x_.is_zero()) return Result::done;
    const bool is_near = !confirm && !x_.is_zero() && accuracy_ >= 40;
    // From afar, a higher order gains nothing over Newton's step.
    const Rung rung = next_rung(accuracy_, bits, is_near ? cost_ : Cost::special);
    const double goal = rung.bits;
    if (!evaluate_step(rung, goal >= bits)) return Result::failed;
    problem_.count_iteration();
    const double log_x = x_.log2();
    const double log_step = step.upper().log2();
    if (const std::optional<double> spread = visible_spread(problem_.series(g_), order_)) {
      log_spread_ = *spread;
      return Result::cluster;
    }
    const bool from_origin = x_.is_zero();
    if (step.is_zero() || (x_.is_zero() && !step.excludes_zero())) {
      log_reach_ = -infinity;
      return Result::done;
    }
    // Anything slower than quadratic convergence means that the order was guessed wrongly.
    const double noise = log_x - goal + 4;
    if (log_step > std::max(allowed, noise)) return Result::failed;
    allowed = std::max(log_step - 1.5, noise);

    const Ball& end = last_step_.end();
    const double log_new = end.log2();
    if (log_new < log_step - 2 && !std::exchange(visited_origin_, true)) {
      // A zero at the origin has no significant digits to gain: look there directly.
      x_ = Ball();
      accuracy_ = 0;
      continue;
    }
    if (end.is_real() && std::isfinite(log_new)) {
      x_.set_midpoint(end, whole_bits(goal + 3));
    } else {
      x_ = end.snapped(log_new - goal - 2);
    }
    if (from_origin) cancellation_ = 0;
    const double measured = log_new - log_step;
    if (confirm && measured >= bits - 4) return Result::done;
    accuracy_ = std::min(goal, (static_cast<double>(rung.order) * measured) + 4);
    if (confirm) accuracy_ = std::min(accuracy_, bits);
    Watch::report(Watch::Unit::digits, accuracy_ / bits_per_digit);
  }
  return Result::failed;
}

}  // namespace multizero::detail
