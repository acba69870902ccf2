#include "search/cross_check.hpp"

#include <algorithm>
#include <array>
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

/// Where f ~ (x - c)^p, two Newton steps give p and c, as in Newton-Anderson.
struct PowerLaw {
  double p = 0;
  Ball centre{};
  double log_error = 0;  ///< Of the centre.
};

std::optional<PowerLaw> fit_power_law(Sampler& sampler, const Ball& centre, const Ball& offset,
                                      double accuracy) {
  std::array<Sample, 3> samples;
  for (std::size_t k = 0; k < samples.size(); ++k) {
    samples[k] =
        sampler.at(moved(centre, offset.times_power_of_two(static_cast<double>(k)), 16), accuracy);
    if (!samples[k].is_regular()) return std::nullopt;
  }
  const OperatorPrecision precision(accuracy + 32);
  const auto exponent = [&](std::size_t k) {
    return (samples[k + 1].x - samples[k].x) / (samples[k].w - samples[k + 1].w);
  };
  const auto centre_from = [&](std::size_t k) {
    return moved(samples[k].x, exponent(k) * samples[k].w, accuracy);
  };
  if (!exponent(0).is_finite() || !exponent(1).is_finite()) return std::nullopt;
  PowerLaw law{exponent(0).to_double(), centre_from(0)};
  law.log_error = std::max((law.centre - centre_from(1)).log2(), offset.log2() - accuracy + 8);
  return law;
}

struct Approach {
  bool has_values = false;
  /// Empty if |f| stops falling like a power on the way.
  std::optional<double> multiplicity{};
};

/// Follows f towards the point from one side, until it has fallen by as many bits as the test for
/// zero takes. The origin is exact; any other point is refined on the way.
Approach approach(Sampler& sampler, Ball centre, double side, double first_bits) {
  const bool origin = centre.is_zero();
  const double log_size = origin ? 0 : centre.log2();
  std::vector<std::pair<double, double>> estimates;
  double bits = first_bits;
  for (int round = 0; round < 400; ++round) {
    const Ball offset = Ball(side).times_power_of_two(std::floor(log_size - bits));
    const std::optional<PowerLaw> law = fit_power_law(sampler, centre, offset, origin ? 64 : bits);
    if (!law) return {round > 0};
    // A law that points elsewhere belongs to a neighbouring root, or to none.
    if (law->p < 0.01 || (law->centre - centre).log2() > offset.log2() - 2) return {true};
    estimates.emplace_back(bits, law->p);
    const double enough =
        static_cast<double>(sampler.problem().zero_test_bits()) / std::clamp(law->p, 0.1, 1.0);
    if (bits >= enough) break;
    if (!origin) centre = law->centre;
    bits = std::min(origin ? 2 * bits : std::max(log_size - law->log_error - 6, bits + 1), enough);
  }
  const auto [last_bits, fine] = estimates.back();
  double coarse = estimates.front().second;
  for (const auto& [depth, p] : estimates) coarse = 2 * depth <= last_bits ? p : coarse;
  if (std::abs(fine - coarse) > fine / 20) return {true};
  return {true, settled_part(coarse, fine)};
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

  // An analytic root gets a proof or is refused.
  Ball around = x.widened(Mag::from_log2(log_size - depth + 8));
  if (is_analytic_on(problem, f, around)) return std::nullopt;
  if (!problem.is_complex()) arb_zero(around.imag());
  problem.evaluate(f, x.is_zero() ? x : around, 1, {problem.zero_test_bits()});
  if (problem.coefficient(f, 0).excludes_zero()) return std::nullopt;
  problem.widen_span_to_values();

  double multiplicity = infinity;
  for (const double side : {1.0, -1.0}) {
    const Approach found = approach(sampler, x, side, depth / 2);
    if (found.has_values && !found.multiplicity) return std::nullopt;
    multiplicity = std::min(multiplicity, found.multiplicity.value_or(infinity));
  }
  if (multiplicity == infinity || multiplicity <= 0) return std::nullopt;
  return uncertified_root(
      x.is_zero() ? round_origin(digits) : round_to_digits(x, digits), digits, multiplicity,
      "the formula is not analytic at the root, which lies on a branch point, a "
      "cut, a kink or a removable singularity");
}

}  // namespace multizero::detail
