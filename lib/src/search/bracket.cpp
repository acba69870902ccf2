#include "search/bracket.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

bool points_to(const Sample& from, const Sample& to) {
  return from.is_regular() && from.w.sign() == (to.x - from.x).sign();
}

bool is_higher(const Sample& a, const Sample& b) {
  return a.log_f > b.log_f + (1e-13 * (1 + std::abs(b.log_f)));
}

bool encloses_something(const Sample& from, const Sample& to) {
  if (from.has_value() && to.has_value() && to.sign != from.sign) {
    return from.is_regular() || !to.is_regular();  // The end with a slope is the one to start from.
  }
  return points_to(from, to) && (!to.has_value() || points_to(to, from) || is_higher(to, from));
}

void Bracket::leave_plateau(Sampler& sampler, Sample& here) {
  constexpr double most_halvings = 4000;  // A step steeper than this counts as a jump.
  for (long left = whole_bits(std::min(sampler.terrain().span(), most_halvings) + 64);
       left > 0 && here.kind == Sample::Kind::stationary; --left) {
    const Ball half = (far_.x - here.x).midpoint().times_power_of_two(-1);
    Sample middle = sampler.at(moved(here.x, half, steering_bits));
    if (middle.has_value() && middle.sign != here.sign) {
      far_ = std::move(middle);
      if (far_.is_regular()) std::swap(here, far_);
    } else {
      here = std::move(middle);
    }
  }
}

bool Bracket::admits(const Sample& here, const Ball& step) {
  const Ball width = far_.x - here.x;
  const double log_step = step.log2();
  const bool inside = step.is_finite() && step.sign() == width.sign() && log_step < width.log2();
  splitting_ = !inside || log_step > log_step_before_last_ - 1;
  log_step_before_last_ = log_last_step_;
  log_last_step_ = splitting_ ? width.log2() - 1 : log_step;
  return !splitting_;
}

Ball Bracket::split(const Sample& here, double depth) {
  splitting_ = true;
  const int signs = here.x.sign() * far_.x.sign();
  if (signs < 0) return {};
  const double log_here = here.x.log2();
  const double log_far = far_.x.log2();
  if (signs > 0 && std::abs(log_here - log_far) > 4) {
    return Ball(here.x.sign()).times_power_of_two((log_here + log_far) / 2);
  }
  // After a few halvings towards the same end, close in on it with doubling exponents.
  const Ball& anchor = streak_moves_far_ ? here.x : far_.x;
  const Ball& other = streak_moves_far_ ? far_.x : here.x;
  const Ball width = (other - anchor).midpoint();
  const double room = std::max(width.log2() - anchor.log2() + depth + 2, 1.0);
  const double shrink = std::min(std::exp2(std::clamp(streak_ - 2, 0, 26)), std::ceil(room));
  return moved(anchor, width.times_power_of_two(-shrink), steering_bits);
}

void Bracket::narrow(Sample& here, Sample inside) {
  ++samples_since_least_;
  if (inside.is_regular() && inside.w.log2() < least_log_w_ - 0.5) {
    least_log_w_ = inside.w.log2();
    samples_since_least_ = 0;
  }
  bool moves_far = !inside.is_regular() || inside.sign != here.sign;
  if (!moves_far && !has_sign_change(here)) moves_far = encloses_something(here, inside);
  streak_ = splitting_ && moves_far == streak_moves_far_ ? streak_ + 1 : 0;
  streak_moves_far_ = moves_far;
  (moves_far ? far_ : here) = std::move(inside);
  if (far_.is_regular() && encloses_something(far_, here) && is_higher(here, far_)) {
    std::swap(here, far_);
    streak_moves_far_ = !streak_moves_far_;
  }
}

std::optional<Status> Bracket::verdict(const Sample& here, double span) const {
  const double log_width = (far_.x - here.x).log2();
  const double excess = here.w.log2() - log_width;
  if (has_sign_change(here)) {
    const bool repelled = !points_to(here, far_) && !points_to(far_, here) && excess < 2;
    if (repelled && here.w.log2() < here.x.log2() - span - 100) return Status::pole;
    const bool steep_enough = excess > span + 100 && samples_since_least_ > 100;
    return steep_enough ? std::optional(Status::discontinuity) : std::nullopt;
  }
  if (!points_to(here, far_)) return Status::pole;  // A sign change that ended at a gap in f.
  // At the edge of sqrt(x) + 1, w falls for ever, but far more slowly than the width.
  const bool level = (samples_since_least_ >= 10 && excess >= 6) || excess > span + 1000;
  if (!level) return std::nullopt;
  if (far_.kind == Sample::Kind::out_of_range) return Status::overflow;
  return far_.has_value() ? Status::no_real_root : Status::domain_error;
}

}  // namespace multizero::detail
