#include "multizero/analysis/basins.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <span>

#include "analysis/experiment.hpp"
#include "analysis/orbits.hpp"
#include "multizero/core/limits.hpp"

namespace multizero {

namespace {

using namespace detail;

constexpr std::size_t most_roots = 200;

void check(const BasinsOptions& options, std::size_t methods) {
  if (options.size < 2 || options.size > limits::picture_side) {
    throw InputError("the size must be from 2 to " + std::to_string(limits::picture_side));
  }
  const auto side = static_cast<std::size_t>(options.size);
  if (methods == 0 || side * side * methods > limits::picture_pixels) {
    throw InputError("the picture needs at least one method, and at most the limit of " +
                     std::to_string(limits::picture_pixels) + " points in all");
  }
  if (options.max_iterations < 1 || options.max_iterations > limits::basin_iterations) {
    throw InputError("the iterations must be from 1 to " +
                     std::to_string(limits::basin_iterations));
  }
  deadline_for(options.digits.value_or(1), {});
}

/// Weighted means of the two ends, so that a symmetric box has an exactly symmetric grid.
std::vector<Ball> spaced(const std::string& from, const std::string& to, int count, int digits) {
  const double bits = target_bits(digits) + 64;
  const OperatorPrecision precision(bits);
  const Ball first = constant_ball(Constant(from, "bound"), bits).midpoint();
  const Ball last = constant_ball(Constant(to, "bound"), bits).midpoint();
  std::vector<Ball> points;
  points.reserve(static_cast<std::size_t>(count));
  for (int k = 0; k < count; ++k) {
    const Ball point = (first * Ball(count - 1 - k) + last * Ball(k)) / Ball(count - 1);
    points.push_back(point.excludes_zero() ? point.midpoint() : Ball());
  }
  return points;
}

Grid grid_of(const Box& box, int size, int digits) {
  return {spaced(box.real.low, box.real.high, size, digits),
          spaced(box.imag.high, box.imag.low, size, digits)};
}

std::string common_multiplicity(const std::vector<Solution>& roots, const Method& method) {
  const auto differs = [&](const Solution& root) {
    return root.multiplicity != roots[0].multiplicity;
  };
  if (roots.empty() || std::ranges::any_of(roots, differs)) {
    throw InputError(method.name() +
                     " needs the multiplicity, and the roots in the box do not "
                     "share one: give --multiplicity");
  }
  return multiplicity_formula(roots[0].multiplicity);
}

/// Adds the roots outside the box that a coarse grid of starts leads to.
void discover_roots(const Formula& f, const Method& method, int root_digits, OrbitRules& rules,
                    Basins& result) {
  const Grid coarse = grid_of(result.box, std::min(result.size, 15), root_digits);
  std::vector<Fate> fates(coarse.size());
  std::vector<std::complex<double>> ends(coarse.size());
  follow_orbits(f, method, rules, coarse, 0, fates, ends);
  const std::size_t most = rules.roots.size() + 12;
  int tries = 0;
  const Deadline deadline = deadline_for(root_digits, Seconds(2));
  for (std::size_t k = 0; k < fates.size() && rules.roots.size() < most && tries < 24; ++k) {
    const Ball end(ends[k].real(), ends[k].imag());
    const auto is_near = [&](const Ball& root) {
      return (root - end).log2() < rules.tolerance.log2();
    };
    if (fates[k].root != Fate::other_root || !end.is_finite() ||
        std::ranges::any_of(rules.roots, is_near))
      continue;
    if (std::chrono::steady_clock::now() > deadline) break;
    ++tries;
    Solution root = solve(f, decimal_of(end, 17).to_string() + "+0*i",
                          {.digits = root_digits, .time_limit = Seconds(1)});
    if (!root.converged() || !is_near(root_of(root))) continue;
    rules.roots.push_back(root_of(root));
    result.roots.push_back(std::move(root));
  }
}

/// Sums over some of a plane's starts.
struct Tally {
  std::vector<std::size_t> counts;  ///< By root, from Fate::other_root up.
  std::size_t iterations = 0;
  std::size_t failed_iterations = 0;
  std::size_t evaluations = 0;

  void add(const Fate& fate) {
    ++counts[static_cast<std::size_t>(fate.root - Fate::other_root)];
    iterations += fate.iterations;
    evaluations += fate.evaluations;
    if (fate.root == Fate::not_converged) failed_iterations += fate.iterations;
  }
};

void add_statistics(Plane& plane, const Tally& tally) {
  const auto per_start = [&](std::size_t sum) {
    return static_cast<double>(sum) / static_cast<double>(plane.fates.size());
  };
  plane.share_other = per_start(tally.counts[0]);
  plane.share_not_converged = per_start(tally.counts[1]);
  for (std::size_t k = 2; k < tally.counts.size(); ++k) {
    plane.shares.push_back(per_start(tally.counts[k]));
  }
  plane.mean_iterations = per_start(tally.iterations);
  plane.mean_evaluations = per_start(tally.evaluations);
  if (tally.counts[1] < plane.fates.size()) {
    plane.mean_iterations_converged =
        per_start(tally.iterations - tally.failed_iterations) / (1 - plane.share_not_converged);
  }
}

/// Planes grow and are tallied as their pieces come in, while the other threads go on computing.
std::vector<Plane> follow_planes(const Formula& f, const std::vector<Method>& methods,
                                 const OrbitRules& rules, const Grid& grid,
                                 const BasinsOptions& options) {
  std::vector<Plane> planes;
  planes.reserve(methods.size());
  for (const Method& method : methods) {
    planes.push_back({method.name()});
    planes.back().fates.reserve(grid.size());
  }
  std::vector<Tally> tallies(planes.size(), {std::vector<std::size_t>(rules.roots.size() + 2)});
  std::mutex mutex;

  const std::size_t chunk = options.digits ? 64 : 8192;
  const std::size_t chunks = (grid.size() + chunk - 1) / chunk;
  parallel_for(chunks * planes.size(), options.threads, options.progress, [&](std::size_t task) {
    const std::size_t number = task / chunks;
    const std::size_t first = task % chunks * chunk;
    std::vector<Fate> piece(std::min(chunk, grid.size() - first));
    follow_orbits(f, methods[number], rules, grid, first, piece, {});
    const std::scoped_lock lock(mutex);
    std::vector<Fate>& fates = planes[number].fates;
    fates.resize(std::max(fates.size(), first + piece.size()));
    std::ranges::copy(piece, std::span(fates).subspan(first).begin());
    for (const Fate& fate : piece) tallies[number].add(fate);
  });
  for (std::size_t k = 0; k < planes.size(); ++k) add_statistics(planes[k], tallies[k]);
  return planes;
}

}  // namespace

Basins basins(const Formula& f, const Box& box, const std::vector<Method>& methods,
              const BasinsOptions& options) {
  check(options, methods.size());
  OrbitRules rules{
      {}, read_positive(options.tolerance, "tolerance"), options.max_iterations, options.digits};
  const int root_digits =
      20 + static_cast<int>(std::clamp(-rules.tolerance.log2() / bits_per_digit, 0.0, 1e5));
  RootList inside = find_roots(f, box, {root_digits, most_roots, Seconds(5)});
  if (inside.status == Status::identically_zero) throw InputError(inside.message);
  Basins result{box, options.size, std::move(inside.roots)};
  if (!inside.complete) {
    result.notes.emplace_back(
        "The box may hold more roots than are listed; their basins are grey.");
  }
  for (const Solution& root : result.roots) rules.roots.push_back(root_of(root));

  std::optional<std::string> multiplicity = options.multiplicity;
  std::vector<Method> bound;
  for (const Method& method : methods) {
    if (!multiplicity && method.info().needs_multiplicity) {
      multiplicity = common_multiplicity(result.roots, method);
      result.notes.push_back("No multiplicity was given, so m = " + *multiplicity +
                             " was taken from the roots in the box.");
    }
    bound.push_back(multiplicity ? method.with_multiplicity(*multiplicity) : method);
  }
  const Grid grid = grid_of(box, options.size, options.digits.value_or(double_digits));
  for (const Method& method : bound) discover_roots(f, method, root_digits, rules, result);
  result.planes = follow_planes(f, bound, rules, grid, options);
  return result;
}

}  // namespace multizero
