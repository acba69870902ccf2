#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "multizero/core/iterate.hpp"

namespace multizero {

/// What one iterate gives the estimates; NaN where it is unknown. The ratios are taken before they
/// become doubles, since a slow run may change only the 20th digit of a size.
struct LogSizes {
  double error = NAN;           ///< ln|e_k|
  double error_ratio = NAN;     ///< ln|e_k/e_{k-1}|
  double step_ratio = NAN;      ///< The same for the steps
  double residual_ratio = NAN;  ///< The same for f(x_k)
};

namespace detail {

/// ln|a/b|, to full relative accuracy also where |a| is close to |b|.
template <Scalar T>
double log_ratio(const T& a, const T& b) {
  using std::abs;
  const double rough = log_magnitude(a) - log_magnitude(b);
  if (!(std::abs(rough) < 0.1)) return rough;
  return std::log1p(static_cast<double>(RealOf<T>((abs(a) - abs(b)) / abs(b))));
}

}  // namespace detail

/// With R(a)_k = ln|a_k/a_{k-1}| / ln|a_{k-1}/a_{k-2}|. Each is empty where it is undefined.
struct OrderEstimates {
  std::optional<double> q{};               ///< ln|e_k| / ln|e_{k-1}|
  std::optional<double> coc{};             ///< R of the errors
  std::optional<double> acoc{};            ///< R of the steps
  std::optional<double> residual_order{};  ///< R of f(x_k)
};

inline OrderEstimates order_estimates(std::span<const LogSizes> sizes, std::size_t k) {
  const auto quotient = [](double top, double bottom) -> std::optional<double> {
    if (!std::isfinite(top) || !std::isfinite(bottom) || bottom == 0) return std::nullopt;
    return top / bottom;
  };
  if (k == 0) return {};
  const auto of = [&](double LogSizes::* size) {
    return quotient(sizes[k].*size, sizes[k - 1].*size);
  };
  return {of(&LogSizes::error), of(&LogSizes::error_ratio), of(&LogSizes::step_ratio),
          of(&LogSizes::residual_ratio)};
}

/// The estimates at every iterate of a run that kept its history. Rounding is not detected here;
/// `trace` does that.
template <Scalar T>
std::vector<OrderEstimates> order_estimates(
    const Run<T>& run, const std::type_identity_t<std::optional<T>>& root = {}) {
  std::vector<LogSizes> sizes;
  std::vector<OrderEstimates> estimates;
  const auto x = [&](std::size_t k) -> const T& { return run.history[k].x; };
  for (std::size_t k = 0; k < run.history.size(); ++k) {
    LogSizes& size = sizes.emplace_back();
    if (root) size.error = log_magnitude(T(x(k) - *root));
    if (root && k > 0) size.error_ratio = detail::log_ratio<T>(x(k) - *root, x(k - 1) - *root);
    if (k > 1) size.step_ratio = detail::log_ratio<T>(x(k) - x(k - 1), x(k - 1) - x(k - 2));
    if (k > 0)
      size.residual_ratio = detail::log_ratio(run.history[k].value, run.history[k - 1].value);
    estimates.push_back(order_estimates(sizes, k));
  }
  return estimates;
}

/// order^(1/cost)
inline double efficiency_index(double order, int cost) { return std::pow(order, 1.0 / cost); }

}  // namespace multizero
