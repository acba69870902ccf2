#include <algorithm>

#include "functions/families.hpp"
#include "functions/jets.hpp"

// The exponential, sine and cosine integrals (DLMF 6.2), and Lambert's W (DLMF 4.13).
namespace multizero::detail {

namespace {

/// The tail of a function whose derivative is g(z) / z. `g` gives so many terms of its jet.
void tail_over_argument(SeriesOut out, const Ball& z, Jet (*g)(const Ball&, std::size_t)) {
  const SeriesOut slope = out.subspan(1);
  if (slope.empty()) return;
  set_product(slope, Ball(1), power_jet(z, 1, Ball(-1), slope.size()), g(z, slope.size()));
  integrate_tail(out);
}

Jet rising_exponential(const Ball& z, std::size_t terms) {
  return jet_from_arb(_acb_poly_exp_series, z, terms);
}

/// Of -exp(-z)
Jet fading_exponential(const Ball& z, std::size_t terms) {
  Jet jet = jet_from_arb(_acb_poly_exp_series, -z, terms, -1);
  for (Ball& coefficient : jet) coefficient.negate();
  return jet;
}

/// Arb's series of the sine and the cosine have only 53 bits in FLINT 3.0 to 3.5.
Jet sine_wave(const Ball& z, std::size_t terms) {
  return harmonic_jet(from_arb(acb_sin, z), from_arb(acb_cos, z), Ball(1), terms);
}

Jet cosine_wave(const Ball& z, std::size_t terms) {
  return harmonic_jet(from_arb(acb_cos, z), -from_arb(acb_sin, z), Ball(1), terms);
}

void e1_jet(SeriesOut out, const Site& site) {
  acb_hypgeom_expint(out[0], Ball(1), site.z, site.bits);
  tail_over_argument(out, site.z, fading_exponential);
}

/// The principal branch jumps on both sides of the negative axis. The real function continues from
/// there as -E1(-z).
void ei_jet(SeriesOut out, const Site& site) {
  const bool is_real_branch = site.setting != Setting::complex && site.z.is_negative();
  out[0] = is_real_branch ? -from_arb(acb_hypgeom_expint, Ball(1), -site.z)
                          : from_arb(acb_hypgeom_ei, site.z);
  tail_over_argument(out, site.z, rising_exponential);
}

/// Near 0 the derivative sin(z)/z is the sum of its series, which is 0F1(; 3/2; -z^2/4).
void si_jet(SeriesOut out, const Site& site) {
  acb_hypgeom_si(out[0], site.z, site.bits);
  if (out.size() == 1 || Mag::one() < site.z.lower()) {
    tail_over_argument(out, site.z, sine_wave);
    return;
  }
  const Ball half = site.z.times_power_of_two(-1);
  const std::array<Ball, 3> inner{-(half * half), -half, Ball(-0.25)};
  Jet outer(out.size() - 1);
  Ball factor(1);
  for (std::size_t k = 0; k < outer.size(); ++k) {
    const Ball b = Ball(1.5) + whole(k);
    outer[k] = factor * from_arb(acb_hypgeom_0f1, b, inner[0], 0);
    factor = factor / (b * whole(k + 1));
  }
  compose(out.subspan(1), outer, inner);
  integrate_tail(out);
}

void ci_jet(SeriesOut out, const Site& site) {
  acb_hypgeom_ci(out[0], site.z, site.bits);
  tail_over_argument(out, site.z, cosine_wave);
}

bool is_lower_real_branch(const Site& site) {
  return site.setting != Setting::complex && is_whole(site.parameters[0], -1, -1);
}

/// Branch -1 jumps across the stretch on which it is real. Arb's "middle" branch continues it from
/// there.
void lambertw_jet(SeriesOut out, const Site& site) {
  Integer branch;
  arf_get_fmpz(branch, arb_midref(site.parameters[0].real()), ARF_RND_DOWN);
  const int flags = is_lower_real_branch(site) && !site.z.is_real() ? ACB_LAMBERTW_MIDDLE : 0;
  const std::array<Ball, 2> argument{site.z, Ball(1)};
  _acb_poly_lambertw_series(out[0], argument[0], out.size() > 1 ? 2 : 1, branch, flags,
                            std::ssize(out), site.bits);
}

Singularities lambertw_singularities(const Site& site) {
  const Ball& k = site.parameters[0];
  if (!k.is_integer())
    return {.of_parameters = k.may_be_whole() ? Defect::singular : Defect::undefined};
  const Cut from_branch_point{0, AtPoint::value, OnCut::undefined, [](long bits) {
                                Ball point;
                                point.set_quotient(Ball(-1), Ball::e(bits), bits);
                                return point;
                              }};
  if (k.is_zero()) return {.leftwards = from_branch_point};
  if (is_lower_real_branch(site))
    return {.leftwards = from_branch_point, .rightwards = Cut{0, AtPoint::no_value}};
  return site.setting == Setting::complex ? like_logarithm(site)
                                          : Singularities{.of_parameters = Defect::undefined};
}

Stretches lambertw_stretches(const Site& site) {
  return {site.parameters[0].is_zero() ? Stretch{-1, infinity, Stretch::rises, -1}
                                       : Stretch{-1, 0, Stretch::falls, -infinity, -1}};
}

}  // namespace

std::vector<Descriptor> exponential_integrals() {
  return {
      {.spelling = {"ei expi ExpIntegralEi"},
       .singularities =
           [](const Site&) {
             return Singularities{.leftwards = Cut{0, AtPoint::no_value, OnCut::real}};
           },
       .expand = ei_jet,
       .stretches =
           [](const Site&) {
             return Stretches{{-infinity, 0, Stretch::falls, -infinity, 0},
                              {0, infinity, Stretch::rises}};
           },
       .log_reach = 57},
      {.spelling = {"e1 exp1"},
       .singularities = like_logarithm,
       .expand = e1_jet,
       .stretches = [](const Site&) { return Stretches{{0, infinity, Stretch::falls, 0}}; },
       .log_reach = 57},
      {.spelling = {"si SinIntegral sinint"},
       .singularities = entire,
       .expand = si_jet,
       .stretches = [](const Site&) { return Stretches{{-3, 3, Stretch::rises}}; },
       .bound = 1.852},
      {.spelling = {"ci CosIntegral cosint"},
       .singularities = like_logarithm,
       .expand = ci_jet,
       .stretches = [](const Site&) { return Stretches{{0, 1.5, Stretch::rises}}; }},
      {.spelling = {"lambertw", "z,k"},
       .singularities = lambertw_singularities,
       .expand = lambertw_jet,
       .stretches = lambertw_stretches,
       .log_reach = 1L << 30,
       .is_moderate = true,
       .has_branch_number = true},
  };
}

}  // namespace multizero::detail
