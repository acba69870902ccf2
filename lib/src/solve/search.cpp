#include "solve/search.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace multizero::detail {

namespace {

double log_distance(const Root& root, const Ball& point) {
  return (root.discs.centre - point).log2();
}

void keep_nearer(std::optional<Root>& best, std::optional<Root> found, const Ball& point) {
  if (found && (!best || log_distance(*found, point) < log_distance(*best, point) - 1e-9)) {
    best = std::move(found);
  }
}

}  // namespace

bool Search::met_zero_stretch() const {
  return !failures_.empty() && failures_.front().status == Status::identically_zero;
}

std::optional<Root> Search::follow(WalkResult result, const Ball& start) {
  if (Root* root = std::get_if<Root>(&result.end)) return std::move(*root);
  if (const Cluster* cluster = std::get_if<Cluster>(&result.end)) return zoom(*cluster, start);
  failures_.push_back(std::get<Failure>(std::move(result.end)));
  return std::nullopt;
}

/// Starts again at the scale of the cluster, on the side that faces `start`.
std::optional<Root> Search::zoom(const Cluster& cluster, const Ball& start) {
  const double log_spread = cluster.log_spread;
  const bool seen = std::ranges::any_of(explored_, [&](const Cluster& old) {
    return std::abs(old.log_spread - log_spread) < 2 &&
           (old.centre - cluster.centre).log2() < log_spread - 1;
  });
  if (seen) return std::nullopt;
  explored_.push_back(cluster);

  const bool complex = sampler_.problem().is_complex();
  const WalkLimits limits{digits_, log_spread, log_spread + 5, log_spread};
  Ball direction = (start - cluster.centre).midpoint();
  if (direction.is_zero()) direction = Ball(1);
  // A little off the line, which may be an axis of symmetry with no zero on it.
  if (complex) direction = direction * Ball::polar(0, 0.1);
  const Ball edge =
      moved(cluster.centre, direction.times_power_of_two(log_spread + 1 - direction.log2()), 48);
  const std::size_t earlier_failures = failures_.size();
  if (auto root = follow(walk(sampler_, sampler_.at(edge), {}, limits), edge)) return root;
  if (complex) return restart_around(cluster.centre, log_spread - 3, log_spread + 1, 8, limits);

  std::vector<double> log_distances;
  for (int k = -24; k <= 6; ++k) log_distances.push_back(log_spread + (k / 3.0) + 0.01);
  if (auto root = scan(cluster.centre, log_distances, limits)) return root;
  if (failures_.size() == earlier_failures) {
    failures_.push_back({Status::no_real_root, cluster.centre, log_spread});
  }
  return std::nullopt;
}

std::optional<Root> Search::look_between(const Sample& inner, const Sample& outer,
                                         const WalkLimits& limits) {
  if (outer.kind == Sample::Kind::zero) return follow(walk(sampler_, outer, {}, limits), outer.x);
  if (encloses_something(inner, outer)) {
    return follow(walk(sampler_, inner, outer, limits), inner.x);
  }
  if (encloses_something(outer, inner)) {
    return follow(walk(sampler_, outer, inner, limits), inner.x);
  }
  return std::nullopt;
}

/// Samples both sides of `centre` at growing distances, and looks into each gap that may hold a
/// root.
std::optional<Root> Search::scan(const Ball& centre, const std::vector<double>& log_distances,
                                 const WalkLimits& limits) {
  const Sample middle = sampler_.at(centre);
  std::optional<Root> best = look_between({}, middle, limits);
  std::array<Sample, 2> inner{middle, middle};
  for (const double log_distance : log_distances) {
    if (best || met_zero_stretch()) break;
    for (std::size_t side = 0; side < 2; ++side) {
      const Ball offset = Ball(side == 0 ? 1 : -1).times_power_of_two(log_distance);
      Sample outer = sampler_.at(moved(centre, offset, 48));
      keep_nearer(best, look_between(inner[side], outer, limits), centre);
      inner[side] = std::move(outer);
    }
  }
  return best;
}

std::optional<Root> Search::restart_around(const Ball& centre, double log_first, double log_last,
                                           int count, const WalkLimits& limits) {
  for (int k = 0; k < count && !met_zero_stretch(); ++k) {
    const double log_distance = log_first + ((log_last - log_first) * k / (count - 1));
    const Ball start = moved(centre, Ball::polar(log_distance, 1 + (k * golden_angle)), 48);
    if (auto root = follow(walk(sampler_, sampler_.at(start), {}, limits), start)) return root;
  }
  return std::nullopt;
}

/// Close together at the scales of the Newton step, of x and of 1, and ever wider apart elsewhere.
std::vector<double> Search::scan_distances(const Sample& start, double log_last) const {
  std::vector<double> scales{0};
  if (!start.x.is_zero()) scales.push_back(start.x.log2());
  if (start.is_regular() && start.w.log2() < std::ranges::max(scales)) {
    scales.push_back(
        std::max(start.w.log2(), std::ranges::min(scales) - sampler_.problem().span() - 64));
  }
  std::vector<double> log_distances;
  for (double at = std::ranges::min(scales) - 6.1; at < log_last;) {
    log_distances.push_back(at);
    double gap = infinity;
    for (const double scale : scales) gap = std::min(gap, std::abs(at - scale) - 7);
    at += std::max(gap / 3, 1.0 / 3);
  }
  log_distances.push_back(log_last);
  return log_distances;
}

std::optional<Root> Search::near(const Ball& start) {
  const Problem& problem = sampler_.problem();
  const double log_size = std::max(start.log2(), 0.0);
  const WalkLimits limits{.digits = digits_, .log_scale = log_size};
  const Sample first = sampler_.at(start);
  WalkResult result = walk(sampler_, first, {}, limits);
  const bool guarded = result.guarded;
  std::optional<Root> root = follow(std::move(result), start);
  if (problem.is_complex()) {
    return root ? root : restart_around(start, log_size - 5, log_size + 6, 24, limits);
  }
  if (root) {
    const double log_reach = log_distance(*root, start) - 0.02;
    if (guarded && log_reach > -infinity) {
      std::vector<double> nearer = scan_distances(first, log_reach);
      keep_nearer(root, scan(start, nearer, limits), start);
    }
    return root;
  }
  const double log_last = log_size + problem.span() + 64;
  root = scan(start, scan_distances(first, log_last), limits);
  // Seen from a distant start, all that lies near the origin falls into one gap.
  if (!root && !start.is_zero()) root = scan(Ball(), scan_distances({}, log_last), limits);
  return root;
}

std::optional<Root> Search::within(const Ball& start, double log_radius, int steps) {
  const WalkLimits limits{
      .digits = digits_, .log_scale = log_radius - 1, .log_leash = log_radius, .steps = steps};
  return follow(walk(sampler_, sampler_.at(start), {}, limits), start);
}

Failure Search::failure(const Ball& start) {
  if (failures_.empty()) return {Status::iteration_limit, start};
  const auto first_of = [&](Status status) {
    return std::ranges::find(failures_, status, &Failure::status);
  };

  const Status status = failures_.front().status;
  if (status == Status::flat_tail || status == Status::diverged) {
    if (std::optional<Ball> pole = attracting_pole(sampler_, start)) {
      return {Status::pole, std::move(*pole)};
    }
  }
  const bool bad_start = status == Status::zero_derivative || status == Status::stalled;
  if (bad_start && first_of(Status::no_real_root) != failures_.end()) {
    return *first_of(Status::no_real_root);
  }
  return failures_.front();
}

}  // namespace multizero::detail
