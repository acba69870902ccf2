#include <algorithm>
#include <cmath>

#include "functions/families.hpp"
#include "functions/reflection.hpp"
#include "functions/wide_gamma.hpp"

// The gamma function and its relatives, and the zeta function.
namespace multizero::detail {

namespace {

using ArbSeries = void (*)(acb_ptr, acb_srcptr, slong, slong, slong);

/// Arb's `Value` is exact where the series is not, as gamma is at a small whole number.
template <ArbSeries Function, ComplexFunction Value,
          Jet (WideGamma::*OnWideBall)(std::size_t) const,
          Jet (*Reflected)(const Ball&, std::size_t)>
void gamma_family_jet(SeriesOut out, const Site& site) {
  if (const std::optional<WideGamma> wide = WideGamma::on(site.z)) {
    std::ranges::move(((*wide).*OnWideBall)(out.size()), out.begin());
    return;
  }
  const Ball value = from_arb(Value, site.z);
  std::ranges::fill(out, value);
  if (out.size() == 1 || !value.is_finite()) return;
  // There, 1 - z is well clear of every pole.
  const bool is_left = site.z.is_below(Ball(-0.5));
  std::ranges::move(
      is_left ? Reflected(site.z, out.size()) : jet_from_arb(Function, site.z, out.size()),
      out.begin());
  if (value.radius() < out[0].radius()) out[0] = value;
}

constexpr auto gamma_jet =
    gamma_family_jet<_acb_poly_gamma_series, acb_gamma, &WideGamma::gamma, reflected_gamma>;
constexpr auto rgamma_jet =
    gamma_family_jet<_acb_poly_rgamma_series, acb_rgamma, &WideGamma::reciprocal, reflected_rgamma>;
constexpr auto loggamma_jet = gamma_family_jet<_acb_poly_lgamma_series, acb_lgamma,
                                               &WideGamma::logarithm, reflected_loggamma>;
constexpr auto digamma_jet =
    gamma_family_jet<_acb_poly_digamma_series, acb_digamma, &WideGamma::digamma, reflected_digamma>;

/// factor * gamma(top + t) / gamma(bottom + t)
void gamma_quotient(SeriesOut out, const Ball& factor, const Ball& top, const Ball& bottom) {
  Jet numerator(out.size());
  Jet reciprocal(out.size());
  gamma_jet(numerator, {top, {}, Setting::complex, operator_precision()});
  rgamma_jet(reciprocal, {bottom, {}, Setting::complex, operator_precision()});
  set_product(out, factor, numerator, reciprocal);
}

/// Up to this whole parameter, a quotient of gamma functions is taken as a product of so many
/// factors.
constexpr double longest_product = 2000;

void beta_jet(SeriesOut out, const Site& site) {
  const Ball& b = site.parameters[0];
  if (is_whole(b, 1, longest_product)) {
    std::ranges::fill(out, Ball());
    out[0] = from_arb(acb_gamma, b);
    divide_by_rising(out, site.z, static_cast<std::size_t>(b.to_double()));
    return;
  }
  gamma_quotient(out, from_arb(acb_gamma, b), site.z, site.z + b);
}

Singularities beta_singularities(const Site& site) {
  const Ball& b = site.parameters[0];
  // With a whole b, the poles of gamma(z + b) cancel some.
  if (is_whole(b, 1, longest_product)) return {.poles = Poles{1 - b.to_double(), 0}};
  return {.poles = Poles{-infinity, 0, b.may_be_whole() ? AtPoint::unknown : AtPoint::no_value},
          .of_parameters = b.may_be_whole(-infinity, 0) ? Defect::singular : Defect::none};
}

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

/// On a wide ball, Arb's plain sum does better than its reflection formula, and best with few
/// terms.
bool is_summed_on_wide_ball(SeriesOut out, const Ball& z, bool deflated) {
  constexpr long few_bits = 24;
  if (z.radius().log2() < -20 || z.radius().log2() > 2 || !Ball(-30).is_below(z)) return false;
  _acb_poly_zeta_cpx_series(out[0], z, Ball(1), deflated ? 1 : 0, std::ssize(out),
                            few_bits - static_cast<long>(z.radius().log2()));
  return true;
}

Jet zeta_terms(const Ball& z, std::size_t terms) {
  const bool is_left = z.midpoint().is_below(Ball());
  if (is_left && Mag::one() < z.upper()) return reflected_zeta(z, terms);
  Jet jet(terms);
  if (is_left) {
    // Near 0 a reflection would cancel, as the pole is near 1 - z.
    _acb_poly_zeta_cpx_series(jet[0], z, Ball(1), 0, std::ssize(jet), operator_precision());
  } else {
    const std::array<Ball, 2> argument{z, Ball(1)};
    _acb_poly_zeta_series(jet[0], argument[0], 2, Ball(1), 0, std::ssize(jet),
                          operator_precision());
  }
  return jet;
}

void zeta_jet(SeriesOut out, const Site& site) {
  if (site.z.may_be_whole(1, 1)) {
    std::ranges::fill(out, Ball::unknown());
    return;
  }
  if (is_summed_on_wide_ball(out, site.z, false)) return;
  if (out.size() > 1) std::ranges::move(zeta_terms(site.z, out.size()), out.begin());
  if (out.size() == 1 || site.z.is_integer())
    acb_zeta(out[0], site.z, site.bits);  // Exact at -2, -4, ...
}

/// Of zeta(z) - 1/(z - 1)
void deflated_zeta_jet(SeriesOut out, const Site& site) {
  const Ball from_pole = site.z - Ball(1);
  if (!from_pole.is_zero() && !from_pole.excludes_zero()) {
    // Arb divides by z - 1. By Berndt's bound of 4/(k pi^k) on the coefficients at 1, the function
    // is below 5 within 2 of there, and by Cauchy's estimate so is each coefficient within 1.
    std::ranges::fill(
        out, from_pole.upper() < Mag::one() ? Ball().widened(Ball(5).upper()) : Ball::unknown());
    return;
  }
  if (is_summed_on_wide_ball(out, site.z, true)) return;
  if (from_pole.lower() < Mag::one() && from_pole.upper().log2() < 2) {
    _acb_poly_zeta_cpx_series(out[0], site.z, Ball(1), 1, std::ssize(out), site.bits);
    return;
  }
  zeta_jet(out, site);
  const Jet pole = power_jet(from_pole, 1, Ball(-1), out.size());
  for (std::size_t k = 0; k < out.size(); ++k) out[k] = out[k] - pole[k];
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
      {.spelling = {"gamma tgamma", "z", true},
       .singularities = poles_of_gamma,
       .expand = gamma_jet,
       .stretches = around_minimum_of_gamma,
       .customary = {not_negative},
       .numerator = "1",
       .denominator = "rgamma(z)",
       .in_doubles = [](double x) { return std::tgamma(x); },
       .op = Op::gamma,
       .log_reach = 57,
       .is_never_zero = true},
      {.spelling = {"rgamma"},
       .singularities = entire,
       .expand = rgamma_jet,
       .customary = {not_negative},
       .log_reach = 57},
      {.spelling = {"loggamma"},
       .singularities = like_logarithm,
       .expand = loggamma_jet,
       .stretches = around_minimum_of_gamma,
       .is_moderate = true},
      {.spelling = {"digamma psi ψ PolyGamma"},
       .singularities = poles_of_gamma,
       .expand = digamma_jet,
       .stretches = digamma_stretches,
       .customary = {not_negative},
       .numerator = "-rgamma'(z)",
       .denominator = "rgamma(z)",
       .is_moderate = true},
      {.spelling = {"beta", "z,b"},
       .singularities = beta_singularities,
       .expand = beta_jet,
       .stretches =
           [](const Site& site) {
             return site.parameters[0].is_positive() ? Stretches{{0, infinity, Stretch::falls, 0}}
                                                     : Stretches{};
           },
       .customary = {not_negative, not_negative},
       .numerator = "gamma(b)*rgamma(z+b)",
       .denominator = "rgamma(z)",
       .log_reach = 57},
      {.spelling = {"binomial binom comb nchoosek choose", "z,k"},
       .singularities = binomial_singularities,
       .expand = binomial_jet,
       .customary = {not_negative, not_negative},
       .log_reach = 57,
       .is_polynomial = true},
      {.spelling = {"zeta ζ"},
       .singularities = [](const Site&) { return Singularities{.poles = Poles{1, 1}}; },
       .expand = zeta_jet,
       .stretches =
           [](const Site&) {
             return Stretches{{-2, 1, Stretch::falls}, {1, infinity, Stretch::falls, 1}};
           },
       .numerator = "1+(z-1)*deflatedzeta(z)",
       .denominator = "z-1",
       .log_reach = 17},
      {.spelling = {"deflatedzeta"},
       .singularities = entire,
       .expand = deflated_zeta_jet,
       .log_reach = 17},
  };
}

}  // namespace multizero::detail
