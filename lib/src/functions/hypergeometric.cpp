#include <algorithm>

#include "functions/families.hpp"
#include "functions/jets.hpp"

// Kummer's and Gauss's functions, and the complete elliptic integrals of the parameter m = k^2.
namespace multizero::detail {

namespace {

/// The series has no term past its pole if one of its upper parameters ends it first. Systems
/// disagree on that case, so it is left undecided.
Defect lower_parameter_defect(const Ball& lower, Series upper) {
  if (!lower.may_be_whole(-infinity, 0)) return Defect::none;
  const bool may_end =
      std::ranges::any_of(upper, [](const Ball& a) { return a.may_be_whole(-infinity, 0); });
  return lower.is_integer() && !may_end ? Defect::undefined : Defect::singular;
}

LinearEquation kummer_equation(const Site& site) {
  return {{Ball(), Ball(1)}, {site.parameters[1], Ball(-1)}, {-site.parameters[0]}};
}

/// Each derivative is a multiple of the function with all its parameters raised by 1
/// (DLMF 13.3.16).
void kummer_jet(SeriesOut out, const Site& site) {
  const Ball& a = site.parameters[0];
  const Ball& b = site.parameters[1];
  Ball factor(1);
  solution_jet(out, site.z, kummer_equation(site), [&](std::size_t k) {
    const Ball shift = whole(k);
    if (factor.is_zero()) return factor;
    Ball coefficient = factor * from_arb(acb_hypgeom_m, a + shift, b + shift, site.z, 0);
    factor = factor * (a + shift) / ((b + shift) * whole(k + 1));
    return coefficient;
  });
}

/// Follows the differential equation outwards from |z| = 1/2, in steps that keep clear of 0 and 1.
Ball continued_gauss_value(const Ball& a, const Ball& b, const Ball& c, const Ball& z) {
  constexpr int most_steps = 400;
  const long bits = operator_precision();
  const Ball one(1);
  Ball here = (z / z.magnitude(bits).times_power_of_two(1)).midpoint();
  Ball value = from_arb(acb_hypgeom_2f1, a, b, c, here, 0);
  Ball slope = a * b / c * from_arb(acb_hypgeom_2f1, a + one, b + one, c + one, here, 0);
  for (int step = 0; step < most_steps && value.is_finite(); ++step) {
    TimeLimit::check();
    const Mag share =
        std::min(here.lower(), (here - one).lower()).times_power_of_two(-2) / (z - here).upper();
    const bool is_last = Mag::one() < share;
    const Ball next = is_last ? z : (here + ((z - here) * Ball(share))).midpoint();
    const Ball last_value = value;
    const Ball last_slope = slope;
    acb_hypgeom_2f1_continuation(value, slope, a, b, c, here, next, last_value, last_slope, bits);
    if (is_last) return value;
    here = next;
  }
  return Ball::unknown();
}

/// Arb's transformations divide by zero if a - b or c - a - b is whole but not exactly known to be,
/// as with a = 1/3, b = 2/3 and c = 1.
Ball gauss_value(const Ball& a, const Ball& b, const Ball& c, const Ball& z) {
  const Ball value = from_arb(acb_hypgeom_2f1, a, b, c, z, 0);
  const auto is_blurred = [](const Ball& difference) {
    return difference.may_be_whole() && !difference.is_exact() && difference.radius().log2() < -20;
  };
  const bool is_off_cut = arb_contains_zero(z.imag()) == 0 || z.is_below(Ball(1));
  const bool continues = !value.is_finite() && is_off_cut && z.accuracy() > 20 &&
                         (is_blurred(a - b) || is_blurred(c - a - b));
  return continues ? continued_gauss_value(a, b, c, z) : value;
}

LinearEquation gauss_equation(const Ball& a, const Ball& b, const Ball& c) {
  return {{Ball(), Ball(1), Ball(-1)}, {c, -(a + b + Ball(1))}, {-(a * b)}};
}

/// By DLMF 15.5.2.
void gauss_jet(SeriesOut out, const Ball& a, const Ball& b, const Ball& c, const Ball& z,
               Ball factor) {
  solution_jet(out, z, gauss_equation(a, b, c), [&](std::size_t k) {
    const Ball shift = whole(k);
    if (factor.is_zero()) return factor;
    Ball coefficient = factor * gauss_value(a + shift, b + shift, c + shift, z);
    factor = factor * (a + shift) * (b + shift) / ((c + shift) * whole(k + 1));
    return coefficient;
  });
}

Singularities gauss_singularities(const Site& site) {
  const Ball& a = site.parameters[0];
  const Ball& b = site.parameters[1];
  const Ball& c = site.parameters[2];
  std::optional<Cut> cut = unless_whole({1, power_at_zero(c - a - b)}, a, -infinity, 0);
  if (cut) cut = unless_whole(*cut, b, -infinity, 0);
  // By Euler's transformation it may be a rational function, as 1/(1 - z) is, and real past 1.
  if (cut && ((c - a).may_be_whole(-infinity, 0) || (c - b).may_be_whole(-infinity, 0)) &&
      (c - a - b).may_be_whole()) {
    cut->along = OnCut::unknown;
  }
  return {.rightwards = cut, .of_parameters = lower_parameter_defect(c, site.parameters.first(2))};
}

/// With positive parameters, every term of the series rises from 0 to 1.
Stretches gauss_stretches(const Site& site) {
  return std::ranges::all_of(site.parameters, &Ball::is_positive)
             ? Stretches{{0, 1, Stretch::rises}}
             : Stretches{};
}

template <bool SecondKind>
LinearEquation elliptic_equation(const Site& /*site*/) {
  return gauss_equation(Ball(SecondKind ? -0.5 : 0.5), Ball(0.5), Ball(1));
}

/// K and E are pi/2 times 2F1(1/2, 1/2; 1; m) and 2F1(-1/2, 1/2; 1; m). Away from 0 the
/// arithmetic-geometric mean is faster, and DLMF 19.4.1 and 19.4.2 give the derivatives.
template <bool SecondKind>
void elliptic_jet(SeriesOut out, const Site& site) {
  const Ball& m = site.z;
  const Ball a(SecondKind ? -0.5 : 0.5);
  if (out.size() > 1 && m.lower().log2() < -4) {
    gauss_jet(out, a, Ball(0.5), Ball(1), m, Ball::pi(site.bits).times_power_of_two(-1));
    return;
  }
  out[0] = from_arb(SecondKind ? acb_elliptic_e : acb_elliptic_k, m);
  if (out.size() == 1) return;
  const Ball other = from_arb(SecondKind ? acb_elliptic_k : acb_elliptic_e, m);
  out[1] =
      (SecondKind ? out[0] - other : (other / (Ball(1) - m)) - out[0]) / m.times_power_of_two(1);
  elliptic_equation<SecondKind>(site).extend(out, m);
}

}  // namespace

std::vector<Descriptor> hypergeometric_functions() {
  return {
      {.spelling = {"hyp1f1 Hypergeometric1F1", "a,b,z"},
       .singularities =
           [](const Site& site) {
             return Singularities{.of_parameters = lower_parameter_defect(
                                      site.parameters[1], site.parameters.first(1))};
           },
       .expand = kummer_jet,
       .equation = kummer_equation,
       .log_reach = 57},
      {.spelling = {"hyp2f1 Hypergeometric2F1", "a,b,c,z"},
       .singularities = gauss_singularities,
       .expand =
           [](SeriesOut out, const Site& site) {
             gauss_jet(out, site.parameters[0], site.parameters[1], site.parameters[2], site.z,
                       Ball(1));
           },
       .equation =
           [](const Site& site) {
             return gauss_equation(site.parameters[0], site.parameters[1], site.parameters[2]);
           },
       .stretches = gauss_stretches,
       .log_parameter_reach = 16},
      {.spelling = {"ellipk elliptic_k EllipticK"},
       .singularities =
           [](const Site&) { return Singularities{.rightwards = Cut{1, AtPoint::no_value}}; },
       .expand = elliptic_jet<false>,
       .equation = elliptic_equation<false>,
       .stretches = [](const Site&) { return Stretches{{-infinity, 1, Stretch::rises, 0}}; },
       .is_moderate = true},
      {.spelling = {"ellipe elliptic_e EllipticE"},
       .singularities =
           [](const Site&) { return Singularities{.rightwards = Cut{1, AtPoint::value}}; },
       .expand = elliptic_jet<true>,
       .equation = elliptic_equation<true>,
       .stretches = [](const Site&) { return Stretches{{-infinity, 1, Stretch::falls, 1}}; },
       .is_moderate = true},
  };
}

}  // namespace multizero::detail
