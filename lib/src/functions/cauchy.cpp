#include "functions/cauchy.hpp"

#include <algorithm>
#include <cmath>

#include "functions/jets.hpp"

namespace multizero::detail {

namespace {

/// g(t): the function of the polynomials that the series begin with.
class AlongSeries {
 public:
  AlongSeries(std::span<const Series> arguments, const ValueOnBalls& function)
      : arguments_(arguments), function_(function) {}

  bool at(Ball& value, const Ball& t, long bits) const {
    TimeLimit::check();
    std::vector<Ball> point;
    for (const Series series : arguments_) {
      // A constant stays as it is, so that a whole number stays one.
      Ball& sum = point.emplace_back(series.back());
      for (std::size_t k = series.size() - 1; k-- > 0;) {
        sum.set_product(sum, t, point_bits_ + bits);
        sum.set_sum(sum, series[k], point_bits_ + bits);
      }
    }
    return function_(value, point, bits);
  }

  /// Bounds |g| on the disc, if g is analytic there.
  [[nodiscard]] Mag bound_within(const Mag& radius, bool tries_circle) const {
    Ball value;
    if (!at(value, Ball().widened(radius), bound_bits)) return Mag::unbounded();
    // Arb has no bound around a whole order of Y, say. By the maximum principle, the circle will
    // do.
    return value.is_finite() || !tries_circle ? value.upper() : bound_on_arc(radius, 0, 1);
  }

  /// Points are taken to this many more bits than values, to be told from the centre.
  void set_point_bits(double bits) { point_bits_ = whole_bits(bits); }

  static Ball root_of_unity(std::size_t index, std::size_t count) {
    return from_arb(acb_exp_pi_i, whole(2 * index) / whole(count));
  }

 private:
  static constexpr long bound_bits = 64;

  /// On arc number `index` of `count` equal ones, or on its halves.
  [[nodiscard]] Mag bound_on_arc(const Mag& radius, std::size_t index, std::size_t count) const {
    constexpr std::size_t fewest_arcs = 16;
    constexpr std::size_t most_arcs = 256;
    if (count >= fewest_arcs) {
      const Mag half_arc = radius * (Ball::pi(bound_bits) / whole(count)).upper();
      Ball value;
      const Ball middle = Ball(radius) * root_of_unity((2 * index) + 1, 2 * count);
      if (at(value, middle.widened(half_arc), bound_bits) && value.is_finite())
        return value.upper();
      if (count == most_arcs) return Mag::unbounded();
    }
    const Mag first = bound_on_arc(radius, 2 * index, 2 * count);
    return first.is_finite() ? std::max(first, bound_on_arc(radius, (2 * index) + 1, 2 * count))
                             : first;
  }

  std::span<const Series> arguments_;
  const ValueOnBalls& function_;
  long point_bits_ = 0;
};

/// log2 of a radius on which no term of any argument exceeds a quarter.
double log_first_radius(std::span<const Series> arguments) {
  double least = infinity;
  for (const Series series : arguments) {
    for (std::size_t k = 1; k < series.size(); ++k) {
      least = std::min(least, (-2 - series[k].upper().log2()) / static_cast<double>(k));
    }
  }
  return least == infinity ? 0 : std::floor(least);
}

}  // namespace

void cauchy_series(SeriesOut out, std::span<const Series> arguments, long bits,
                   const ValueOnBalls& function) {
  constexpr double deepest_shrink = 2048;
  std::ranges::fill(out, Ball::unknown());
  double log_blur = -infinity;
  double log_size = 0;
  for (const Series series : arguments) {
    if (!std::ranges::all_of(series, &Ball::is_finite)) return;
    if (series.size() == 1) continue;
    log_blur = std::max(log_blur, series[0].radius().log2());
    log_size = std::max(log_size, series[0].log2());
  }
  AlongSeries g(arguments, function);
  const double log_first = log_first_radius(arguments);
  const auto bound_at = [&](double shrink, bool tries_circle) {
    g.set_point_bits(log_size + shrink);
    return g.bound_within(Mag::one().times_power_of_two(static_cast<long>(log_first - shrink)),
                          tries_circle);
  };
  // A smaller disc costs less than a circle of many arcs.
  double shrink = 0;
  Mag bound = bound_at(shrink, false);
  if (!bound.is_finite()) bound = bound_at(shrink = 3, false);
  for (double next = 0; !bound.is_finite(); next = (2 * next) + 3) {
    if (next > deepest_shrink || (next > 0 && -shrink < log_blur)) return;
    bound = bound_at(shrink = next, true);
  }

  const double log_outer = log_first - shrink;
  const auto largest = [&](std::size_t k) {
    return bound.times_power_of_two(static_cast<long>(-static_cast<double>(k) * log_outer));
  };
  for (std::size_t k = 0; k < out.size(); ++k) out[k] = Ball().widened(largest(k));
  // On a wide ball, the mean would do no better than Cauchy's estimate does alone.
  if (log_blur + shrink > -12) return;

  // With |g| <= M within R, the mean over n points at the distance r gives coefficient k plus
  // those of k + n, k + 2n, ..., which add at most 2 M (r/R)^n / R^k if (r/R)^n <= 1/2.
  const std::size_t points = 2 * out.size();
  const double wanted = std::min(static_cast<double>(bits), -log_blur - shrink) + 8;
  const double inward = std::max(std::ceil(wanted / static_cast<double>(points)), 1.0);
  const long working = bits + whole_bits((inward * static_cast<double>(out.size())) + 16);
  const OperatorPrecision precision(static_cast<double>(working));
  Jet roots(points);
  Jet values(points);
  for (std::size_t j = 0; j < points; ++j) {
    roots[j] = AlongSeries::root_of_unity(j, points);
    if (!g.at(values[j], roots[j].times_power_of_two(log_outer - inward), working)) return;
  }
  for (std::size_t k = 0; k < out.size(); ++k) {
    const auto power = static_cast<double>(k);
    Ball sum;
    for (std::size_t j = 0; j < points; ++j)
      sum.add_product(values[j], roots[(points - k) * j % points], working);
    Ball mean = (sum / whole(points)).times_power_of_two(-power * (log_outer - inward));
    mean.widen(
        largest(k).times_power_of_two(1 - static_cast<long>(inward * static_cast<double>(points))),
        true);
    if (mean.radius() < largest(k)) out[k] = std::move(mean);
  }
}

}  // namespace multizero::detail
