#include "proof/black_box_checker.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "proof/roughness.hpp"
#include "proof/rounding.hpp"

namespace multizero::detail {

namespace {

/// f is read at three distances, each so many bits below the last.
constexpr double scale_gap = 24;
/// The nearest is this far above the error of the centre, which then moves no exponent by 1e-12.
constexpr double clearance = 44;
constexpr double value_bits = 48;
/// The two exponents of one side agree to this share, and so give ten places.
constexpr double exponent_doubt = 1e-11;
constexpr double least_exponent = 0.005;
/// Without a sign change, |f| must keep falling by these bits, which a miss by 1e-400 does not.
constexpr double deep_fall_bits = 1400;
/// A term that is lost in a sum shows if it is within so many bits of it, or twice the precision.
constexpr long hidden_bits = 1024;
/// A constant as fine as 1e-1200 shows in f at a short number, such as 0 or 1.
constexpr long centre_bits = 4096;

double rounded_multiplicity(double exponent) {
  const double whole = std::round(exponent);
  return std::abs(exponent - whole) < 1e-9 * whole ? whole : std::round(exponent * 1e10) / 1e10;
}

bool is_short(const Ball& x, double accuracy) {
  return static_cast<double>(std::max(x.length(), x.imag_part().length())) < accuracy - 40;
}

}  // namespace

double BlackBoxChecker::least_accuracy() const {
  return std::max(target_bits(digits_), 128.0) + clearance + 4;
}

auto BlackBoxChecker::sides_of(const Ball& centre, double log_radius)
    -> std::variant<std::vector<Side>, Miss> {
  const std::vector<Ball> directions =
      problem_.is_complex()
          ? std::vector{Ball(0.8, 0.6), Ball(-0.6, 0.8), Ball(-0.8, -0.6), Ball(0.6, -0.8)}
          : std::vector{Ball(0.7), Ball(-0.7)};
  const double depth = log_scale_of(centre) - log_radius;
  bits_ = whole_bits(depth + value_bits + 16);
  std::vector<Side> sides;
  for (const Ball& direction : directions) {
    std::vector<Ball> values;
    Ball point;
    for (const double above : {2 * scale_gap, scale_gap, 0.0}) {
      point.set_sum(centre, direction.times_power_of_two(log_radius + above), exact_bits);
      // Multiplied out, a root cancels its multiplicity times the depth.
      const long most_bits = std::max(problem_.zero_test_bits() + whole_bits(128 * depth), bits_);
      std::optional<Ball> value = problem_.value(point, value_bits, bits_, most_bits);
      if (!value) break;
      if (!value->excludes_zero() || value->accuracy() < value_bits)
        return Miss{.status = Status::precision_exhausted};
      values.push_back(std::move(*value));
    }
    if (values.empty() && !problem_.is_complex()) continue;
    if (values.size() < 3) return Miss{.status = Status::domain_error, .is_tentative = true};
    const Ball far = values[0] / values[1];
    const Ball near = values[1] / values[2];
    const double exponent = near.log2() / scale_gap;
    const double drift = ((far / near) - Ball(1)).upper().to_double();
    sides.push_back({std::move(point), std::move(values[2]), exponent,
                     near.is_positive() && drift < scale_gap * std::numbers::ln2 * exponent_doubt *
                                                       std::max(exponent, 1.0)});
  }
  if (sides.empty()) return Miss{.status = Status::domain_error, .is_tentative = true};
  return sides;
}

/// Whether a continuous f must have a zero: it changes sign, or winds around 0 as z^m does.
bool BlackBoxChecker::surrounds_zero(const std::vector<Side>& sides, double multiplicity) const {
  if (!problem_.is_complex())
    return sides.size() == 2 && sides[0].nearest_value.sign() != sides[1].nearest_value.sign();
  if (multiplicity != std::round(multiplicity)) return false;
  const Ball turn = Ball::polar(0, std::fmod(multiplicity, 4) * std::numbers::pi / 2);
  return std::ranges::adjacent_find(sides, [&](const Side& side, const Side& next) {
           return ((next.nearest_value / side.nearest_value) - turn).log2() > -10;
         }) == sides.end();
}

void BlackBoxChecker::confirm(const Ball& x, const Ball& value) {
  const long bits = (2 * std::max(bits_, problem_.least_bits())) + hidden_bits;
  const auto finer = problem_.call(x, bits);
  if (!finer || (finer->value - value).log2() > value.log2() - (value_bits / 2))
    throw LostTerm{bits};
}

Root BlackBoxChecker::root_at(const Ball& centre, double multiplicity) const {
  Rounded rounded = centre.is_zero() ? round_origin(digits_) : round_to_digits(centre, digits_);
  return {CrossChecked({std::move(rounded.text), digits_, multiplicity, std::move(rounded.discs)},
                       CrossChecked::Existence::sampled, true)};
}

BlackBoxChecker::Ruling BlackBoxChecker::at(const Ball& x, double accuracy) {
  if (accuracy < least_accuracy()) return Deeper{least_accuracy()};
  const OperatorPrecision precision(128);
  const double log_scale = log_scale_of(x);
  const Ball centre = x.snapped(log_scale - accuracy + 4);
  const double log_radius = std::floor(log_scale - accuracy + 4 + clearance);

  // A short number may be the root itself, and shows a hole or a near miss at any depth.
  std::optional<Ball> at_centre = Ball::unknown();
  if (is_short(centre, accuracy)) {
    long bits = whole_bits(accuracy);
    at_centre = problem_.value(centre, 8, bits, centre_bits + (2 * bits));
  }
  const bool misses = at_centre && at_centre->excludes_zero();
  const bool vanishes = at_centre && at_centre->is_finite() && !misses;
  if (misses && centre.is_zero()) return Miss{.status = Status::stalled, .is_tentative = true};

  auto found = sides_of(centre, log_radius);
  if (const Miss* miss = std::get_if<Miss>(&found)) return *miss;
  const std::vector<Side>& sides = std::get<std::vector<Side>>(found);
  const Side& slowest = *std::ranges::min_element(sides, {}, &Side::exponent);
  const double multiplicity = rounded_multiplicity(slowest.exponent);
  if (multiplicity < least_exponent) {
    const Status level = surrounds_zero(sides, 0.5) ? Status::discontinuity : Status::no_real_root;
    return Miss{.status = multiplicity < -least_exponent ? Status::pole : level,
                .is_tentative = true};
  }
  const bool is_power_law = std::ranges::all_of(sides, &Side::is_power_law);
  if (!at_centre)
    return Miss{
        .status = Status::domain_error, .is_hole = is_power_law, .is_tentative = !is_power_law};
  if (!is_power_law) return Deeper{2 * accuracy};

  // At this distance, the power law has the value that f has at the centre.
  const double log_miss =
      misses ? log_radius + ((at_centre->log2() - slowest.nearest_value.log2()) / multiplicity) : 0;
  if (misses && log_miss > log_radius)
    return Miss{.status = Status::discontinuity, .is_tentative = true};
  if (!vanishes && !surrounds_zero(sides, multiplicity)) {
    const double deep_look_bits = deep_fall_bits / std::clamp(multiplicity, 0.5, 2.0);
    const double needed = std::max(misses ? log_scale - log_miss + least_accuracy() : 0,
                                   std::max(deep_look_bits, target_bits(digits_) + 64) + clearance);
    if (accuracy < needed) return Deeper{needed};
  }
  confirm(slowest.nearest_point, slowest.nearest_value);
  require_smooth_near(problem_, centre, bits_, slowest.nearest_value.lower());
  return root_at(centre, multiplicity);
}

}  // namespace multizero::detail
