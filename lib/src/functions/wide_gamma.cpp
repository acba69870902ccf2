#include "functions/wide_gamma.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

Jet exponential_of(const Jet& a, std::size_t terms) {
  Jet result(terms);
  _acb_poly_exp_series(result[0], a[0], std::ssize(result), std::ssize(result),
                       operator_precision());
  return result;
}

}  // namespace

std::optional<WideGamma> WideGamma::on(const Ball& z) {
  constexpr double least_real_part = 6;
  constexpr double longest_shift = 300;
  const double log_width = z.radius().log2();
  const double shift = std::max(std::ceil(least_real_part - z.lower_end(64).to_double()), 0.0);
  if (log_width < -20 || log_width > 2 || shift > longest_shift) return std::nullopt;
  return WideGamma(z, static_cast<std::size_t>(shift));
}

/// Coefficient k >= 2 is +-(the sum of (w + j)^-k)/k, and for Re w >= x > 0 that sum is at most
/// x^-k + x^(1-k)/(k - 1). The first two follow from the midpoint's by Taylor's theorem.
Jet WideGamma::shifted_logarithm(std::size_t terms) const {
  const Ball w = z_ + whole(shift_);
  const Mag x = w.real_part().lower();
  const auto sum_bound = [&](std::size_t k) {
    return (Mag::one() + (x / whole(k - 1).lower())) / power_below(x, k);
  };
  const bool complex = !w.is_real();
  const Ball middle = w.midpoint();
  const Ball slope = from_arb(acb_digamma, middle);
  const Mag change = sum_bound(2) * w.radius();
  Jet jet{
      (from_arb(acb_lgamma, middle) + (slope * (w - middle))).widened(change * w.radius(), complex),
      slope.widened(change, complex)};
  for (std::size_t k = 2; k < terms; ++k)
    jet.push_back(Ball().widened(sum_bound(k) / whole(k).lower(), complex));
  return jet;
}

Jet WideGamma::gamma(std::size_t terms) const {
  Jet jet = exponential_of(shifted_logarithm(terms), terms);
  divide_by_rising(jet, z_, shift_);
  return jet;
}

Jet WideGamma::reciprocal(std::size_t terms) const {
  Jet negated = shifted_logarithm(terms);
  for (Ball& coefficient : negated) coefficient.negate();
  Jet jet = exponential_of(negated, terms);
  for (std::size_t j = 0; j < shift_; ++j) {
    const Ball factor = z_ + whole(j);
    for (std::size_t k = terms; k-- > 0;)
      jet[k] = k > 0 ? (jet[k] * factor) + jet[k - 1] : jet[k] * factor;
  }
  return jet;
}

Jet WideGamma::digamma(std::size_t terms) const {
  Jet jet = shifted_logarithm(terms + 1);
  differentiate_jet(jet, 1);
  for (std::size_t j = 0; j < shift_; ++j) {
    const Ball ratio = Ball(-1) / (z_ + whole(j));
    Ball term = ratio;
    for (Ball& coefficient : jet) coefficient = coefficient + std::exchange(term, term * ratio);
  }
  return jet;
}

Jet WideGamma::logarithm(std::size_t terms) const {
  Jet jet = digamma(terms);
  jet.insert(jet.begin(), shifted_logarithm(2)[0]);
  jet.pop_back();
  integrate_tail(jet);
  for (std::size_t j = 0; j < shift_; ++j) jet[0] = jet[0] - from_arb(acb_log, z_ + whole(j));
  return jet;
}

}  // namespace multizero::detail
