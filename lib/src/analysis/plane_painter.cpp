#include "analysis/plane_painter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "analysis/bare_run.hpp"

namespace multizero::detail {

namespace {

bool has_failed(const Fate& fate) { return fate.root == Fate::not_converged; }

/// Some of the starts that failed, and some of the others.
struct Sample {
  std::vector<std::size_t> points;
  std::vector<Fate> fates;
  std::vector<double> weights;  ///< The share of the plane that each stands for
};

/// How many that converged, and how many that failed.
using SampleSizes = std::array<std::size_t, 2>;

Sample sample_of(const Plane& plane, double failed, const SampleSizes& wanted) {
  constexpr std::size_t tries = 20'000;
  Sample sample;
  std::array<std::size_t, 2> counts{};
  const std::size_t size = plane.fates.size();
  for (std::size_t k = 0; k < std::min(tries, 4 * size); ++k) {
    // Multiples of the golden ratio fall evenly, and in step with no row or column.
    const double place = std::fmod((static_cast<double>(k) * std::numbers::phi) + 0.3, 1.0);
    const auto point = static_cast<std::size_t>(place * static_cast<double>(size));
    const Fate& fate = plane.fates[point];
    const std::size_t kind = has_failed(fate) ? 1 : 0;
    if (counts[kind] == wanted[kind] || std::ranges::count(sample.points, point) > 0) continue;
    ++counts[kind];
    sample.points.push_back(point);
    sample.fates.push_back(fate);
  }
  for (const Fate& fate : sample.fates) {
    sample.weights.push_back(has_failed(fate) ? failed / static_cast<double>(counts[1])
                                              : (1 - failed) / static_cast<double>(counts[0]));
  }
  return sample;
}

/// A sum of changes, which chaos alone would leave near 0.
struct Drift {
  double sum = 0;
  double squares = 0;

  void add(double change) {
    sum += change;
    squares += change * change;
  }
  [[nodiscard]] bool exceeds(double least) const {
    return std::abs(sum) > least && std::abs(sum) > 2 * std::sqrt(squares);
  }
};

/// How the plane would differ at the reference's precision, as estimated from a sample.
struct Difference {
  Drift failures;
  Drift iterations;
  double all_iterations = 0;
  double changed = 0;  ///< The share with another fate
  double changed_converged = 0;

  Difference(const Sample& sample, std::span<const Fate> found, std::span<const Fate> reference,
             int max_iterations) {
    const auto charged = [&](const Fate& fate) {
      return has_failed(fate) ? max_iterations : fate.iterations;
    };
    for (std::size_t k = 0; k < found.size(); ++k) {
      const Fate& a = found[k];
      const Fate& b = reference[k];
      if (a.root == Fate::unfinished || b.root == Fate::unfinished) continue;
      const double weight = sample.weights[k];
      if (has_failed(a) != has_failed(b)) failures.add(has_failed(a) ? weight : -weight);
      if (a.root != b.root) changed += weight;
      if (!has_failed(a) && (a.root != b.root || a.iterations != b.iterations))
        changed_converged += weight;
      // Where an orbit comes to rest is judged a little differently in doubles.
      if (a.root != Fate::other_root || b.root != Fate::other_root)
        iterations.add(weight * (charged(a) - charged(b)));
      all_iterations += weight * charged(b);
    }
  }

  /// Whether a printed figure would change by more than the grid's own coarseness does.
  [[nodiscard]] bool matters() const {
    return failures.exceeds(0.005) || iterations.exceeds(0.02 * all_iterations);
  }
};

void add_statistics(Plane& plane, std::size_t roots, int max_iterations) {
  std::vector<double> counts(roots + static_cast<std::size_t>(-Fate::unfinished));
  double failed_iterations = 0;
  for (const Fate& fate : plane.fates) {
    ++counts[static_cast<std::size_t>(fate.root - Fate::unfinished)];
    if (fate.root == Fate::unfinished) continue;
    plane.mean_iterations += fate.iterations;
    plane.mean_evaluations += fate.evaluations;
    if (has_failed(fate)) failed_iterations += fate.iterations;
  }
  const auto all = static_cast<double>(plane.fates.size());
  const double failed = counts[2];
  const double finished = all - counts[0];
  plane.share_unfinished = counts[0] / all;
  plane.share_other = counts[1] / all;
  plane.share_not_converged = failed / all;
  for (std::size_t k = 3; k < counts.size(); ++k) plane.shares.push_back(counts[k] / all);
  const double converged_iterations = plane.mean_iterations - failed_iterations;
  if (failed < finished)
    plane.mean_iterations_converged = converged_iterations / (finished - failed);
  plane.mean_iterations_charged = converged_iterations + (failed * max_iterations);
  for (double* mean :
       {&plane.mean_iterations, &plane.mean_evaluations, &plane.mean_iterations_charged})
    *mean /= std::max(finished, 1.0);
}

}  // namespace

PlanePainter::PlanePainter(const Box& box, const OrbitRules& rules, const BasinsOptions& options)
    : box_(box), rules_(rules), options_(options) {}

void PlanePainter::follow(std::span<const Job> jobs, std::optional<int> digits,
                          const Progress& progress) const {
  OrbitRules rules = rules_;
  rules.digits = digits;
  const Grid grid = grid_of(box_, options_.size, digits.value_or(double_digits));
  const std::size_t longest =
      std::ranges::max(jobs, {}, [](const Job& job) { return job.fates.size(); }).fates.size();
  const std::size_t chunk = std::clamp<std::size_t>(longest / 16, 1, digits ? 64 : 8192);
  const std::size_t chunks = (longest + chunk - 1) / chunk;
  parallel_for(chunks * jobs.size(), options_.threads, progress, [&](std::size_t task) {
    const Job& job = jobs[task / chunks];
    const std::size_t first = std::min(task % chunks * chunk, job.fates.size());
    std::vector<std::size_t> points(std::min(chunk, job.fates.size() - first));
    for (std::size_t k = 0; k < points.size(); ++k)
      points[k] = job.points != nullptr ? (*job.points)[first + k] : first + k;
    std::ranges::transform(follow_orbits(*job.dynamics, rules, grid, points),
                           job.fates.subspan(first).begin(), &OrbitEnd::fate);
  });
}

std::vector<Fate> PlanePainter::fates_at(const Dynamics& dynamics,
                                         const std::vector<std::size_t>& points, int digits) const {
  std::vector<Fate> fates(points.size());
  const Job job{&dynamics, fates, &points};
  follow({&job, 1}, digits, points.size() > 1000 ? options_.progress : Progress());
  return fates;
}

void PlanePainter::repaint(const Dynamics& dynamics, const std::vector<std::size_t>& points,
                           int digits, Plane& plane) const {
  const std::vector<Fate> fates = fates_at(dynamics, points, digits);
  for (std::size_t k = 0; k < points.size(); ++k) plane.fates[points[k]] = fates[k];
  plane.digits = digits;
}

void PlanePainter::check_rounding(const Dynamics& dynamics, int check_digits, Plane& plane,
                                  Basins& result) const {
  using Clock = std::chrono::steady_clock;
  const double failed = static_cast<double>(std::ranges::count_if(plane.fates, has_failed)) /
                        static_cast<double>(plane.fates.size());
  // Failures take long to run, so a first look takes one for each 1% of them. Mostly it is enough.
  constexpr SampleSizes full{96, 48};
  const Sample glance =
      sample_of(plane, failed, {24, std::min(full[1], 3 + static_cast<std::size_t>(100 * failed))});
  const auto is_same = [](const Fate& a, const Fate& b) {
    return a.root == b.root && (a.root < 0 || a.iterations == b.iterations);
  };
  if (std::ranges::equal(glance.fates, fates_at(dynamics, glance.points, check_digits), is_same))
    return;
  const Sample sample = sample_of(plane, failed, full);
  const std::vector<Fate> reference = fates_at(dynamics, sample.points, check_digits);
  if (std::ranges::count(reference, Fate::unfinished, &Fate::root) > 0)
    result.warnings.push_back(plane.method + ": the time did not allow a check for rounding.");
  const Difference difference(sample, sample.fates, reference, options_.max_iterations);
  if (!difference.matters()) {
    if (difference.changed > 0.1) {
      result.warnings.push_back(
          fmt::format("{}: about {:.0f}% of the starts have another fate at {} digits. The shares "
                      "hold, but the "
                      "fine detail is chaotic.",
                      plane.method, 100 * difference.changed, check_digits));
    }
    return;
  }
  int digits = std::min(2 * options_.digits.value_or(16), check_digits);
  Seconds time_per_start{};
  for (;; digits = std::min(2 * digits, check_digits)) {
    const Clock::time_point start = Clock::now();
    const Difference left(sample, fates_at(dynamics, sample.points, digits), reference,
                          options_.max_iterations);
    time_per_start = (Clock::now() - start) / sample.points.size();
    if (digits == check_digits ||
        (!left.matters() && left.changed < difference.changed / 20 + 1e-9))
      break;
  }
  const bool touches_converged = difference.changed_converged > 0.005;
  std::vector<std::size_t> points;
  for (std::size_t k = 0; k < plane.fates.size(); ++k) {
    if (touches_converged || has_failed(plane.fates[k])) points.push_back(k);
  }
  const bool is_given = options_.digits || options_.hardware_double;
  if (is_given || Clock::now() + (time_per_start * points.size()) > rules_.deadline) {
    result.warnings.push_back(fmt::format(
        "{}: rounding has changed this plane. By a sample at {} digits, {}. {} digits would do{}.",
        plane.method, check_digits,
        difference.failures.exceeds(0.005)
            ? fmt::format("the share that does not converge is off by about {:.1f} in 100",
                          100 * std::abs(difference.failures.sum))
            : "the numbers of iterations are wrong",
        digits, is_given ? "" : ", but need a longer time limit or a smaller size"));
    return;
  }
  repaint(dynamics, points, digits, plane);
  result.notes.push_back(fmt::format(
      "{}: rounding changed the plane in doubles, so {} were run again at {} digits.", plane.method,
      touches_converged ? "all starts" : "the starts that failed", digits));
  // A few failures are past what a sample can judge, and cost little to settle.
  std::erase_if(points, [&](std::size_t point) { return !has_failed(plane.fates[point]); });
  if (digits < check_digits && !points.empty() && points.size() < plane.fates.size() / 50)
    repaint(dynamics, points, check_digits, plane);
}

void PlanePainter::add_planes(std::span<const Dynamics> all, double multiplicity,
                              Basins& result) const {
  std::vector<Job> jobs;
  result.planes.resize(all.size());
  for (std::size_t k = 0; k < all.size(); ++k) {
    Plane& plane = result.planes[k];
    plane.method = all[k].method.name();
    plane.digits = options_.digits;
    plane.fates.resize(static_cast<std::size_t>(options_.size) *
                       static_cast<std::size_t>(options_.size));
    jobs.push_back({&all[k], plane.fates});
  }
  follow(jobs, options_.digits, options_.progress);

  // x + f(x)^2 differs from x only with 2m times the digits of the error.
  const double error_digits = std::max(-rules_.tolerance.log2() / bits_per_digit, 3.0);
  const double check_digits =
      (2.0 * options_.digits.value_or(25)) + (3 * (multiplicity + 1) * error_digits);
  for (std::size_t k = 0; k < all.size(); ++k) {
    Plane& plane = result.planes[k];
    if (std::ranges::count(plane.fates, Fate::unfinished, &Fate::root) == 0)
      check_rounding(all[k], static_cast<int>(std::min<double>(check_digits, limits::digits)),
                     plane, result);
    add_statistics(plane, rules_.roots.size(), options_.max_iterations);
    if (plane.share_unfinished == 0) continue;
    result.status = Status::time_limit;
    result.warnings.push_back(
        fmt::format("{}: the time ran out with {:.1f}% of the starts left, which are white. The "
                    "means are over the others.",
                    plane.method, 100 * plane.share_unfinished));
  }
}

}  // namespace multizero::detail
