#include "search/black_box_terrain.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/watch.hpp"
#include "search/proposal.hpp"

namespace multizero::detail {

namespace {

/// A call cannot be cut short, and many functions are slow at larger arguments than these.
constexpr double log_usual_most = 1100;
constexpr double log_usual_least = -4096;

using Deeper = BlackBoxChecker::Deeper;

Conclusion conclusion_of(BlackBoxChecker::Ruling ruling, const Ball& x) {
  if (Root* root = std::get_if<Root>(&ruling)) return std::move(*root);
  if (const Miss* miss = std::get_if<Miss>(&ruling)) return failure_at(x, *miss);
  return {};
}

/// Newton-Anderson near a root, which needs no whole multiplicity. The error of a step is the
/// product of the last two, and each sample has just the bits for that.
class Refinement {
 public:
  Refinement(Terrain& terrain, const Candidate& candidate)
      : sampler_(terrain, {}), x_(candidate.x), accuracy_(candidate.accuracy) {}

  [[nodiscard]] const Ball& x() const { return x_; }
  /// Whether it has ended where f cannot be told from 0.
  [[nodiscard]] bool is_on_zero() const { return is_on_zero_; }
  /// After a failure: the zeros that it has run into, if that is what happened.
  [[nodiscard]] const std::optional<Cluster>& cluster() const { return cluster_; }

  bool reach(double goal) {
    constexpr int most_steps = 60;
    is_on_zero_ = false;
    for (int count = 0; count < most_steps && accuracy_ < goal && !is_on_zero_; ++count) {
      if (!advance(goal)) return false;
      Watch::report(Watch::Unit::digits, accuracy_ / bits_per_digit);
    }
    return accuracy_ >= goal || is_on_zero_;
  }

 private:
  bool advance(double goal) {
    const double bits = std::min(accuracy_, goal - accuracy_) + steering_bits;
    Sample here = sampler_.at(x_, bits);
    if (here.kind == Sample::Kind::undefined && last_) {
      // A root at the edge of the domain is passed by about the step's error.
      const Ball back = last_->x - x_;
      const double log_error = x_.log2() - accuracy_ + 12;
      if (log_error > back.log2() - 2) return false;
      here = sampler_.at(moved(x_, back.times_power_of_two(log_error - back.log2()), 8), bits);
    }
    if (here.kind == Sample::Kind::zero) {
      x_ = std::move(here.x);
      return is_on_zero_ = true;
    }
    if (!here.is_regular()) return fail_at(here);
    const std::optional<Proposal> proposal = step_from(here, bits);
    if (!proposal) return fail_at(here);
    const double log_step = proposal->step.log2();
    sampler_.terrain().count_iteration();
    const double log_size = here.x.log2();
    const double log_gap = (here.x - partner_).log2();
    // The scale of f's features shows in how far the last step was off.
    const double log_features =
        std::isnan(p_) ? log_size : std::min(log_size, log_last_step_ + log_last_gap_ - log_step);
    const double gain = std::clamp(log_features - log_gap - 4, 0.0, std::min(bits, last_bits_) - 8);
    accuracy_ = log_size - log_step + gain;
    x_ = moved(here.x, proposal->step, bits).snapped(log_size - accuracy_ - 24);
    p_ = proposal->p;
    log_last_step_ = log_step;
    log_last_gap_ = log_gap;
    last_bits_ = bits;
    last_ = std::move(here);
    return !x_.is_zero();
  }

  /// The secant goes to the last sample, or else to a new one on this side of the root, as the two
  /// sides of a kink may have different powers.
  std::optional<Proposal> step_from(const Sample& here, double bits) {
    const auto shrinks = [&](const Proposal& proposal) {
      return proposal.heads_for_root && proposal.step.log2() <= log_last_step_ - 1;
    };
    if (last_) {
      partner_ = last_->x;
      Proposal proposal = propose(here, last_, bits);
      if (shrinks(proposal) && std::abs(proposal.p - p_) < p_ / 64) return proposal;
    }
    const Sample behind = sampler_.at(moved(here.x, -here.w, steering_bits), bits);
    if (!behind.is_regular()) return std::nullopt;
    partner_ = behind.x;
    last_bits_ = bits;
    Proposal proposal = propose(here, behind, bits);
    return shrinks(proposal) ? std::optional(std::move(proposal)) : std::nullopt;
  }

  /// Inside a cluster, |f| is as large as the power law has it at the cluster's edge.
  bool fail_at(const Sample& here) {
    if (here.has_value() && last_ && p_ > 1.5 && here.log_f < last_->log_f)
      cluster_ = Cluster{here.x, log_last_step_ + ((here.log_f - last_->log_f) / p_)};
    return false;
  }

  Sampler sampler_;
  Ball x_;
  double accuracy_;
  std::optional<Sample> last_;
  Ball partner_;
  bool is_on_zero_ = false;
  double p_ = NAN;
  double log_last_step_ = infinity;
  double log_last_gap_ = infinity;
  double last_bits_ = infinity;
  std::optional<Cluster> cluster_;
};

}  // namespace

BlackBoxTerrain::BlackBoxTerrain(BlackBoxProblem& problem, const Ball& start)
    : problem_(problem),
      log_least_(std::min(log_usual_least, log_scale_of(start) - span())),
      log_most_(std::max(log_usual_most, log_scale_of(start) + span())) {}

/// A Newton step from a flat tail can lead to where one call never ends, as for exp(exp(x)).
double BlackBoxTerrain::log_longest_step(const Ball& x) const {
  const double log_size = std::max(x.log2(), 0.0);
  return log_size + std::max(4.0, log_size / 4);
}

/// A second quotient, over a shorter step at a higher precision, shows both errors of the first.
std::optional<BlackBoxProblem::Values> BlackBoxTerrain::by_differences(const Ball& x, long bits) {
  constexpr long gap = 32;
  const long working = std::max(2 * bits, x.length() + bits);
  std::optional<BlackBoxProblem::Values> found = problem_.estimate(x, working);
  if (!found || !found->value.excludes_zero()) return found;
  const OperatorPrecision precision(static_cast<double>(bits + gap));
  const auto quotient = [&](double side, long depth) -> Ball {
    const Ball h = Ball(side).times_power_of_two(log_scale_of(x) - static_cast<double>(depth));
    Ball beside;
    beside.set_sum(x, h, exact_bits);
    const auto other = problem_.call(beside, working + gap);
    return other ? (other->value - found->value.midpoint()) / h : Ball::unknown();
  };
  const long depth = working - bits;
  double side = 1;
  Ball slope = quotient(side, depth);
  if (!slope.is_finite()) slope = quotient(side = -1, depth);
  const Mag truncation = (slope - quotient(side, depth - 8)).upper();
  const Mag rounding =
      found->value.radius().times_power_of_two(depth - (gap / 2) - std::lround(log_scale_of(x)));
  found->slope = slope.widened(truncation + rounding, is_complex());
  return found;
}

bool BlackBoxTerrain::adopt_slopes(const Ball& x, double accuracy) {
  if (!problem_.has_slope()) return true;
  const long bits = whole_bits(accuracy);
  const auto given = problem_.estimate(x, bits, true);
  const auto measured = by_differences(x, bits);
  uses_slopes_ = !given || !measured || !measured->value.excludes_zero() ||
                 given->slope.overlaps(measured->slope);
  return uses_slopes_;
}

Terrain::Reading BlackBoxTerrain::read(const Ball& x, long bits, const Factor* /*part*/) {
  const bool is_out_of_range = log_scale_of(x) < log_least_ || is_beyond_reach(x);
  std::optional<BlackBoxProblem::Values> found;
  if (!is_out_of_range)
    found = uses_slopes_ ? problem_.estimate(x, bits, true) : by_differences(x, bits);
  last_ = found.value_or(BlackBoxProblem::Values{Ball::unknown(), Ball::unknown()});
  return {last_.value, last_.slope, !found && !is_out_of_range, is_out_of_range};
}

std::optional<Candidate> BlackBoxTerrain::candidate_ahead(const Sample& /*here*/, const Ball& step,
                                                          const Ball& target) {
  constexpr double least_accuracy = 6;
  const double accuracy = target.log2() - step.log2();
  if (accuracy < least_accuracy) return std::nullopt;
  return Candidate{.x = target, .log_reach = step.log2(), .accuracy = accuracy};
}

std::optional<Candidate> BlackBoxTerrain::candidate_at(const Ball& x) {
  return Candidate{.x = x, .log_reach = -infinity, .accuracy = infinity};
}

/// A point at which f seemed to be 0 was no root, as happens at a high multiplicity that is
/// multiplied out. Returns whether there is more precision to be had.
bool BlackBoxTerrain::test_zeros_deeper() {
  constexpr long deepest = 64;
  if (zero_test_factor_ >= deepest) return false;
  zero_test_factor_ *= 4;
  return true;
}

double BlackBoxTerrain::most_accuracy() const {
  return 4 * static_cast<double>(problem_.zero_test_bits());
}

Conclusion BlackBoxTerrain::rule_on_exact(const Ball& x, int digits) {
  BlackBoxChecker checker(problem_, digits);
  BlackBoxChecker::Ruling ruling = Deeper{checker.least_accuracy()};
  for (const Deeper* deeper = nullptr;
       (deeper = std::get_if<Deeper>(&ruling)) != nullptr && deeper->accuracy < most_accuracy();) {
    ruling = checker.at(x, deeper->accuracy);
  }
  return conclusion_of(std::move(ruling), x);
}

Conclusion BlackBoxTerrain::conclude(const Candidate& candidate, int digits) {
  if (candidate.log_reach == -infinity) {
    Conclusion conclusion = rule_on_exact(candidate.x, digits);
    const Failure* failure = std::get_if<Failure>(&conclusion);
    const bool is_open =
        failure != nullptr ? failure->is_tentative : !std::holds_alternative<Root>(conclusion);
    if (!is_open || candidate.x.is_zero() || !test_zeros_deeper()) return conclusion;
    return conclude({.x = candidate.x, .accuracy = steering_bits}, digits);
  }
  BlackBoxChecker checker(problem_, digits);
  Refinement refinement(*this, candidate);
  for (double goal = checker.least_accuracy(); goal < most_accuracy();) {
    if (!refinement.reach(goal + 8)) {
      if (refinement.cluster()) return *refinement.cluster();
      return {};
    }
    BlackBoxChecker::Ruling ruling = checker.at(refinement.x(), goal);
    const Miss* miss = std::get_if<Miss>(&ruling);
    // The point may be less accurate than it seemed, and then a further step shows what is there.
    if (miss != nullptr && miss->is_tentative) ruling = Deeper{2 * goal};
    const Deeper* deeper = std::get_if<Deeper>(&ruling);
    if (deeper == nullptr) return conclusion_of(std::move(ruling), refinement.x());
    if (refinement.is_on_zero()) test_zeros_deeper();
    goal = deeper->accuracy;
  }
  return Failure{.status = Status::precision_exhausted, .where = refinement.x()};
}

Conclusion BlackBoxTerrain::conclude_in(const Ball& ball, int digits) {
  if (!ball.excludes_zero()) return rule_on_exact(Ball(), digits);
  const Ball x = ball.midpoint();
  return conclusion_of(BlackBoxChecker(problem_, digits).at(x, ball.accuracy()), x);
}

}  // namespace multizero::detail
