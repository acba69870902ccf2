#include "symbolic/law_order.hpp"

#include <cmath>
#include <utility>

namespace multizero::detail {

double order_of(std::span<const double> exponents) {
  if (exponents.size() == 1) return exponents[0];
  const auto excess = [&](double p) {
    double sum = 0;
    for (std::size_t age = exponents.size(); age-- > 0;) sum = (sum / p) + exponents[age];
    return p - sum;
  };
  double high = 1;
  for (const double exponent : exponents) high += std::abs(exponent);
  constexpr double stride = 1.0 / 64;
  double low = high;
  while (low >= 1 && excess(low) > 0) high = std::exchange(low, low - stride);
  if (low < 1) return 0;
  for (int step = 0; step < 60; ++step) {
    const double middle = (low + high) / 2;
    (excess(middle) > 0 ? high : low) = middle;
  }
  return low;
}

}  // namespace multizero::detail
