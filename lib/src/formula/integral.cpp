#include "formula/integral.hpp"

#include <algorithm>

#include "functions/cauchy.hpp"
#include "functions/jets.hpp"
#include "functions/quadrature.hpp"
#include "multizero/core/limits.hpp"

namespace multizero::detail {

namespace {

/// Where the integrand may have no value, it may add nothing.
Ball contribution(const Integrand::Sample& sample, bool may_be_singular) {
  if (sample.defect == Defect::none) return sample.value;
  const bool is_usable =
      may_be_singular && sample.defect == Defect::singular && sample.is_smooth_in_outer;
  return is_usable ? sample.value.hull(Ball(), operator_precision()) : Ball::unknown();
}

double least_accuracy(Series point) {
  double accuracy = infinity;
  for (const Ball& ball : point)
    accuracy = std::min(accuracy, std::max(ball.accuracy(), -ball.radius().log2()));
  return accuracy;
}

}  // namespace

Ball Integral::sample_at(const Ball& t, bool analytic) {
  const Integrand::Sample sample = integrand_.at(t);
  if (!analytic && sample.defect == Defect::undefined) gap_ = t.midpoint();
  return contribution(sample,
                      !analytic && is_real_path_ && t.is_real() && t.radius() < widest_gap_);
}

Ball Integral::along(const Ball& from, const Ball& to, long goal) {
  const auto integrand = [&](Ball& value, const Ball& t, bool analytic) {
    value = sample_at(t, analytic);
    return !gap_;
  };
  Quadrature result = integrate(integrand, from, to, goal, operator_precision());
  has_converged_ = has_converged_ && result.converged;
  return std::move(result.value);
}

/// Adds the integral from `foot`, where the main path ends, to every point of the limit's ball.
Defect Integral::add_end(Ball& value, const Ball& limit, const Ball& foot, bool moves, long goal) {
  if (limit.is_exact() && !moves) return Defect::none;
  const Ball middle = limit.midpoint();
  const Ball around = limit.hull(foot, operator_precision());
  const bool is_analytic = integrand_.at(around).defect == Defect::none;
  if (!is_analytic && !around.is_real()) value = Ball::unknown();
  if (!value.is_finite()) return Defect::singular;
  value = value + along(foot, middle, goal);
  if (!limit.is_exact())
    value = value + ((limit - middle) * contribution(integrand_.at(limit), is_real_path_));
  return is_analytic || !moves ? Defect::none : Defect::singular;
}

/// Whether it is bounded on the straight paths between all the points of two balls. Arb would find
/// that out only after it had integrated the rest.
bool Integral::is_bounded_between(const Ball& from, const Ball& to, long most_halvings,
                                  long most_pieces) {
  struct Piece {
    Ball shares;
    long halvings;
  };
  // The pieces go as deep as the precision, so they are kept off the call stack.
  std::vector<Piece> open{{Ball(0.5).widened(Mag::one().times_power_of_two(-1), false), 0}};
  while (!open.empty()) {
    TimeLimit::check();
    const auto [shares, halvings] = std::move(open.back());
    open.pop_back();
    const Ball t = from.is_exact() ? from + ((to - from) * shares)
                                   : (from * (Ball(1) - shares)) + (to * shares);
    if (sample_at(t, false).is_finite()) continue;
    if (gap_ || --most_pieces == 0 || halvings == most_halvings) return false;
    auto [first, second] = shares.halves();
    open.push_back({std::move(second), halvings + 1});
    open.push_back({std::move(first), halvings + 1});
  }
  return true;
}

Defect Integral::value_at(Ball& value, Series point, long bits) {
  constexpr long guard_bits = 16;
  constexpr long most_complex_halvings = 100;
  constexpr double log_reach = 64;
  if (bits > limits::integral_bits) throw BudgetSpent{Status::precision_exhausted};
  value = Ball::unknown();
  if (std::ranges::any_of(point, [](const Ball& ball) { return ball.upper().log2() > log_reach; }))
    return Defect::singular;
  const OperatorPrecision precision(static_cast<double>(bits + guard_bits));
  const Ball& from = point[0];
  const Ball& to = point[1];
  integrand_.set_outer(point.subspan(2), point.first(2), bits + guard_bits);
  is_real_path_ =
      !complex_ || (from.is_real() && to.is_real() && !limit_moves_[0] && !limit_moves_[1]);
  const long goal = std::min(bits, whole_bits(std::max(least_accuracy(point), 0.0) + 20));
  const auto foot_of = [&](const Ball& limit) {
    return (is_real_path_ ? limit.real_part() : limit).midpoint();
  };
  const Ball start = foot_of(from);
  const Ball end = foot_of(to);
  gap_.reset();
  // Off the real axis, all the paths that the limits' balls allow must give the same integral.
  const long halvings = is_real_path_ ? goal + 4 : most_complex_halvings;
  const long pieces = 100 * (goal + 400);
  widest_gap_ = (from.upper() + to.upper()).times_power_of_two(-goal);
  if (start.compare(end) == 0 && is_real_path_) {
    sample_at(start, false);  // It notes a gap.
    if (!gap_) value = Ball();
  } else if (is_real_path_ ? is_bounded_between(start, end, halvings, pieces)
                           : is_bounded_between(from, to, halvings, pieces)) {
    value = along(start, end, goal);
  }
  if (gap_) {
    const bool is_inside = (from.is_below(*gap_) && gap_->is_below(to)) ||
                           (to.is_below(*gap_) && gap_->is_below(from));
    return is_inside && is_real_path_ ? Defect::undefined : Defect::singular;
  }
  value.negate();
  const Defect at_start = add_end(value, from, start, limit_moves_[0], goal);
  value.negate();
  const Defect at_end = add_end(value, to, end, limit_moves_[1], goal);
  return value.is_finite() ? std::max(at_start, at_end) : Defect::singular;
}

/// The derivative in a limit is the integrand there.
bool Integral::expand_in_limits(SeriesOut out, std::span<const Operand> limits) {
  std::ranges::fill(out.subspan(1), Ball());
  for (std::size_t side = 0; side < limits.size(); ++side) {
    if (limits[side].series.size() == 1) continue;
    std::optional<Jet> jet = integrand_.jet_at(limits[side].value(), out.size() - 1);
    if (!jet) return false;
    jet->insert(jet->begin(), Ball());
    integrate_tail(*jet);
    Jet series(out.size());
    compose(series, *jet, limits[side].series);
    for (std::size_t k = 1; k < out.size(); ++k)
      out[k] = side == 0 ? out[k] - series[k] : out[k] + series[k];
  }
  return true;
}

Defect Integral::expand(SeriesOut out, std::span<const Operand> operands, long bits) {
  const OperatorPrecision precision(static_cast<double>(bits));
  std::vector<Ball> point;
  std::vector<Series> arguments;
  for (const Operand& operand : operands) {
    point.push_back(operand.value());
    arguments.push_back(operand.series);
  }
  limit_moves_ = {operands[0].varies, operands[1].varies};
  integrand_.set_moving(operands.subspan(2));
  std::ranges::fill(out, Ball::unknown());
  has_converged_ = true;
  Ball value;
  const Defect defect = value_at(value, point, bits);
  is_hopeless_ = least_accuracy(point) > 20 && defect != Defect::undefined &&
                 (!has_converged_ || !value.is_finite());
  if (out.size() > 1 && defect == Defect::none &&
      (operands.size() > 2 || !expand_in_limits(out, operands))) {
    std::ranges::fill(out, Ball::unknown());
    if (!is_hopeless_) {
      cauchy_series(out, arguments, bits, [&](Ball& result, Series at, long inner_bits) {
        return value_at(result, at, inner_bits) == Defect::none;
      });
    }
  }
  out[0] = std::move(value);
  return defect;
}

}  // namespace multizero::detail
