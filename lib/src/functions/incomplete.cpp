#include "functions/families.hpp"
#include "functions/jets.hpp"

// The regularised incomplete gamma and beta functions (DLMF 8.2 and 8.17).
namespace multizero::detail {

namespace {

/// The derivative of P(a, z) is z^(a-1) exp(-z) / gamma(a), and that of Q its negative.
template <bool Upper>
void incomplete_gamma_jet(SeriesOut out, const Site& site) {
  const Ball& a = site.parameters[0];
  (Upper ? acb_hypgeom_gamma_upper : acb_hypgeom_gamma_lower)(out[0], a, site.z, 1, site.bits);
  const SeriesOut slope = out.subspan(1);
  if (slope.empty()) return;
  const Ball factor = from_arb(acb_rgamma, a);
  set_product(slope, Upper ? -factor : factor, power_jet(site.z, 1, a - Ball(1), slope.size()),
              jet_from_arb(_acb_poly_exp_series, -site.z, slope.size(), -1));
  integrate_tail(out);
}

LinearEquation incomplete_gamma_equation(const Site& site) {
  return {{Ball(), Ball(1)}, {Ball(1) - site.parameters[0], Ball(1)}};
}

/// P(a, z) is z^a times a function that is entire in a and z.
Singularities incomplete_gamma_singularities(const Site& site) {
  const Ball& a = site.parameters[0];
  Cut cut{0, a.is_positive() ? AtPoint::value : AtPoint::unknown};
  if (a.may_be_whole()) cut.along = OnCut::unknown;
  return {.leftwards = unless_whole(cut, a, 1)};
}

template <Stretch::Trend Trend>
Stretches incomplete_gamma_stretches(const Site& site) {
  return site.parameters[0].is_positive() ? Stretches{{0, infinity, Trend, 0, 1}} : Stretches{};
}

/// The derivative of I_z(a, b) is z^(a-1) (1-z)^(b-1) / B(a, b).
void incomplete_beta_jet(SeriesOut out, const Site& site) {
  const Ball& a = site.parameters[0];
  const Ball& b = site.parameters[1];
  const Ball one(1);
  const Ball rest = one - site.z;
  // Arb's series is in z, and cancels ever more towards 1.
  if (rest.is_positive() && Ball(0.5).is_below(site.z) &&
      (site.z * (a + b)).to_double() > a.to_double()) {
    out[0] = one - from_arb(acb_hypgeom_beta_lower, b, a, rest, 1);
  } else {
    out[0] = from_arb(acb_hypgeom_beta_lower, a, b, site.z, 1);
  }
  const SeriesOut slope = out.subspan(1);
  if (slope.empty()) return;
  const Ball factor =
      from_arb(acb_gamma, a + b) * from_arb(acb_rgamma, a) * from_arb(acb_rgamma, b);
  set_product(slope, factor, power_jet(site.z, 1, a - one, slope.size()),
              power_jet(rest, -1, b - one, slope.size()));
  integrate_tail(out);
}

LinearEquation incomplete_beta_equation(const Site& site) {
  const Ball& a = site.parameters[0];
  return {{Ball(), Ball(1), Ball(-1)}, {Ball(1) - a, a + site.parameters[1] - Ball(2)}};
}

Singularities incomplete_beta_singularities(const Site& site) {
  const Ball& a = site.parameters[0];
  const Ball& b = site.parameters[1];
  // Some systems continue it to other parameters, and some do not.
  if (!a.is_positive() || !b.is_positive()) return {.of_parameters = Defect::singular};
  return {.leftwards = unless_whole({0, AtPoint::value}, a),
          .rightwards = unless_whole({1, AtPoint::value}, b)};
}

}  // namespace

std::vector<Descriptor> incomplete_functions() {
  return {
      {.spelling = {"gammap gamma_p", "a,z"},
       .singularities = incomplete_gamma_singularities,
       .expand = incomplete_gamma_jet<false>,
       .equation = incomplete_gamma_equation,
       .stretches = incomplete_gamma_stretches<Stretch::rises>,
       .log_reach = 57},
      {.spelling = {"gammaq gamma_q gammaincc GammaRegularized", "a,z"},
       .singularities = incomplete_gamma_singularities,
       .expand = incomplete_gamma_jet<true>,
       .equation = incomplete_gamma_equation,
       .stretches = incomplete_gamma_stretches<Stretch::falls>,
       .log_reach = 57},
      {.spelling = {"betareg ibeta", "a,b,z"},
       .singularities = incomplete_beta_singularities,
       .expand = incomplete_beta_jet,
       .equation = incomplete_beta_equation,
       .stretches = [](const Site&) { return Stretches{{0, 1, Stretch::rises, 0, 1}}; }},
  };
}

}  // namespace multizero::detail
