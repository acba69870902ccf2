#pragma once

#include <optional>
#include <vector>

#include "search/walk.hpp"

namespace multizero::detail {

/// Turning by this angle again and again spreads starts evenly around a circle.
inline constexpr double golden_angle = 2.399963229728653;

/// Chooses where walks start: into clusters, and outwards from a start that did not work.
class Search {
 public:
  Search(Terrain& terrain, int digits, std::vector<const RootFacts*> known_roots = {})
      : sampler_(terrain, std::move(known_roots)), digits_(digits) {}

  /// A root near `start`, by every means.
  std::optional<Root> near(const Ball& start);

  /// The root that one short walk within 2^log_radius of `start` leads to.
  std::optional<Root> within(const Ball& start, double log_radius, int steps);

  /// The first root that shows between the points of a grid on a real interval.
  std::optional<Root> across(const Ball& low, const Ball& high, int cells);

  /// Why nothing was found: the end of the most telling walk.
  Failure failure(const Ball& start);
  /// How each walk so far has failed.
  [[nodiscard]] const std::vector<Failure>& failures() const { return failures_; }

 private:
  /// Whether the first walk found f to be the zero function there, which ends the search.
  [[nodiscard]] bool met_zero_function() const;
  std::optional<Root> from(const Ball& start);
  std::optional<Root> follow(WalkResult result, const Ball& start);
  std::optional<Root> zoom(const Cluster& cluster, const Ball& start);
  std::optional<Root> look_between(const Sample& inner, const Sample& outer,
                                   const WalkLimits& limits);
  std::optional<Root> scan(const Ball& centre, const std::vector<double>& log_distances,
                           const WalkLimits& limits);
  std::optional<Root> restart_around(const Ball& centre, double log_first, double log_last,
                                     int count, const WalkLimits& limits);
  void scan_nearer(std::optional<Root>& root, const Ball& start, const std::vector<double>& scales,
                   const WalkLimits& limits);
  void restart_nearer(std::optional<Root>& root, const Ball& start, WalkLimits limits);
  std::optional<Failure> failure_beside(const Ball& start);

  Sampler sampler_;
  int digits_;
  std::vector<Failure> failures_;
  std::vector<Cluster> explored_;
};

}  // namespace multizero::detail
