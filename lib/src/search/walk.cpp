#include "search/walk.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/limits.hpp"
#include "multizero/methods/newton_anderson.hpp"
#include "search/cross_check.hpp"

namespace multizero::detail {

namespace {

constexpr double log_f_range = 0x1p50;

struct Proposal {
  Ball step;
  /// NaN for a first step.
  double p = NAN;
  /// Whether p is fit to be a multiplicity; a negative one means that a pole attracts.
  bool heads_for_root = true;
};

Proposal propose(const Sample& here, const std::optional<Sample>& other, double accuracy) {
  if (!other) return {here.w};
  const OperatorPrecision precision(accuracy + 32);
  newton_anderson::Stepper<Ball> stepper;
  stepper.displacement(other->x, other->w);
  const Ball step = stepper.displacement(here.x, here.w);
  const Ball p = stepper.multiplicity_estimate().value_or(Ball());
  // Along an exponential tail w is constant but for its last bits, which would make p mere noise.
  const bool constant_w = (here.w - other->w).log2() < here.w.log2() - 44;
  if (!step.is_finite() || constant_w) return {here.w, infinity, false};
  const double size = p.to_double();
  return {step.midpoint(), size, size > 0.01 && std::abs(p.imag_to_double()) < size};
}

class Walk {
 public:
  Walk(Sampler& sampler, Sample start, std::optional<Sample> far, const WalkLimits& limits)
      : sampler_(sampler),
        problem_(sampler.problem()),
        limits_(limits),
        start_(start.x),
        log_f_at_start_(start.log_f),
        here_(std::move(start)),
        depth_(cross_check_bits(problem_, limits.digits)) {
    if (!far) return;
    if (far->is_regular()) other_ = far;
    bracket_.emplace(std::move(*far));
  }

  WalkResult run() {
    for (int count = 0; count < limits_.steps && !end_; ++count) {
      if (here_.kind == Sample::Kind::zero) {
        finish_on_zero();
      } else {
        advance();
      }
    }
    if (!end_) fail(status_when_out_of_steps());
    return {std::move(end_).value_or(Failure{}), guarded_};
  }

 private:
  void fail(Status status) { end_ = Failure{status, here_.x}; }

  [[nodiscard]] Status tail_status() const {
    return here_.log_f < log_f_at_start_ - 64 ? Status::flat_tail : Status::diverged;
  }

  [[nodiscard]] Status status_when_out_of_steps() const {
    if (receding_ > 20 || here_.log_f < log_f_at_start_ - 1e6) return tail_status();
    const bool at_edge = bracket_ && bracket_->far().kind == Sample::Kind::undefined;
    return at_edge ? Status::domain_error : Status::iteration_limit;
  }

  /// Ends the walk if the conclusion is news.
  bool accept(Conclusion conclusion, const Sample* evidence) {
    if (Root* root = std::get_if<Root>(&conclusion)) {
      if (sampler_.is_known(root->discs.centre, root->discs.inner)) return false;
      if (evidence != nullptr) {
        root->solution.multiplicity_estimate =
            estimate_multiplicity(*root, evidence->x, evidence->w);
      }
      end_ = std::move(*root);
    } else if (Cluster* cluster = std::get_if<Cluster>(&conclusion)) {
      if (cluster->log_spread < limits_.log_known_spread - 2) end_ = std::move(*cluster);
    }
    return end_.has_value();
  }

  /// A disc that would swallow a known root is narrowed with more digits.
  Conclusion conclude_apart(const Candidate& candidate) {
    for (int digits = limits_.digits;; digits = (2 * digits) + 4) {
      Conclusion conclusion = conclude(problem_, candidate, digits);
      const Root* root = std::get_if<Root>(&conclusion);
      if (root == nullptr || !sampler_.is_known(root->discs.centre, root->discs.inner) ||
          sampler_.is_known(root->discs.centre, Mag()) || digits * bits_per_digit > depth_) {
        return conclusion;
      }
    }
  }

  bool accept_unproved(const Ball& x, const Sample* evidence) {
    std::optional<Root> root = cross_check(sampler_, x, limits_.digits);
    return root && accept(std::move(*root), evidence);
  }

  void finish_on_zero() {
    const Sample* evidence = other_ ? &*other_ : nullptr;
    // A tail such as that of erf(x) - 1 sinks below any precision, without being exactly zero.
    const bool sank = other_ && here_.bits >= problem_.zero_test_bits();
    if (sampler_.vanishes_beside(here_.x)) {
      fail(sank ? Status::flat_tail : Status::identically_zero);
      return;
    }
    const std::optional<Candidate> candidate = candidate_at(problem_, here_.x);
    if (candidate && accept(conclude_apart(*candidate), evidence)) return;
    if (accept_unproved(here_.x, evidence)) return;
    fail(sank ? Status::flat_tail : Status::precision_exhausted);
  }

  /// Near a zero of order q of a factor g, g'/g is q over the distance to it.
  std::optional<Candidate> candidate_for(const Proposal& proposal) {
    const std::vector<Factor>& factors = problem_.factors();
    problem_.evaluate(problem_.whole(), here_.x, 2, {here_.bits});
    std::size_t lead = 0;
    double order = 0;
    for (std::size_t k = 0; k < factors.size(); ++k) {
      const Ball share = -proposal.step * problem_.coefficient(factors[k], 1) /
                         problem_.coefficient(factors[k], 0);
      if (factors[k].exponent > 0 && share.is_finite() && share.to_double() > order &&
          std::abs(share.imag_to_double()) < 0.02) {
        order = share.to_double();
        lead = k;
      }
    }
    const double whole = std::round(order);
    if (whole < 1 || whole > limits::multiplied_out_multiplicity ||
        std::abs(order - whole) > 0.01) {
      return std::nullopt;
    }
    Ball x = moved(here_.x, proposal.step, accuracy_);
    const double log_step = proposal.step.log2();
    const double accuracy = std::max(x.log2() - log_step + 2, 0.0);
    return Candidate{std::move(x), lead, static_cast<std::size_t>(whole), log_step, accuracy};
  }

  /// Hands over to the proof once p has settled, or to the cross-check when x has.
  bool try_to_finish(const Proposal& proposal, bool steady) {
    const double log_step = proposal.step.log2();
    if ((steady || log_step < log_last_step_ - 2) && log_step < log_retry_) {
      if (const std::optional<Candidate> candidate = candidate_for(proposal)) {
        if (accept(conclude_apart(*candidate), &here_)) return true;
        log_retry_ = log_step - 4 - std::max(here_.x.log2() - log_step, 0.0) / 2;
      }
    }
    const Ball target = moved(here_.x, proposal.step, accuracy_);
    if (target.log2() < log_step - 3 && !std::exchange(tried_origin_, true) &&
        accept_unproved(Ball(), &here_)) {
      guarded_ = true;
      return true;
    }
    if (log_step > here_.x.log2() - depth_) return false;
    if (accept_unproved(target, &here_)) return true;
    if (!look_deeper()) fail(Status::precision_exhausted);
    return end_.has_value();
  }

  /// What failed the cross-check has a finer structure, which may hold a root.
  bool look_deeper() {
    depth_ *= 3;
    return depth_ < 3 * static_cast<double>(problem_.zero_test_bits());
  }

  /// Where w changes fast, as near a zero of f', a Newton step could pass many roots.
  bool first_step_is_trustworthy() {
    const Sample probe = sampler_.at(moved(here_.x, here_.w.times_power_of_two(-4), 48));
    return probe.is_regular() && (probe.w - here_.w).log2() < here_.w.log2() - 2;
  }

  /// The step to take when no bracket confines the walk.
  Ball free_step(Proposal proposal, bool steady) {
    Ball step = std::move(proposal.step);
    double log_limit = infinity;
    if (log_damped_ < infinity) {
      step = here_.w;  // Only Newton's direction is sure to lead downhill.
      log_limit = log_damped_;
    } else if (!other_) {
      if (!first_step_is_trustworthy()) log_limit = limits_.log_scale - 1;
    } else if (!proposal.heads_for_root) {
      step = here_.w.times_power_of_two(receding_++);  // Ever faster along a tail.
      log_limit = log_last_step_ + growth_;
      guarded_ = true;
    } else {
      receding_ = 0;
      if (!steady) log_limit = log_last_step_ + growth_;
    }
    const double excess = step.log2() - log_limit;
    growth_ =
        excess > 0 && other_ && log_damped_ == infinity ? std::min(2 * growth_, log_x_range) : 3;
    if (excess <= 0) return step;
    guarded_ = true;
    return step.times_power_of_two(-excess);
  }

  void advance() {
    const Proposal proposal = propose(here_, other_, accuracy_);
    // On a pure power, or a tight cluster seen from afar, the very first p is whole.
    const bool whole = proposal.p > 1.5 && proposal.p < 1e6 &&
                       std::abs(proposal.p - std::round(proposal.p)) < 1e-9;
    const bool steady = whole || std::abs(proposal.p - last_p_) < proposal.p / 20;
    last_p_ = proposal.p;
    if (other_ && proposal.heads_for_root && try_to_finish(proposal, steady)) return;

    Ball target;
    if (bracket_) {
      // A sign change may be a pole's, which the step for a negative p then finds quickly.
      const bool usable =
          proposal.heads_for_root || (proposal.p < -0.01 && bracket_->has_sign_change(here_));
      const Ball& step = usable ? proposal.step : here_.w;
      const bool admitted = bracket_->admits(here_, step);
      guarded_ = guarded_ || !admitted;
      target = admitted ? moved(here_.x, step, accuracy_) : bracket_->split(here_, depth_);
    } else {
      target = moved(here_.x, free_step(proposal, steady), accuracy_);
    }
    const Ball step = (target - here_.x).midpoint();
    if (step.is_zero() || (target - start_).log2() > limits_.log_leash) {
      fail(Status::stalled);
      return;
    }
    // The next step will be shorter again by about this one's gain, times the golden ratio.
    const double gain = other_ ? std::max(log_last_step_ - step.log2(), 0.0) : 0;
    accuracy_ = std::min(48 + (5 * gain), depth_ + 64);
    problem_.count_iteration();
    Sample next = sampler_.at(target, accuracy_);
    // Step aside from a zero of f', unless the walk keeps coming back to it.
    if (next.kind == Sample::Kind::stationary && ++stationary_landings_ <= 2) {
      next = sampler_.at(moved(here_.x, step * Ball(0.9375), 48), accuracy_);
    }
    absorb(std::move(next), step.log2());
    if (!end_ && here_.is_regular()) judge_position();
  }

  /// Far along a tail f' is lost to underflow or rounding, which is no sign of a minimum.
  [[nodiscard]] bool is_end_of_tail(const Sample& next, double log_step) const {
    return !bracket_ && receding_ > 0 && log_step > log_last_step_ &&
           next.kind == Sample::Kind::stationary && next.sign == here_.sign &&
           !is_higher(next, here_);
  }

  void absorb(Sample next, double log_step) {
    const bool real = !problem_.is_complex();
    const bool downhill = next.is_regular() && !is_higher(next, here_);
    if (next.kind == Sample::Kind::zero ||
        (!bracket_ && downhill && !(real && encloses_something(here_, next)))) {
      other_ = std::exchange(here_, std::move(next));
      log_damped_ = infinity;
      damping_ = 1;
    } else if (is_end_of_tail(next, log_step)) {
      fail(tail_status());
    } else if (real) {
      guarded_ = guarded_ || !downhill;
      narrow_bracket(std::move(next));
    } else {
      guarded_ = true;
      // A step can land exactly on a removable singularity, which damping would only creep up to.
      if (next.kind == Sample::Kind::undefined && accept_unproved(next.x, &here_)) return;
      log_damped_ = log_step - damping_;
      damping_ *= 1.5;
      if (damping_ > 1e4) fail(Status::stalled);
      return;
    }
    log_last_step_ = log_step;
  }

  /// The next secant joins the position with the newest other sample.
  void narrow_bracket(Sample next) {
    if (!bracket_) bracket_.emplace(next);
    Sample before = here_;
    std::optional<Sample> newest = next.is_regular() ? std::optional(next) : std::nullopt;
    bracket_->narrow(here_, std::move(next));
    if (before.x.compare(here_.x) != 0) {
      other_ = std::move(before);
    } else if (newest) {
      other_ = std::move(newest);
    }
  }

  void judge_position() {
    const double log_x = here_.x.log2();
    if (log_x > log_x_range || here_.log_f < -log_f_range) {
      fail(receding_ > 0 || log_x <= log_x_range ? tail_status() : Status::overflow);
      return;
    }
    if (!bracket_) return;
    const double log_width = (bracket_->far().x - here_.x).log2();
    if (const std::optional<Status> status = bracket_->verdict(here_, problem_.span())) {
      // At a minimum f0 + a t^2, the Newton step is f0/(2 a t), and the zeros are at i sqrt(f0/a).
      end_ = Failure{*status, here_.x, (here_.w.log2() + log_width) / 2};
    } else if (log_width < std::max(log_x - depth_, -log_x_range) &&
               !accept_unproved(here_.x, nullptr) && !look_deeper()) {
      const Sample& far = bracket_->far();
      const Status status = far.has_value() ? Status::no_real_root : Status::domain_error;
      end_ = Failure{bracket_->has_sign_change(here_) ? Status::discontinuity : status, far.x};
    }
  }

  Sampler& sampler_;
  Problem& problem_;
  const WalkLimits& limits_;
  Ball start_;
  double log_f_at_start_;
  Sample here_;
  std::optional<Sample> other_;
  std::optional<Bracket> bracket_;
  std::optional<std::variant<Failure, Root, Cluster>> end_;
  double depth_;
  double accuracy_ = 48;  ///< The bits of w and of the step that the rate of convergence needs.
  double last_p_ = NAN;
  double log_last_step_ = -infinity;
  double log_retry_ = infinity;   ///< A failed proof is tried again below this step.
  double growth_ = 3;             ///< log2 of how much a step may exceed the last.
  double log_damped_ = infinity;  ///< The limit on a complex step after one that raised |f|.
  double damping_ = 1;
  int receding_ = 0;  ///< Steps in a row along a tail or away from a pole.
  int stationary_landings_ = 0;
  bool tried_origin_ = false;
  bool guarded_ = false;
};

}  // namespace

WalkResult walk(Sampler& sampler, Sample start, std::optional<Sample> far,
                const WalkLimits& limits) {
  if (start.is_regular() || start.kind == Sample::Kind::zero) {
    return Walk(sampler, std::move(start), std::move(far), limits).run();
  }
  Status status = start.has_value() ? Status::zero_derivative : Status::domain_error;
  if (start.kind == Sample::Kind::out_of_range) status = Status::overflow;
  return {Failure{status, std::move(start.x)}, true};
}

double estimate_multiplicity(const Root& root, const Ball& x, const Ball& w) {
  return ((root.discs.centre - x) / w).to_double();
}

std::optional<Ball> attracting_pole(Sampler& sampler, const Ball& start) {
  Sample here = sampler.at(start);
  std::optional<Sample> other;
  for (int count = 0; count < 40 && here.is_regular(); ++count) {
    const Proposal proposal = propose(here, other, 200);
    Sample next = sampler.at(moved(here.x, proposal.step, 200), 200);
    const bool arrived =
        next.kind == Sample::Kind::undefined
            ? !is_analytic_on(sampler.problem(), sampler.problem().whole(), next.x) &&
                  sampler.at(moved(here.x, proposal.step * Ball(1.001), 200)).has_value()
            : next.is_regular() && next.w.log2() < next.x.log2() - 100;
    if (arrived && proposal.p < 0 && (!next.is_regular() || next.log_f > here.log_f)) return next.x;
    other = std::exchange(here, std::move(next));
  }
  return std::nullopt;
}

}  // namespace multizero::detail
