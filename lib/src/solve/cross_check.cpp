#include "solve/cross_check.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

/// `fine` to the decimal places on which the two estimates agree.
double settled_part(double coarse, double fine) {
  const double places =
      std::clamp(std::floor(-std::log10((4 * std::abs(fine - coarse)) + 1e-12)), 0.0, 12.0);
  const double scale = std::pow(10.0, places);
  return std::round(fine * scale) / scale;
}

}  // namespace

double cross_check_bits(const Problem& problem, int digits) {
  return (2 * target_bits(digits)) + problem.span() + 256;
}

std::optional<Root> cross_check(Sampler& sampler, const Ball& x, int digits) {
  if (sampler.is_focused()) return std::nullopt;
  Problem& problem = sampler.problem();
  const Function& f = problem.whole();
  const double depth = cross_check_bits(problem, digits);
  const double log_size = x.is_zero() ? 0 : x.log2();
  const Mag error = Mag::from_log2(log_size - depth + 8);

  // An analytic root gets a proof or is refused.
  Ball around = x.widened(error);
  if (is_analytic_on(problem, f, around)) return std::nullopt;
  if (!problem.is_complex()) arb_zero(around.imag());
  problem.evaluate(f, x.is_zero() ? x : around, 1, {problem.zero_test_bits()});
  if (problem.coefficient(f, 0).excludes_zero()) return std::nullopt;

  double multiplicity = infinity;
  for (const double side : {1.0, -1.0}) {
    // With f ~ (x - c)^p, the Newton step is -(x - c)/p.
    const auto estimate = [&](double bits) -> std::optional<double> {
      const Ball offset = Ball(side).times_power_of_two(std::floor(log_size - bits));
      const Sample sample = sampler.at(moved(x, offset, 64));
      if (!sample.is_regular()) return std::nullopt;
      return -(offset / sample.w).to_double();
    };
    const std::optional<double> coarse = estimate(depth / 2);
    const std::optional<double> fine = estimate(depth - 56);
    if (!coarse || !fine) continue;
    if (*fine < 0.01 || std::abs(*fine - *coarse) > *fine / 20) return std::nullopt;
    multiplicity = std::min(multiplicity, settled_part(*coarse, *fine));
  }
  if (multiplicity == infinity || multiplicity <= 0) return std::nullopt;
  return uncertified_root(
      x.is_zero() ? round_origin(digits) : round_to_digits(x, digits), digits, multiplicity,
      "the formula is not analytic at the root, which lies on a branch point, a "
      "cut, a kink or a removable singularity");
}

}  // namespace multizero::detail
