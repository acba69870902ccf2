#include "search/search.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace multizero::detail {

namespace {

double log_distance(const Root& root, const Ball& point) {
  return (root.discs().centre - point).log2();
}

void keep_nearer(std::optional<Root>& best, std::optional<Root> found, const Ball& point) {
  if (found && (!best || log_distance(*found, point) < log_distance(*best, point) - 1e-9)) {
    best = std::move(found);
  }
}

/// Close together around each scale, and ever wider apart elsewhere. All are base-2 logarithms.
std::vector<double> scan_distances(const std::vector<double>& scales, double last) {
  std::vector<double> distances;
  last = std::min(last, log_x_range);
  for (double at = std::max(std::ranges::min(scales), -log_x_range) - 6.1; at < last;) {
    distances.push_back(at);
    double gap = infinity;
    for (const double scale : scales) gap = std::min(gap, std::abs(at - scale) - 7);
    at += std::max(gap / 3, 1.0 / 3);
  }
  distances.push_back(last);
  return distances;
}

}  // namespace

bool Search::met_zero_function() const {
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

  const bool complex = sampler_.terrain().is_complex();
  const WalkLimits limits{digits_, log_spread, log_spread + 5, log_spread};
  Ball direction = (start - cluster.centre).midpoint();
  if (direction.is_zero()) direction = Ball(1);
  // A little off the line, which may be an axis of symmetry with no zero on it.
  if (complex) direction = direction * Ball::polar(0, 0.1);
  const Ball edge =
      moved(cluster.centre, direction.times_power_of_two(log_spread + 1 - direction.log2()),
            steering_bits);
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
  const double log_far = std::max(centre.log2(), 0.0) + 256;
  constexpr std::size_t most_far_failures = 6;
  std::size_t failures_before = failures_.size();
  for (const double log_distance : log_distances) {
    if (best || met_zero_function()) break;
    // A periodic f fails alike in every gap, and far out each failure takes thousands of bits.
    if (log_distance <= log_far) failures_before = failures_.size();
    if (failures_.size() > failures_before + most_far_failures) break;
    for (std::size_t side = 0; side < 2; ++side) {
      const Ball offset = Ball(side == 0 ? 1 : -1).times_power_of_two(log_distance);
      Sample outer = sampler_.at(moved(centre, offset, steering_bits));
      keep_nearer(best, look_between(inner[side], outer, limits), centre);
      inner[side] = std::move(outer);
    }
  }
  return best;
}

std::optional<Root> Search::restart_around(const Ball& centre, double log_first, double log_last,
                                           int count, const WalkLimits& limits) {
  for (int k = 0; k < count && !met_zero_function(); ++k) {
    const double log_distance = log_first + ((log_last - log_first) * k / (count - 1));
    const Ball start =
        moved(centre, Ball::polar(log_distance, 1 + (k * golden_angle)), steering_bits);
    if (auto root = follow(walk(sampler_, sampler_.at(start), {}, limits), start)) return root;
  }
  return std::nullopt;
}

void Search::scan_nearer(std::optional<Root>& root, const Ball& start,
                         const std::vector<double>& scales, const WalkLimits& limits) {
  const double log_reach = root ? log_distance(*root, start) : -infinity;
  if (log_reach == -infinity) return;
  keep_nearer(root, scan(start, scan_distances(scales, log_reach - 0.02), limits), start);
}

/// Each nearer root halves the distance at least, or ends the restarts.
void Search::restart_nearer(std::optional<Root>& root, const Ball& start, WalkLimits limits) {
  limits.steps = 40;
  for (double searched = infinity; root;) {
    const double log_reach = log_distance(*root, start);
    if (log_reach == -infinity || log_reach > searched - 1) return;
    limits.log_leash = log_reach - 0.5;
    keep_nearer(root, restart_around(start, log_reach - 6, log_reach - 2, 6, limits), start);
    searched = log_reach;
  }
}

std::optional<Root> Search::from(const Ball& start) {
  const Terrain& terrain = sampler_.terrain();
  const double log_size = std::max(start.log2(), 0.0);
  const WalkLimits limits{.digits = digits_, .log_scale = log_size};
  const Sample first = sampler_.at(start);
  WalkResult result = walk(sampler_, first, {}, limits);
  const bool guarded = result.guarded;
  const std::size_t earlier_failures = failures_.size();
  std::optional<Root> root = follow(std::move(result), start);
  if (root && !guarded) return root;

  // Features are likely at the scales of 1, of x and of a short Newton step.
  std::vector<double> scales{0};
  if (!start.is_zero()) scales.push_back(start.log2());
  if (first.is_regular() && first.w.log2() < log_size) {
    scales.push_back(std::max(first.w.log2(), std::ranges::min(scales) - terrain.span() - 64));
  }
  if (!root && terrain.is_complex()) {
    root = restart_around(start, log_size - 5, log_size + 6, 24, limits);
    if (!root) return root;
  }
  if (root) {
    // A safeguard may have carried the walk past other roots.
    try {
      if (terrain.is_complex()) {
        restart_nearer(root, start, limits);
      } else {
        scan_nearer(root, start, scales, limits);
      }
    } catch (const BudgetSpent&) {
      return root;  // A root in hand is worth more than a nearer one.
    }
    return root;
  }

  const std::vector<double> log_distances = scan_distances(scales, log_size + terrain.span() + 64);
  root = scan(start, log_distances, limits);
  // Seen from a distant start, all that lies near the origin or near a minimum falls into one gap.
  if (!root && !start.is_zero()) root = scan(Ball(), log_distances, limits);
  if (!root && failures_.size() > earlier_failures &&
      failures_[earlier_failures].status == Status::no_real_root) {
    const Failure minimum = failures_[earlier_failures];
    const double log_gap = std::max((minimum.where - start).log2(), minimum.log_spread) + 1;
    if (std::isfinite(log_gap) && std::isfinite(minimum.log_spread)) {
      root = scan(minimum.where, scan_distances({minimum.log_spread, log_gap}, log_gap), limits);
    }
  }
  return root;
}

std::optional<Root> Search::near(const Ball& start) {
  std::optional<Root> root = from(start);
  if (root || met_zero_function()) return root;
  for (const Factor* part : sampler_.terrain().parts()) {
    sampler_.focus_on(part);
    explored_.clear();
    keep_nearer(root, from(start), start);
  }
  sampler_.focus_on(nullptr);
  return root;
}

std::optional<Root> Search::within(const Ball& start, double log_radius, int steps) {
  const WalkLimits limits{
      .digits = digits_, .log_scale = log_radius - 1, .log_leash = log_radius, .steps = steps};
  return follow(walk(sampler_, sampler_.at(start), {}, limits), start);
}

std::optional<Root> Search::across(const Ball& low, const Ball& high, int cells) {
  const Ball width = (high - low).midpoint();
  const WalkLimits limits{.digits = digits_, .log_scale = width.log2() - std::log2(cells)};
  Sample left;
  for (int k = 0; k <= cells && !met_zero_function(); ++k) {
    Ball x = k == 0 ? low : high;
    if (k > 0 && k < cells) x = moved(low, width * Ball(1.0 * k / cells), steering_bits);
    Sample right = sampler_.at(x);
    if (k > 0 || right.kind == Sample::Kind::zero) {
      if (auto root = look_between(left, right, limits)) return root;
    }
    left = std::move(right);
  }
  return std::nullopt;
}

Failure Search::failure(const Ball& start) {
  if (failures_.empty()) return {Status::iteration_limit, start};
  const Status status = failures_.front().status;
  if (status == Status::flat_tail || status == Status::diverged) {
    if (std::optional<Ball> pole = attracting_pole(sampler_, start)) {
      return {Status::pole, std::move(*pole)};
    }
  }
  if (status == Status::zero_derivative || status == Status::stalled) {
    for (const Status telling : {Status::no_real_root, Status::discontinuity}) {
      const auto found = std::ranges::find(failures_, telling, &Failure::status);
      if (found != failures_.end()) return *found;
    }
  }
  if (status == Status::zero_derivative || status == Status::domain_error) {
    if (std::optional<Failure> beside = failure_beside(start)) return std::move(*beside);
  }
  return failures_.front();
}

/// A start on a pole or a zero of f' allows no step, so a walk from beside it shows what f is like.
std::optional<Failure> Search::failure_beside(const Ball& start) {
  if (sampler_.at(start).is_regular()) return std::nullopt;
  const double log_size = std::max(start.log2(), 0.0);
  for (const double side : {1.0, -1.0}) {
    const Sample beside =
        sampler_.at(moved(start, Ball(side).times_power_of_two(log_size - 6.1), steering_bits));
    if (!beside.is_regular()) continue;
    WalkResult result = walk(sampler_, beside, {}, {.digits = digits_, .log_scale = log_size});
    if (Failure* end = std::get_if<Failure>(&result.end)) {
      failures_ = {std::move(*end)};
      return failure(beside.x);
    }
  }
  return std::nullopt;
}

}  // namespace multizero::detail
