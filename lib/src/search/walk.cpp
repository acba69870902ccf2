#include "search/walk.hpp"

#include <algorithm>
#include <cmath>

#include "search/stride.hpp"

namespace multizero::detail {

namespace {

/// A double still holds this logarithm of |f| to a fraction of a unit.
constexpr double log_f_range = 0x1p50;
/// Along a tail, |f| that has fallen by this many bits is heading for 0, not levelling out.
constexpr double log_tail_fall = 64;
/// Out of steps, a walk was on a tail if it receded this often in a row, or |f| fell this far.
constexpr int steps_of_a_tail = 20;
constexpr double log_endless_fall = 1e6;
/// A walk steps aside from this many zeros of f'. If it comes back again, that is where it leads.
constexpr int most_sidesteps = 2;

class Walk {
 public:
  Walk(Sampler& sampler, Sample start, std::optional<Bracket> bracket, const WalkLimits& limits)
      : sampler_(sampler),
        limits_(limits),
        start_(start),
        here_(std::move(start)),
        bracket_(std::move(bracket)),
        handover_(sampler, limits) {
    if (bracket_ && bracket_->far().is_regular()) other_ = bracket_->far();
  }

  WalkResult run() {
    std::optional<Ending> end;
    for (int count = 0; count < limits_.steps && !end; ++count) {
      end = here_.kind == Sample::Kind::zero ? finish_on_zero() : advance();
    }
    // Towards a cusp the steps shrink only slowly, but the kernel can say what the bracket holds.
    if (!end && bracket_ && bracket_->far().has_value())
      end = handover_.look_around(here_.x, (bracket_->far().x - here_.x).log2(), nullptr);
    return {std::move(end).value_or(failure(status_when_out_of_steps())),
            guarded_ || stride_.has_intervened() || handover_.jumped_to_origin()};
  }

 private:
  [[nodiscard]] Failure failure(Status status) const { return {status, here_.x}; }

  [[nodiscard]] Status tail_status() const {
    return here_.log_f < start_.log_f - log_tail_fall ? Status::flat_tail : Status::diverged;
  }

  [[nodiscard]] Status status_when_out_of_steps() const {
    if (stride_.receding() > steps_of_a_tail || here_.log_f < start_.log_f - log_endless_fall) {
      return tail_status();
    }
    const bool at_edge = bracket_ && bracket_->far().kind == Sample::Kind::undefined;
    return at_edge ? Status::domain_error : Status::iteration_limit;
  }

  std::optional<Ending> finish_on_zero() {
    // A tail such as that of erf(x) - 1 sinks below any precision, without being exactly zero.
    const bool sank = other_ && here_.bits >= sampler_.terrain().zero_test_bits();
    if (sampler_.vanishes_beside(here_.x)) {
      Status status = sank ? Status::flat_tail : Status::precision_exhausted;
      if (!sank && sampler_.is_zero_function_at(here_.x)) status = Status::identically_zero;
      return Failure{.status = status, .where = here_.x, .is_zero_stretch = true};
    }
    if (auto end = handover_.on_zero(here_.x, other_ ? &*other_ : nullptr)) return end;
    return failure(sank ? Status::flat_tail : handover_.last_word());
  }

  /// Where w changes fast, as near a zero of f', a Newton step could pass many roots.
  double log_first_limit() {
    if (other_ || stride_.is_damped()) return infinity;
    if (here_.w.log2() > sampler_.terrain().log_longest_step(here_.x)) return limits_.log_scale - 1;
    const Sample probe = sampler_.at(moved(here_.x, here_.w.times_power_of_two(-4), steering_bits));
    const bool trustworthy = probe.is_regular() && (probe.w - here_.w).log2() < here_.w.log2() - 2;
    return trustworthy ? infinity : limits_.log_scale - 1;
  }

  Ball free_target(const Proposal& proposal, bool steady) {
    Ball step = stride_.limit(proposal, here_, steady, log_first_limit());
    if (const double excess = step.log2() - sampler_.terrain().log_longest_step(here_.x);
        excess > 0) {
      step = step.times_power_of_two(-excess);
      guarded_ = true;
    }
    return moved(here_.x, step, accuracy_);
  }

  Ball target_within(Bracket& bracket, const Proposal& proposal) {
    // A sign change may be a pole's, which the step for a negative p then finds quickly.
    const bool usable =
        proposal.heads_for_root || (proposal.heads_for_pole() && bracket.has_sign_change(here_));
    const Ball& step = usable ? proposal.step : here_.w;
    if (bracket.admits(here_, step)) return moved(here_.x, step, accuracy_);
    guarded_ = true;
    return bracket.split(here_, handover_.depth());
  }

  std::optional<Ending> advance() {
    const Proposal proposal = propose(here_, other_, accuracy_);
    const bool steady = proposal.is_steady(std::exchange(last_p_, proposal.p));
    if (other_ && proposal.heads_for_root) {
      const bool converging = steady || proposal.step.log2() < stride_.log_last_step() - 2;
      const Ball target = moved(here_.x, proposal.step, accuracy_);
      if (auto end = handover_.on_step(here_, proposal.step, target, converging)) return end;
    }
    const Ball target =
        bracket_ ? target_within(*bracket_, proposal) : free_target(proposal, steady);
    const Ball step = (target - here_.x).midpoint();
    if (step.is_zero() || (target - start_.x).log2() > limits_.log_leash) {
      return failure(Status::stalled);
    }
    // The next step will be shorter again by about this one's gain, times the golden ratio.
    const double gain = other_ ? std::max(stride_.log_last_step() - step.log2(), 0.0) : 0;
    accuracy_ = std::min(steering_bits + (5 * gain), handover_.depth() + 64);
    sampler_.terrain().count_iteration();
    Sample next = sampler_.at(target, accuracy_);
    if (next.kind == Sample::Kind::stationary && ++sidesteps_ <= most_sidesteps) {
      next = sampler_.at(moved(here_.x, step * Ball(15.0 / 16), steering_bits), accuracy_);
    }
    if (auto end = absorb(std::move(next), step.log2())) return end;
    return here_.is_regular() ? judge_position() : std::nullopt;
  }

  /// Far along a tail f' is lost to underflow or rounding, which is no sign of a minimum.
  [[nodiscard]] bool is_end_of_tail(const Sample& next, double log_step) const {
    if (bracket_ || stride_.receding() == 0) return false;
    if (sampler_.terrain().is_beyond_reach(next.x)) return true;
    return log_step > stride_.log_last_step() && next.kind == Sample::Kind::stationary &&
           next.sign == here_.sign && !is_higher(next, here_);
  }

  std::optional<Ending> absorb(Sample next, double log_step) {
    const bool real = !sampler_.terrain().is_complex();
    const bool downhill = next.is_regular() && !is_higher(next, here_);
    if (next.kind == Sample::Kind::zero ||
        (!bracket_ && downhill && !(real && encloses_something(here_, next)))) {
      other_ = std::exchange(here_, std::move(next));
      stride_.record_descent();
    } else if (is_end_of_tail(next, log_step)) {
      return failure(tail_status());
    } else if (real) {
      guarded_ = guarded_ || !downhill;
      narrow_bracket(std::move(next));
    } else {
      return back_off(next, log_step);
    }
    stride_.record_step(log_step);
    return std::nullopt;
  }

  /// A complex step went uphill.
  std::optional<Ending> back_off(const Sample& next, double log_step) {
    guarded_ = true;
    // A step can land exactly on a singular point, which damping would only creep up to.
    if (next.kind == Sample::Kind::undefined) {
      if (auto end = handover_.on_singular_point(next.x, &here_)) return end;
    }
    if (stride_.damp(log_step)) return std::nullopt;
    return failure(Status::stalled);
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

  std::optional<Ending> judge_position() {
    const double log_x = here_.x.log2();
    if (log_x > log_x_range || here_.log_f < -log_f_range) {
      return failure(stride_.receding() > 0 || log_x <= log_x_range ? tail_status()
                                                                    : Status::overflow);
    }
    if (!bracket_) return std::nullopt;
    const Sample& far = bracket_->far();
    const double log_width = (far.x - here_.x).log2();
    if (const std::optional<Status> status = bracket_->verdict(here_, sampler_.terrain().span())) {
      // At a minimum f0 + a t^2, the Newton step is f0/(2 a t), and the zeros are at i sqrt(f0/a).
      return Failure{*status, here_.x, (here_.w.log2() + log_width) / 2};
    }
    if (log_width >= std::max(log_x - handover_.depth(), -log_x_range)) return std::nullopt;
    if (auto end = handover_.on_singular_point(here_.x, nullptr)) return end;
    if (handover_.look_deeper()) return std::nullopt;
    const Status status = far.has_value() ? Status::no_real_root : Status::domain_error;
    return Failure{bracket_->has_sign_change(here_) ? Status::discontinuity : status, far.x};
  }

  Sampler& sampler_;
  const WalkLimits& limits_;
  Sample start_;
  Sample here_;
  std::optional<Sample> other_;
  std::optional<Bracket> bracket_;
  Stride stride_;
  Handover handover_;
  /// The bits of w and of the step that the rate of convergence needs.
  double accuracy_ = steering_bits;
  double last_p_ = NAN;
  int sidesteps_ = 0;
  bool guarded_ = false;
};

}  // namespace

WalkResult walk(Sampler& sampler, Sample start, std::optional<Sample> far,
                const WalkLimits& limits) {
  std::optional<Bracket> bracket;
  if (far) bracket.emplace(std::move(*far)).leave_plateau(sampler, start);
  if (start.is_regular() || start.kind == Sample::Kind::zero) {
    return Walk(sampler, std::move(start), std::move(bracket), limits).run();
  }
  Status status = start.has_value() ? Status::zero_derivative : Status::domain_error;
  // Flat on both sides of a sign change that halving did not resolve
  if (start.has_value() && bracket && bracket->has_sign_change(start))
    status = Status::discontinuity;
  if (start.kind == Sample::Kind::out_of_range) status = Status::overflow;
  return {Failure{status, std::move(start.x)}, true};
}

}  // namespace multizero::detail
