#pragma once

#include "analysis/orbits.hpp"

namespace multizero::detail {

/// Decides the fates of a grid, and sees to it that rounding does not.
class PlanePainter {
 public:
  /// The arguments must outlive it.
  PlanePainter(const Box& box, const OrbitRules& rules, const BasinsOptions& options);

  /// `multiplicity` is the highest among the roots. Doubts go to the result's notes and warnings.
  void add_planes(std::span<const Dynamics> all, double multiplicity, Basins& result) const;

 private:
  struct Job {
    const Dynamics* dynamics;
    std::span<Fate> fates;
    /// Those to follow, in the order of the fates; null for all.
    const std::vector<std::size_t>* points = nullptr;
  };

  void follow(std::span<const Job> jobs, std::optional<int> digits, const Progress& progress) const;
  [[nodiscard]] std::vector<Fate> fates_at(const Dynamics& dynamics,
                                           const std::vector<std::size_t>& points,
                                           int digits) const;
  void repaint(const Dynamics& dynamics, const std::vector<std::size_t>& points, int digits,
               Plane& plane) const;
  void check_rounding(const Dynamics& dynamics, int check_digits, Plane& plane,
                      Basins& result) const;

  const Box& box_;
  const OrbitRules& rules_;
  const BasinsOptions& options_;
};

}  // namespace multizero::detail
