#include "analysis/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/stop_rule.hpp"

namespace multizero::detail {

namespace {

/// Below this order, doubling the digits is as quick as any forecast.
constexpr double least_order = 1.3;
/// For an order that has not quite settled.
constexpr double margin = 1.01;

}  // namespace

std::optional<double> forecast_digits(const RunPair& pair, std::size_t first_spoilt,
                                      const BareLimits& limits, double declared, double bits) {
  if (!pair.root || first_spoilt < 3 || first_spoilt > pair.rows.size()) return std::nullopt;
  const auto log_error = [&](std::size_t k) { return pair.rows[k].error.value_or(Ball()).log2(); };
  std::size_t k = first_spoilt - 1;
  double error = log_error(k);
  double fall = error - log_error(k - 1);
  double order = fall / (log_error(k - 1) - log_error(k - 2));
  // Far from the root, a ratio of falls can be anything.
  if (fall > -40 || !(order > least_order) || order > 100) return std::nullopt;
  if (std::abs(order / declared - 1) < 0.1) order = declared;

  const double multiplicity = pair.root->solution ? pair.root->solution->multiplicity : 1;
  const double log_root = pair.root->value.is_zero() ? 0 : pair.root->value.log2();
  double residual = pair.rows[k].residual.value_or(Ball()).log2();
  // A multiplied-out root, or a divided difference, loses a multiple of the error's bits.
  const double lost = target_bits(pair.digits.value_or(double_digits)) - pair.bits_in_row(k);
  const double loss_per_bit = std::max((lost - 64) / (log_root - error), 1.0);
  const double log_tolerance = limits.tolerance.value_or(Ball()).log2();
  for (bool ends = false; !ends && k < limits.max_iterations.value_or(SIZE_MAX) && error > -1e12;
       ++k) {
    fall *= order;
    const LogRow row{error, residual + (multiplicity * fall), residual, error + fall};
    ends = meets(limits.stop, row, log_tolerance);
    error = row.error;
    residual = row.residual;
  }
  return ((margin * loss_per_bit * (log_root - error)) + bits + 64) / bits_per_digit;
}

}  // namespace multizero::detail
