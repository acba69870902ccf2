#pragma once

#include "proof/system_certifier.hpp"
#include "search/system_polish.hpp"

namespace multizero::detail {

struct SystemFailure {
  Status status = Status::stalled;
  Balls where{};
  /// With `no_real_root`: the equations all but vanish at a singular point.
  bool is_near_miss = false;
};

/// Finds one root of a system: from the start if it can, and otherwise from others around it.
class SystemSearch {
 public:
  SystemSearch(SystemProblem& problem, int digits);

  std::optional<SystemRoot> near(const Balls& start);
  /// The most telling one so far
  [[nodiscard]] const std::optional<SystemFailure>& failure() const { return failure_; }

 private:
  enum class Upshot : std::uint8_t { walk_on, leave_walk, search_ended };

  /// Whether the search has ended, with a root or without.
  bool walk_from(const Balls& start, const Neighbourhood& place, SystemWalk::Manner manner);
  Upshot attempt(const Approach& approach);
  Upshot conclude(SystemPolisher polisher, const Approach& approach);
  Upshot leave_cluster(const SystemPolisher& polisher, const Approach& approach, double bits);
  bool finds_continuum(const Approach& approach);

  [[nodiscard]] bool has_met_continuum() const {
    return failure_ && failure_->status == Status::not_isolated;
  }
  void note(SystemFailure failure);

  SystemProblem& problem_;
  int digits_;
  /// The equations without their powers
  SystemEvaluator f_;
  GenericNumbers numbers_;
  Balls start_;
  /// Singular points at which the equations do not quite vanish
  std::vector<Balls> clusters_;
  int cluster_nesting_ = 0;
  int continuum_tests_ = 0;
  std::optional<SystemRoot> root_;
  std::optional<SystemFailure> failure_;
};

}  // namespace multizero::detail
