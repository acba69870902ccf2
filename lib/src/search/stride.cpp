#include "search/stride.hpp"

#include <algorithm>

namespace multizero::detail {

Ball Stride::limit(Proposal proposal, const Sample& here, bool steady, double log_first_limit) {
  const bool first = std::isnan(proposal.p);
  Ball step = std::move(proposal.step);
  double log_limit = infinity;
  if (is_damped()) {
    step = here.w;  // Only Newton's direction is sure to lead downhill.
    log_limit = log_damped_;
  } else if (first) {
    log_limit = log_first_limit;
  } else if (!proposal.heads_for_root) {
    step = here.w.times_power_of_two(receding_++);  // Ever faster along a tail.
    log_limit = log_last_step_ + growth_;
    has_intervened_ = true;
  } else {
    receding_ = 0;
    if (!steady) log_limit = log_last_step_ + growth_;
  }
  const double excess = step.log2() - log_limit;
  growth_ =
      excess > 0 && !first && !is_damped() ? std::min(2 * growth_, log_x_range) : usual_growth;
  if (excess <= 0) return step;
  has_intervened_ = true;
  return step.times_power_of_two(-excess);
}

void Stride::record_descent() {
  log_damped_ = infinity;
  damping_ = 1;
}

bool Stride::damp(double log_step) {
  // The cuts grow geometrically, so some twenty of them try every scale down to this many bits.
  constexpr double deepest_cut = 1e4;
  log_damped_ = log_step - damping_;
  damping_ *= 1.5;
  return damping_ <= deepest_cut;
}

}  // namespace multizero::detail
