#include "search/polynomial_starts.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "search/search.hpp"

namespace multizero::detail {

namespace {

double angle_of(const Ball& z) {
  return z.excludes_zero() ? std::arg(z.times_power_of_two(-std::floor(z.log2())).nearest_double())
                           : 0;
}

void add_circle(Balls& starts, std::size_t count, double log_radius, double angle) {
  for (std::size_t k = 0; k < count; ++k) {
    const double turn =
        (angle + (2 * std::numbers::pi * static_cast<double>(k))) / static_cast<double>(count);
    starts.push_back(Ball::polar(log_radius, turn).snapped(log_radius - 50));
  }
}

/// log2 of about how far the roots of this series are from its centre, if that is their middle.
struct ClusterSize {
  double at_most = -infinity;
  double at_least = -infinity;

  explicit ClusterSize(const Balls& a) {
    const std::size_t count = a.size() - 1;
    for (std::size_t j = 0; j + 1 < count; ++j) {
      const auto root = [&](const Mag& size) {
        return (size.log2() - a[count].log2()) / static_cast<double>(count - j);
      };
      at_most = std::max(at_most, root(a[j].upper()));
      at_least = std::max(at_least, root(a[j].lower()));
    }
  }
};

}  // namespace

/// Each edge of the upper hull of log|a_j| stands for as many roots as it is long, near those of
/// the terms at its two ends.
Balls polygon_starts(std::span<const Ball> coefficients) {
  // Off those, so that no symmetry of the starts keeps them from the roots
  constexpr double twist = 0.7;
  std::vector<double> heights;
  std::vector<std::size_t> hull;
  const auto rise = [&](std::size_t j, std::size_t k) {
    return (heights[k] - heights[j]) / static_cast<double>(k - j);
  };
  // One that barely stands out is passed over, as a full circle of starts is better than many arcs.
  const auto is_corner = [&](std::size_t i, std::size_t j, std::size_t k) {
    return (rise(i, j) - rise(i, k)) * static_cast<double>(j - i) > 0.5;
  };
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    heights.push_back(coefficients[k].upper().log2());
    if (coefficients[k].is_zero()) continue;
    while (hull.size() > 1 && !is_corner(hull.end()[-2], hull.back(), k)) hull.pop_back();
    hull.push_back(k);
  }
  Balls starts(std::min<std::size_t>(hull[0], 1));
  // Further zeros get starts of their own, well inside the others.
  if (hull[0] > 1)
    add_circle(starts, hull[0] - 1, hull.size() > 1 ? -rise(hull[0], hull[1]) - 60 : -60, twist);
  for (std::size_t edge = 1; edge < hull.size(); ++edge) {
    const std::size_t j = hull[edge - 1];
    const std::size_t k = hull[edge];
    const double angle = std::numbers::pi + angle_of(coefficients[j]) - angle_of(coefficients[k]);
    add_circle(starts, k - j, -rise(j, k),
               angle + twist + (golden_angle * static_cast<double>(edge)));
  }
  return starts;
}

/// Their middle is a simple zero of derivative count - 1, which Newton's method finds fast.
std::optional<ClusterStarts> zoom_into_cluster(const PolynomialPart& part, Ball centre,
                                               std::size_t count, double log_size, double log_floor,
                                               double bits) {
  constexpr int most_steps = 80;
  constexpr double most_bits = 2e7;
  double allowed = log_size + 2;
  for (int steps = 0; steps < most_steps && bits < most_bits; ++steps) {
    const Balls a = part.series(centre, count + 1, whole_bits(bits));
    Ball step;
    step.set_quotient(a[count - 1], a[count], whole_bits(bits));
    step.divide_by(-static_cast<long>(count), whole_bits(bits));
    const ClusterSize size(a);
    const double log_step = step.upper().log2();
    ClusterStarts starts{.is_settled = std::max(size.at_most, log_step) < log_floor - 3};
    if (starts.is_settled) {
      add_circle(starts.points, count, log_floor, 1);
    } else if (size.at_least > log_size - 4) {
      return std::nullopt;
    } else if (size.at_least > std::max(size.at_most - 1, log_step + 3)) {
      starts.points = polygon_starts(a);
    }
    for (Ball& point : starts.points) point.set_sum(point, centre, exact_bits);
    if (!starts.points.empty()) return starts;
    if (step.accuracy() < 8 || size.at_most > log_step + 6) bits *= 1.5;
    if (step.accuracy() < 8) continue;
    if (log_step > allowed) return std::nullopt;
    allowed = log_step - 1;
    centre = moved(centre, step.midpoint(),
                   std::min(step.accuracy(), 64 + std::abs(centre.log2() - log_step)));
  }
  return std::nullopt;
}

}  // namespace multizero::detail
