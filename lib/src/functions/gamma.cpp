#include <algorithm>
#include <cmath>

#include "functions/families.hpp"
#include "functions/jets.hpp"

// The gamma function and its relatives, and the zeta function.
namespace multizero::detail {

namespace {

using ArbSeries = void (*)(acb_ptr, acb_srcptr, slong, slong, slong);

template <ArbSeries Function>
void arb_jet(SeriesOut out, const Site& site) {
  std::ranges::move(jet_from_arb(Function, site.z, out.size()), out.begin());
}

/// Arb's series would take long to find that there is no bound.
template <ArbSeries Function>
void jet_off_poles(SeriesOut out, const Site& site) {
  if (site.z.may_be_whole(-infinity, 0)) {
    std::ranges::fill(out, Ball::unknown());
  } else {
    arb_jet<Function>(out, site);
  }
}

void gamma_jet(SeriesOut out, const Site& site) {
  if (out.size() > 1) jet_off_poles<_acb_poly_gamma_series>(out, site);
  acb_gamma(out[0], site.z, site.bits);  // Exact for a small whole number
}

void loggamma_jet(SeriesOut out, const Site& site) {
  if (out.size() > 1) jet_off_poles<_acb_poly_lgamma_series>(out, site);
  acb_lgamma(out[0], site.z, site.bits);
}

/// factor * gamma(top + t) / gamma(bottom + t)
void gamma_quotient(SeriesOut out, const Ball& factor, const Ball& top, const Ball& bottom) {
  Jet numerator(out.size());
  gamma_jet(numerator, {top, {}, Setting::complex, operator_precision()});
  set_product(out, factor, numerator, jet_from_arb(_acb_poly_rgamma_series, bottom, out.size()));
}

void beta_jet(SeriesOut out, const Site& site) {
  const Ball& b = site.parameters[0];
  gamma_quotient(out, from_arb(acb_gamma, b), site.z, site.z + b);
}

Singularities beta_singularities(const Site& site) {
  const Ball& b = site.parameters[0];
  // With a whole b, the poles of gamma(z + b) cancel some.
  return {.poles = Poles{-infinity, 0, b.may_be_whole() ? AtPoint::unknown : AtPoint::no_value},
          .of_parameters = b.may_be_whole(-infinity, 0) ? Defect::singular : Defect::none};
}

/// Up to this k, a binomial coefficient is taken as a product of k factors.
constexpr double longest_product = 2000;

void binomial_jet(SeriesOut out, const Site& site) {
  const Ball& k = site.parameters[0];
  const Ball lowest = site.z - k + Ball(1);
  if (!is_whole(k, 0, longest_product)) {
    gamma_quotient(out, from_arb(acb_rgamma, k + Ball(1)), site.z + Ball(1), lowest);
    return;
  }
  const auto count = static_cast<ulong>(k.to_double());
  acb_hypgeom_rising_ui_jet(out[0], lowest, count, std::ssize(out), site.bits);
  const Ball factorial = from_arb(acb_gamma, k + Ball(1));
  for (Ball& coefficient : out) coefficient = coefficient / factorial;
}

Singularities binomial_singularities(const Site& site) {
  const Ball& k = site.parameters[0];
  if (is_whole(k, 0, longest_product)) return {};
  return {.poles = Poles{-infinity, -1, k.may_be_whole() ? AtPoint::unknown : AtPoint::no_value}};
}

void zeta_jet(SeriesOut out, const Site& site) {
  if (site.z.may_be_whole(1, 1)) {
    std::ranges::fill(out, Ball::unknown());
    return;
  }
  if (out.size() > 1) {
    const std::array<Ball, 2> argument{site.z, Ball(1)};
    _acb_poly_zeta_series(out[0], argument[0], 2, Ball(1), 0, std::ssize(out), site.bits);
  }
  if (out.size() == 1 || site.z.is_integer()) acb_zeta(out[0], site.z, site.bits);  // Exact at -2, -4, ...
}

Singularities poles_of_gamma(const Site& /*site*/) { return {.poles = Poles{-infinity, 0}}; }

/// digamma rises between any two poles.
Stretches digamma_stretches(const Site& site) {
  const double left = std::floor(site.z.to_double());
  if (left < 0 && left > -0x1p50) return {{left, left + 1, Stretch::rises}};
  return {{0, infinity, Stretch::rises}};
}

/// The minimum of gamma is at 1.46163...
Stretches around_minimum_of_gamma(const Site& /*site*/) {
  return {{0, 1.46, Stretch::falls}, {1.47, infinity, Stretch::rises}};
}

}  // namespace

std::vector<Descriptor> gamma_functions() {
  return {
      {.spelling = {"gamma tgamma", "z", true}, .singularities = poles_of_gamma, .expand = gamma_jet,
       .stretches = around_minimum_of_gamma, .in_doubles = [](double x) { return std::tgamma(x); }, .op = Op::gamma,
       .log_reach = 57, .is_never_zero = true},
      {.spelling = {"rgamma"}, .singularities = entire, .expand = arb_jet<_acb_poly_rgamma_series>, .log_reach = 57},
      {.spelling = {"loggamma"}, .singularities = like_logarithm, .expand = loggamma_jet,
       .stretches = around_minimum_of_gamma, .is_moderate = true},
      {.spelling = {"digamma psi ψ PolyGamma"}, .singularities = poles_of_gamma,
       .expand = jet_off_poles<_acb_poly_digamma_series>, .stretches = digamma_stretches, .is_moderate = true},
      {.spelling = {"beta", "z,b"}, .singularities = beta_singularities, .expand = beta_jet,
       .stretches = [](const Site& site) {
         return site.parameters[0].is_positive() ? Stretches{{0, infinity, Stretch::falls, 0}} : Stretches{};
       },
       .log_reach = 57},
      {.spelling = {"binomial binom comb nchoosek choose", "z,k"}, .singularities = binomial_singularities,
       .expand = binomial_jet, .log_reach = 57, .is_polynomial = true},
      {.spelling = {"zeta ζ"}, .singularities = [](const Site&) { return Singularities{.poles = Poles{1, 1}}; },
       .expand = zeta_jet,
       .stretches = [](const Site&) { return Stretches{{-2, 1, Stretch::falls}, {1, infinity, Stretch::falls, 1}}; },
       .log_reach = 17},
  };
}

}  // namespace multizero::detail
