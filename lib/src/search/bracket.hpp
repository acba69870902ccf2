#pragma once

#include <optional>

#include "search/sampler.hpp"

namespace multizero::detail {

/// Whether |f| falls from the regular, real sample `from` towards `to`.
bool points_to(const Sample& from, const Sample& to);

/// Whether |f| is larger at `a` than at `b`, by more than the rounding of its logarithm.
bool is_higher(const Sample& a, const Sample& b);

/// Whether f changes sign or |f| has a minimum between `from` and `to`, or falls towards the edge
/// of its domain. Each of these is worth a closer look.
bool encloses_something(const Sample& from, const Sample& to);

/// The far end of a real interval that a walk may not leave; the walk's position is the other end.
/// It keeps a sign change if it has one, and otherwise a minimum of |f|.
class Bracket {
 public:
  explicit Bracket(Sample far) : far_(std::move(far)) {}

  [[nodiscard]] const Sample& far() const { return far_; }
  [[nodiscard]] bool has_sign_change(const Sample& here) const {
    return far_.has_value() && far_.sign != here.sign;
  }

  /// Where f is flat at `here`, halves the sign change until there is a slope to walk on.
  void leave_plateau(Sampler& sampler, Sample& here);

  /// `step`, if it stays inside and the steps keep shrinking.
  [[nodiscard]] bool admits(const Sample& here, const Ball& step);

  /// The point to try instead. It differs from each end within the first `depth` bits, or so.
  Ball split(const Sample& here, double depth);

  /// Makes `inside` one of the ends; `here` stays regular.
  void narrow(Sample& here, Sample inside);

  /// The reason to give up, if the ends show that no root is between them.
  [[nodiscard]] std::optional<Status> verdict(const Sample& here, double span) const;

 private:
  Sample far_;
  /// How many splits in a row have moved the same end, and where the other has stayed.
  int streak_ = 0;
  bool streak_moves_far_ = false;
  bool splitting_ = false;
  double log_step_before_last_ = infinity;
  double log_last_step_ = infinity;
  /// Newton steps shrink towards a root, and grow towards a positive minimum.
  double least_log_w_ = infinity;
  int samples_since_least_ = 0;
};

}  // namespace multizero::detail
