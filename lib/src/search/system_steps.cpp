#include "search/system_steps.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace multizero::detail {

namespace {

/// log2 of the 2-norm of two numbers that are given by theirs
double log_hypot(double a, double b) {
  const double larger = std::max(a, b);
  if (std::isinf(larger)) return larger;
  return larger + (std::log2(1 + std::exp2(-2 * std::abs(a - b))) / 2);
}

Ball conjugate_of(const Ball& z) {
  if (z.is_real()) return z;
  Ball imag = z.imag_part();
  imag.negate();
  return Ball::from_parts(z, imag);
}

Ball in_units_of(const Ball& x, double log_unit) {
  return x.midpoint().times_power_of_two(-std::floor(log_unit));
}

}  // namespace

double log_norm(const Balls& vector, const LogScales& scales) {
  if (!are_finite(vector)) return infinity;
  double sum = -infinity;
  for (std::size_t j = 0; j < vector.size(); ++j)
    sum = log_hypot(sum, vector[j].upper().log2() - std::floor(scales[j]));
  return sum;
}

double log_blur(const Balls& vector, const LogScales& scales) {
  Balls radii;
  radii.reserve(vector.size());
  for (const Ball& component : vector) radii.emplace_back(component.radius());
  return log_norm(radii, scales);
}

Ball scaled_product(const Balls& a, const Balls& b, const LogScales& scales, long bits) {
  Ball sum;
  for (std::size_t j = 0; j < a.size(); ++j)
    sum.add_product(conjugate_of(in_units_of(a[j], scales[j])), in_units_of(b[j], scales[j]), bits);
  return sum;
}

Balls combined(const Balls& a, const Ball& factor, const Balls& b, long bits) {
  Balls sum = a;
  sum.resize(b.size());
  for (std::size_t j = 0; j < sum.size(); ++j) sum[j].add_product(factor, b[j], bits);
  return sum;
}

Balls point_on(const Arc& path, const Ball& t, long bits) {
  Balls point;
  for (const Balls& series : path) {
    Ball& sum = point.emplace_back();
    for (std::size_t k = series.size(); k-- > 0;) {
      sum.set_product(sum, t, bits);
      sum.set_sum(sum, series[k], bits);
    }
  }
  return midpoints(point);
}

double log_zero_distance(const Balls& series) {
  if (!series[0].excludes_zero()) return -infinity;
  double distance = infinity;
  for (std::size_t k = 1; k < series.size(); ++k) {
    if (series[k].excludes_zero())
      distance = std::min(distance, (series[0].log2() - series[k].log2()) / static_cast<double>(k));
  }
  return distance;
}

LogScales equation_scales(const Balls& values, const SparseMatrix& jacobian,
                          const LogScales& variables) {
  LogScales scales;
  for (std::size_t i = 0; i < values.size(); ++i) {
    double size = values[i].upper().log2();
    for (const auto& [column, slope] : jacobian.rows[i])
      size = log_hypot(size, slope.upper().log2() + variables[column]);
    scales.push_back(std::isfinite(size) ? size : 0);
  }
  return scales;
}

std::optional<Balls> anderson_step(const Balls& w, const Balls& last_w, const Balls& last_move,
                                   const LogScales& scales, long bits) {
  const Balls change = combined(w, Ball(-1), last_w, bits);
  Ball gamma;
  gamma.set_quotient(scaled_product(change, w, scales, bits),
                     scaled_product(change, change, scales, bits).real_part(), bits);
  if (!gamma.is_finite()) return std::nullopt;
  gamma.negate();
  return combined(w, gamma, combined(last_move, Ball(1), change, bits), bits);
}

std::optional<Balls> sign_keeping_step(const Balls& x, const Balls& w, long bits) {
  constexpr double most_halvings = 2000;
  std::optional<Balls> step;
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (x[j].is_zero() || !x[j].is_real() || !w[j].is_real()) continue;
    const double ratio = (w[j] / x[j]).to_double();
    if (ratio > -1) continue;
    if (!step) step = w;
    const double halvings = std::min(-ratio / std::numbers::ln2, most_halvings);
    (*step)[j].set_difference(x[j].times_power_of_two(-halvings), x[j],
                              bits + whole_bits(halvings));
  }
  return step;
}

DampedSteps::DampedSteps(const Balls& values, const SparseMatrix& jacobian,
                         const LogScales& equations, LogScales variables, long bits)
    : variables_(std::move(variables)),
      bits_(bits),
      normal_{jacobian.columns, std::vector<SparseRow>(jacobian.columns)},
      gradient_(jacobian.columns) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    TimeLimit::check();
    SparseRow row = jacobian.rows[i];
    for (auto& [column, slope] : row)
      slope = in_units_of(slope, std::floor(equations[i]) - std::floor(variables_[column]));
    const Ball value = in_units_of(values[i], equations[i]);
    for (const auto& [column, slope] : row) {
      Ball factor = conjugate_of(slope);
      gradient_[column].add_product(factor, value, bits);
      factor.negate();
      subtract_multiple(normal_.rows[column], factor, row, bits);
    }
  }
}

Balls DampedSteps::with(double log_mu, SystemEvaluator& f) const {
  SparseMatrix matrix = normal_;
  for (std::size_t j = 0; j < matrix.columns; ++j)
    subtract_multiple(matrix.rows[j], Ball::polar(std::floor(log_mu)), {{j, Ball(-1)}}, bits_);
  Balls step = f.eliminate(std::move(matrix), LogScales(normal_.columns)).cancel(gradient_);
  for (std::size_t j = 0; j < step.size(); ++j)
    step[j] = in_units_of(step[j], -std::floor(variables_[j]));
  return step;
}

}  // namespace multizero::detail
