#include "search/polish.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

/// The highest rung that one step can reach, on a ladder that ends exactly at the target. A step of
/// order k multiplies the bits by k.
Rung next_rung(double accuracy, double target, bool may_be_cubic) {
  constexpr double lowest = 50;
  // Below this, the further term costs as much as it saves.
  constexpr double least_cubic_bits = 1200;
  for (double rung = target;;) {
    const double half = std::ceil(rung / 2) + 1;
    if (rung <= lowest || half <= accuracy) return {std::max({rung, accuracy, lowest})};
    // The proof's bound on the remainder is some bits coarser with a further term.
    const double third = std::ceil(rung / 3) + 6;
    const bool is_cubic = may_be_cubic && rung >= least_cubic_bits;
    if (is_cubic && third <= accuracy) return {rung, 3};
    rung = is_cubic ? third : half;
  }
}

/// Further derivatives of an elementary function cost far less than its value. Those of a
/// polynomial cost as much, and those of a special function may cost more.
bool has_cheap_derivatives(const Problem& problem, const Function& g) {
  const auto is_transcendental = [&](NodeId id) { return problem.tape()[id].is_function(); };
  return !problem.is_costly() && std::ranges::any_of(g.plan, is_transcendental);
}

/// Turns Newton's step for derivative q - 1 into Chebyshev's.
void add_curvature(Ball& step, std::span<const Ball> a, std::size_t q, long step_bits,
                   long term_bits) {
  Ball term;
  term.set_quotient(a[q + 1], a[q], term_bits);
  for (const Ball& factor : {step, step, Ball(static_cast<double>(q + 1) / 2)})
    term.set_product(term, factor, term_bits);
  step.set_difference(step, term, step_bits);
}

}  // namespace

std::optional<double> visible_spread(const std::vector<Ball>& coefficients, std::size_t order) {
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
      has_cheap_derivatives_(has_cheap_derivatives(problem, g_)),
      x_(candidate.x),
      accuracy_(candidate.accuracy),
      log_reach_(candidate.log_reach) {}

bool Polisher::origin_is_undecided() const {
  return std::any_of(expansion_.coefficients().begin(), expansion_.coefficients().end() - 1,
                     [](const Ball& a) { return !a.is_zero() && a.accuracy() < 60; });
}

/// The step to a rung, at whatever precision cancellation demands.
bool Polisher::evaluate_step(Rung rung, Ball& step) {
  const double goal = rung.bits;
  const std::vector<Ball>& coefficients = expansion_.coefficients();
  for (int blind_tries = 0;;) {
    const long bits = whole_bits(goal + 10 + cancellation_);
    // The slope only meets the step, which is half as long as the new x.
    const long step_bits = whole_bits(goal - std::max(std::min(accuracy_, goal), 0.0) + 32);
    const long drop = order_ == 1 && cancellation_ == 0 ? std::max<long>(bits - step_bits, 0) : 0;
    expansion_.evaluate(problem_, g_, x_, order_ + rung.order - 1, {bits, drop});
    step.set_quotient(coefficients[order_ - 1], coefficients[order_], bits - drop);
    step.negate();
    if (order_ > 1) step.divide_by(static_cast<long>(order_), bits);

    if (rung.order > 2)
      add_curvature(step, coefficients, order_, step_bits, whole_bits(goal - (2 * accuracy_) + 64));

    const bool last_resort = cancellation_ >= static_cast<double>(problem_.zero_test_bits());
    if (!step.is_finite()) {
      if (coefficients[order_].is_zero() || ++blind_tries > 6 || last_resort) return false;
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
  Ball step;
  for (int count = 0; count < 80; ++count) {
    if (accuracy_ >= bits && !confirm && !x_.is_zero()) return Result::done;
    const bool is_near = !confirm && !x_.is_zero() && accuracy_ >= 40;
    const Rung rung = next_rung(accuracy_, bits, is_near && has_cheap_derivatives_);
    const double goal = rung.bits;
    if (!evaluate_step(rung, step)) return Result::failed;
    problem_.count_iteration();
    const double log_x = x_.log2();
    const double log_step = step.upper().log2();
    if (const std::optional<double> spread = visible_spread(expansion_.coefficients(), order_)) {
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

    x_.set_sum(x_, step, whole_bits(goal + 8));
    const double log_new = x_.log2();
    if (log_new < log_step - 2 && !std::exchange(visited_origin_, true)) {
      // A zero at the origin has no significant digits to gain: look there directly.
      x_ = Ball();
      accuracy_ = 0;
      continue;
    }
    x_ = x_.snapped(log_new - goal - 2);
    if (from_origin) cancellation_ = 0;
    const double measured = log_new - log_step;
    if (confirm && measured >= bits - 4) return Result::done;
    accuracy_ = std::min(goal, (static_cast<double>(rung.order) * measured) + 4);
    if (confirm) accuracy_ = std::min(accuracy_, bits);
  }
  return Result::failed;
}

}  // namespace multizero::detail
