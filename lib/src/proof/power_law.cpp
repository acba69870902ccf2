#include "proof/power_law.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "proof/depth.hpp"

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

/// -f/f' to `accuracy` bits, with as many more as f cancels.
std::optional<Ball> newton_step(Problem& problem, const Ball& x, double accuracy, double depth) {
  const Function& f = problem.whole();
  constexpr double highest_cancellation = 32;
  for (double bits = accuracy + depth + 64; bits < highest_cancellation * (accuracy + depth + 64);
       bits *= 2) {
    problem.evaluate(f, x, 2, {whole_bits(bits)});
    if (problem.values().defect(f.node) == Defect::undefined) break;
    Ball step;
    step.set_quotient(-problem.coefficient(f, 0), problem.coefficient(f, 1), whole_bits(bits));
    if (step.excludes_zero() && step.accuracy() >= accuracy) return step.midpoint();
  }
  return std::nullopt;
}

std::optional<PowerLaw> fit_power_law(Problem& problem, const Ball& centre, const Ball& offset,
                                      double accuracy, double depth) {
  std::array<Ball, 3> x;
  std::array<Ball, 3> w;
  for (std::size_t k = 0; k < x.size(); ++k) {
    x[k] = moved(centre, offset.times_power_of_two(static_cast<double>(k)), 16);
    std::optional<Ball> step = newton_step(problem, x[k], accuracy, depth);
    if (!step) return std::nullopt;
    w[k] = std::move(*step);
  }
  const OperatorPrecision precision(accuracy + 32);
  const auto exponent = [&](std::size_t k) { return (x[k + 1] - x[k]) / (w[k] - w[k + 1]); };
  const auto centre_from = [&](std::size_t k) { return moved(x[k], exponent(k) * w[k], accuracy); };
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
Approach approach(Problem& problem, Ball centre, double side, double first_bits, double test_bits) {
  const bool origin = centre.is_zero();
  const double log_size = origin ? 0 : centre.log2();
  std::vector<std::pair<double, double>> estimates;
  double bits = first_bits;
  for (int round = 0; round < 400; ++round) {
    const Ball offset = Ball(side).times_power_of_two(std::floor(log_size - bits));
    const std::optional<PowerLaw> law =
        fit_power_law(problem, centre, offset, origin ? 64 : bits, bits);
    if (!law)
      return {round > 0 || problem.values().defect(problem.whole().node) != Defect::undefined};
    // A law that points elsewhere belongs to a neighbouring root, or to none.
    if (law->p < 0.01 || (law->centre - centre).log2() > offset.log2() - 2) return {true};
    estimates.emplace_back(bits, law->p);
    const double enough = test_bits / std::clamp(law->p, 0.1, 1.0);
    if (bits >= enough) break;
    if (!origin) centre = law->centre;
    bits = std::min(origin ? 2 * bits : std::max(log_size - law->log_error - 6, bits + 1), enough);
  }
  // Nearly equal powers part only very deep. The origin allows such a look, unless f cancels there.
  for (const double depth : {0x1p29, 0x1p30}) {
    const auto law =
        origin ? fit_power_law(problem, centre, Ball(side).times_power_of_two(-depth), 64, 0)
               : std::nullopt;
    if (law) estimates.emplace_back(depth, law->p);
  }
  const auto [last_bits, fine] = estimates.back();
  double coarse = estimates.front().second;
  for (const auto& [depth, p] : estimates) coarse = 2 * depth <= last_bits ? p : coarse;
  if (std::abs(fine - coarse) > fine / 20) return {true};
  return {true, settled_part(coarse, fine)};
}

}  // namespace

std::optional<double> measure_multiplicity(Problem& problem, const Ball& root, double bits) {
  const Mag doubt = root.is_zero() ? Mag() : Mag::from_log2(root.log2() - bits);
  const double span = span_at(problem, problem.whole(), root.widened(doubt, problem.is_complex()));
  // An argument that is infinite at the root hides nothing; the constants' span then has to do.
  const double depth = std::isfinite(span) ? span : problem.span();
  if (!can_look_through(problem, depth)) return std::nullopt;
  double multiplicity = infinity;
  for (const double side : {1.0, -1.0}) {
    const Approach found =
        approach(problem, root, side, bits / 2, static_cast<double>(problem.zero_test_bits(depth)));
    if (found.has_values && !found.multiplicity) return std::nullopt;
    multiplicity = std::min(multiplicity, found.multiplicity.value_or(infinity));
  }
  return multiplicity < infinity && multiplicity > 0 ? std::optional(multiplicity) : std::nullopt;
}

}  // namespace multizero::detail
