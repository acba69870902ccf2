#include "analysis/theory.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "analysis/measures.hpp"

namespace multizero::detail {

namespace {

constexpr std::size_t highest_degree = 8;

/// g(c + t)/g(c) = 1 + coefficient * t^degree + ...
struct LeadingTerm {
  std::size_t degree = 0;
  Ball coefficient{};
};

LeadingTerm leading_term(Problem& problem, const Ball& root, int root_digits, std::size_t p) {
  const Function& f = problem.whole();
  problem.evaluate(f, root, p + highest_degree + 1, {problem.zero_test_bits()});
  const double log_size = root.is_zero() ? 0 : root.log2();
  for (std::size_t j = 1; j <= highest_degree; ++j) {
    const Ball ratio = problem.coefficient(f, p + j) / problem.coefficient(f, p);
    // A coefficient that vanishes at the true root is about as large as the root's error here.
    const double noise =
        (-0.75 * root_digits * bits_per_digit) - (static_cast<double>(j) * log_size);
    if (ratio.excludes_zero() && ratio.log2() > noise) return {j, ratio.midpoint()};
  }
  return {};
}

/// (a^n - b^n)/(a - b)
Ball divided_power(const Ball& a, const Ball& b, std::size_t n) {
  Ball sum;
  Ball power(1);
  for (std::size_t k = 0; k < n; ++k) {
    sum = sum * a + power;
    power = power * b;
  }
  return sum;
}

/// |h'|/p and |h|/p for h = g'/g = f'/f - p/(x - c): what M0 and M1 are the maxima of.
class LogDerivative {
 public:
  LogDerivative(Problem& problem, const Ball& root, std::size_t p, const Ball& low,
                const Ball& high)
      : problem_(problem), root_(root), p_(static_cast<double>(p)), low_(low), width_(high - low) {}

  /// At the fraction t of the interval; infinite where there is no value.
  std::array<double, 2> at(double t) {
    const Function& f = problem_.whole();
    Ball x = (low_ + width_ * Ball(t)).midpoint();
    const double log_gap = width_.log2() - 40;
    if ((x - root_).log2() < log_gap) x = moved(root_, Ball::polar(log_gap), 64);
    for (long bits = 256;; bits *= 4) {
      const OperatorPrecision precision(static_cast<double>(bits));
      problem_.evaluate(f, x, 3, {bits});
      const Ball slope = problem_.coefficient(f, 1) / problem_.coefficient(f, 0);
      const Ball pole = Ball(1) / (x - root_);
      const Ball h = slope / Ball(p_) - pole;
      const Ball h_slope =
          (Ball(2) * problem_.coefficient(f, 2) / problem_.coefficient(f, 0) - slope * slope) /
              Ball(p_) +
          pole * pole;
      if (h_slope.radius().log2() + (2 * width_.log2()) < -100) {
        const auto size = [](const Ball& v) { return v.excludes_zero() ? std::exp2(v.log2()) : 0; };
        return {size(h_slope), size(h)};
      }
      if (static_cast<double>(bits) > 4096 + (256 * p_)) return {infinity, infinity};
    }
  }

 private:
  Problem& problem_;
  const Ball& root_;
  double p_;
  Ball low_;
  Ball width_;
};

/// Samples a grid, and sharpens each local maximum by ternary search.
double maximum(LogDerivative& function, std::size_t which) {
  constexpr std::size_t cells = 400;
  std::vector<double> grid;
  for (std::size_t k = 0; k <= cells; ++k) {
    grid.push_back(function.at(static_cast<double>(k) / cells)[which]);
  }
  const double sampled = std::ranges::max(grid);
  double largest = sampled;
  for (std::size_t k = 0; k <= cells && std::isfinite(largest); ++k) {
    const std::size_t before = k > 0 ? k - 1 : 0;
    const std::size_t after = std::min(k + 1, cells);
    if (grid[k] < std::max(grid[before], grid[after]) || grid[before] == grid[after]) continue;
    double low = static_cast<double>(before) / cells;
    double high = static_cast<double>(after) / cells;
    while (high - low > 1e-14) {
      const double third = (high - low) / 3;
      const double left = function.at(low + third)[which];
      const double right = function.at(high - third)[which];
      largest = std::max({largest, left, right});
      (left < right ? low : high) += left < right ? third : -third;
    }
  }
  // The search has run into another zero or a pole.
  return largest > 1e8 * sampled ? infinity : largest;
}

Neighbourhoods find_neighbourhoods(Problem& problem, const Ball& root, std::size_t p,
                                   const Interval& interval) {
  const Ball low = constant_ball(Constant(interval.low, "interval"), 192);
  const Ball high = constant_ball(Constant(interval.high, "interval"), 192);
  if (problem.is_complex() || !low.is_real() || !high.is_real() || !low.is_below(root) ||
      !root.is_below(high)) {
    throw InputError("interval: it must be real, with the root " + root.to_string() + " inside it");
  }
  LogDerivative function(problem, root, p, low, high);
  const double m0 = maximum(function, 0);
  const double m1 = maximum(function, 1);
  if (!std::isfinite(m0) || !std::isfinite(m1)) {
    throw InputError(
        "interval: g'/g is not bounded on it, as f has another zero, a pole or a gap "
        "in its domain there; choose a smaller one");
  }
  const auto around_root = [&](double radius) -> Interval {
    const auto end = [&](const Ball& bound, double side) {
      const bool cut = radius >= std::abs((bound - root).to_double());
      return (cut ? bound : root + Ball(side * radius)).to_string(10);
    };
    return {end(low, -1), end(high, 1)};
  };
  const double radius = std::min(1 / std::sqrt(m0), 1 / m1);
  return {to_decimal(m0, 10), to_decimal(m1, 10), around_root(radius),
          around_root(std::min(radius, 1 / (2 * m1)))};
}

}  // namespace

Theory check_theory(const Formula& f, const Ball& root, int root_digits, std::size_t p,
                    std::span<const BareStep> steps, const std::optional<Interval>& interval) {
  const OperatorPrecision precision(192);
  Problem problem(f.program(), f.is_complex() || !root.is_real(), root_digits, Deadline::max());
  const auto [j, coefficient] = leading_term(problem, root, root_digits, p);
  Theory theory{decimal_of(j == 1 ? coefficient : Ball(), 20), static_cast<int>(j)};
  // With g'/g = j c_j e^(j-1), the secant slope of the Newton step gives both predictions. For
  // j = 1 they are the paper's: c_1 (e_k + e_{k-1}) and -(c_1/p) e_k e_{k-1}.
  const Ball weight = Ball(static_cast<double>(j)) * coefficient;
  const Ball multiplicity(static_cast<double>(p));
  for (std::size_t k = 1; k + 1 < steps.size(); ++k) {
    const std::optional<Ball>& estimate = steps[k].multiplicity_estimate;
    if (!estimate) continue;
    const Ball error = steps[k].x - root;
    const Ball earlier = steps[k - 1].x - root;
    theory.steps.push_back(
        {k, decimal_of(*estimate - multiplicity, 17),
         decimal_of(weight * divided_power(error, earlier, j + 1), 17),
         decimal_of(steps[k + 1].x - root, 17),
         decimal_of(-weight / multiplicity * error * earlier * divided_power(error, earlier, j),
                    17)});
  }
  if (interval) theory.neighbourhoods = find_neighbourhoods(problem, root, p, *interval);
  return theory;
}

}  // namespace multizero::detail
