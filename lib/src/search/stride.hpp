#pragma once

#include "search/proposal.hpp"

namespace multizero::detail {

/// Limits the steps of a walk that no bracket confines. Lengths are base-2 logarithms.
class Stride {
 public:
  /// The proposal, or what is safe to take instead. A first step is cut to `log_first_limit`.
  Ball limit(Proposal proposal, const Sample& here, bool steady, double log_first_limit);

  void record_step(double log_step) { log_last_step_ = log_step; }
  void record_descent();
  /// After a complex step that raised |f|. Returns whether a shorter one is worth a try.
  bool damp(double log_step);

  [[nodiscard]] double log_last_step() const { return log_last_step_; }
  /// Steps in a row along a tail or away from a pole.
  [[nodiscard]] int receding() const { return receding_; }
  [[nodiscard]] bool is_damped() const { return log_damped_ < infinity; }
  [[nodiscard]] bool has_intervened() const { return has_intervened_; }

 private:
  /// A step may be 8 times the last, and more each time that this limit binds.
  static constexpr double usual_growth = 3;

  double log_last_step_ = -infinity;
  double growth_ = usual_growth;
  double log_damped_ = infinity;
  double damping_ = 1;
  int receding_ = 0;
  bool has_intervened_ = false;
};

}  // namespace multizero::detail
