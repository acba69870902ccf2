#pragma once

#include <optional>
#include <variant>

#include "search/conclude.hpp"
#include "search/proposal.hpp"

namespace multizero::detail {

using Ending = std::variant<Failure, Root, Cluster>;

struct WalkLimits {
  int digits = 50;
  /// log2 of the size of the features to expect, which bounds a doubtful first step.
  double log_scale = 0;
  /// log2 of how far from its start the walk may go.
  double log_leash = infinity;
  /// A cluster at least this wide has been looked into already.
  double log_known_spread = infinity;
  int steps = 400;
};

/// Decides when a walk's position is worth a proof. Each call is empty if the walk must go on.
class Handover {
 public:
  Handover(Sampler& sampler, const WalkLimits& limits);

  /// At a point where f cannot be told from zero; `evidence` is an earlier sample, for p_k.
  std::optional<Ending> on_zero(const Ball& x, const Sample* evidence);

  /// With a step to `target` that heads for a root; `converging` if p or the steps have settled.
  std::optional<Ending> on_step(const Sample& here, const Ball& step, const Ball& target,
                                bool converging);

  /// Where the walk has closed in on a point at which f may not be analytic.
  std::optional<Ending> on_singular_point(const Ball& x, const Sample* evidence);

  /// The same for all within 2^log_radius of x.
  std::optional<Ending> look_around(const Ball& x, double log_radius, const Sample* evidence);

  /// What to report when the deepest look has found nothing.
  [[nodiscard]] Status last_word() const { return last_word_; }

  /// The bits to which such a point must be known first.
  [[nodiscard]] double depth() const { return depth_; }
  /// What yields nothing at one depth has a finer structure, which may hold a root. Returns whether
  /// a greater depth is allowed.
  bool look_deeper();

  /// Whether the walk was cut short at the origin, which it may have been heading past.
  [[nodiscard]] bool jumped_to_origin() const { return jumped_to_origin_; }

 private:
  [[nodiscard]] double deepest_look() const;
  std::optional<Ending> if_new(Conclusion conclusion, const Sample* evidence);
  Conclusion conclude_apart(const Candidate& candidate);

  Sampler& sampler_;
  const WalkLimits& limits_;
  double depth_;
  double log_retry_ = infinity;         ///< A failed proof is tried again below this step.
  double log_origin_retry_ = infinity;  ///< The same for the origin.
  bool jumped_to_origin_ = false;
  Status last_word_ = Status::precision_exhausted;
};

/// p_k for a root and an earlier iterate x with the Newton step w.
double estimate_multiplicity(const Root& root, const Ball& x, const Ball& w);

}  // namespace multizero::detail
