#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "multizero/core/iterate.hpp"

namespace multizero {

/// Natural logarithms of the sizes at one iterate; NaN for one that is unknown.
struct LogSizes {
  double error = NAN;
  double step = NAN;
  double residual = NAN;
};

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
  const auto ratio = [&](double LogSizes::* size) -> std::optional<double> {
    if (k < 2) return std::nullopt;
    return quotient(sizes[k].*size - sizes[k - 1].*size, sizes[k - 1].*size - sizes[k - 2].*size);
  };
  return {k < 1 ? std::nullopt : quotient(sizes[k].error, sizes[k - 1].error),
          ratio(&LogSizes::error), ratio(&LogSizes::step), ratio(&LogSizes::residual)};
}

/// The estimates at every iterate of a run that kept its history. Rounding is not detected here;
/// `trace` does that.
template <Scalar T>
std::vector<OrderEstimates> order_estimates(
    const Run<T>& run, const std::type_identity_t<std::optional<T>>& root = {}) {
  std::vector<LogSizes> sizes;
  std::vector<OrderEstimates> estimates;
  for (const Step<T>& step : run.history) {
    sizes.push_back({root ? log_magnitude(T(step.x - *root)) : NAN,
                     step.k > 0 ? log_magnitude(T(step.x - run.history[step.k - 1].x)) : NAN,
                     log_magnitude(step.value)});
    estimates.push_back(order_estimates(sizes, step.k));
  }
  return estimates;
}

/// order^(1/cost)
inline double efficiency_index(double order, int cost) { return std::pow(order, 1.0 / cost); }

}  // namespace multizero
