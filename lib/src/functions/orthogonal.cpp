#include "functions/families.hpp"
#include "functions/jets.hpp"

// The classical orthogonal polynomials (DLMF 18.3), continued to any degree as hypergeometric
// functions.
namespace multizero::detail {

namespace {

/// Derivative k is ratio(0) ... ratio(k - 1) * lowered(k), where the last is a member of the family
/// with a lower degree (DLMF 18.9). A polynomial's jet ends in exact zeros.
template <std::invocable<Ball> Ratio, std::invocable<Ball> Lowered>
void family_jet(SeriesOut out, const Site& site, const LinearEquation& equation, Ratio ratio,
                Lowered lowered) {
  const Ball& n = site.parameters[0];
  std::size_t length = out.size();
  if (is_whole(n, 0, static_cast<double>(length - 1)))
    length = static_cast<std::size_t>(n.to_double()) + 1;
  Ball factor(1);
  solution_jet(out.first(length), site.z, equation, [&](std::size_t k) {
    Ball coefficient = factor * lowered(whole(k));
    factor = factor * ratio(whole(k)) / whole(k + 1);
    return coefficient;
  });
  std::ranges::fill(out.subspan(length), Ball());
}

/// (1 - z^2) w'' + (b - a - (a + b + 2) z) w' + n (n + a + b + 1) w = 0
LinearEquation jacobi_form(const Ball& n, const Ball& a, const Ball& b) {
  const Ball one(1);
  return {{one, Ball(), -one}, {b - a, -(a + b + Ball(2))}, {n * (n + a + b + one)}};
}

LinearEquation jacobi_equation(const Site& site) {
  return jacobi_form(site.parameters[0], site.parameters[1], site.parameters[2]);
}

LinearEquation gegenbauer_equation(const Site& site) {
  const Ball a = site.parameters[1] - Ball(0.5);
  return jacobi_form(site.parameters[0], a, a);
}

/// Jacobi's, with a = b = Halves/2.
template <int Halves>
LinearEquation symmetric_equation(const Site& site) {
  return jacobi_form(site.parameters[0], Ball(Halves / 2.0), Ball(Halves / 2.0));
}

LinearEquation hermite_equation(const Site& site) {
  return {{Ball(1)}, {Ball(), Ball(-2)}, {site.parameters[0].times_power_of_two(1)}};
}

LinearEquation laguerre_equation(const Site& site) {
  return {{Ball(), Ball(1)}, {site.parameters[1] + Ball(1), Ball(-1)}, {site.parameters[0]}};
}

void jacobi_jet(SeriesOut out, const Site& site) {
  const Ball& n = site.parameters[0];
  const Ball& a = site.parameters[1];
  const Ball& b = site.parameters[2];
  family_jet(
      out, site, jacobi_equation(site),
      [&](const Ball& k) { return (n + a + b + k + Ball(1)).times_power_of_two(-1); },
      [&](const Ball& k) { return from_arb(acb_hypgeom_jacobi_p, n - k, a + k, b + k, site.z); });
}

/// Arb's hypergeometric form has a pole for a = -1/2, -3/2, ..., and may return a wrong finite
/// value there. A polynomial is then taken from its recurrence (DLMF 18.9.1).
Ball gegenbauer_value(const Ball& n, const Ball& a, const Ball& z) {
  if (!(a + Ball(0.5)).may_be_whole(-infinity, 0))
    return from_arb(acb_hypgeom_gegenbauer_c, n, a, z);
  if (!is_whole(n, 0)) return Ball::unknown();
  Ball before;
  Ball value(1);
  for (Ball k; k.is_below(n); k = k + Ball(1)) {
    Ball next = (((k + a).times_power_of_two(1) * z * value) - ((k + a + a - Ball(1)) * before)) /
                (k + Ball(1));
    before = std::exchange(value, std::move(next));
  }
  return value;
}

void gegenbauer_jet(SeriesOut out, const Site& site) {
  const Ball& n = site.parameters[0];
  const Ball& a = site.parameters[1];
  family_jet(
      out, site, gegenbauer_equation(site),
      [&](const Ball& k) { return (a + k).times_power_of_two(1); },
      [&](const Ball& k) { return gegenbauer_value(n - k, a + k, site.z); });
}

/// factor * 2F1(-n, n + 2a + 1; a + 1; (1 - z)/2), which is entire in n (DLMF 15.9). `value` is
/// Arb's own function for it, which is faster for a whole n.
void symmetric_jet(SeriesOut out, const Site& site, double a, const Ball& factor,
                   const Ball& value) {
  const Ball& n = site.parameters[0];
  const Ball upper = n + Ball((2 * a) + 1);
  const Ball lower(a + 1);
  const Ball half_gap = (Ball(1) - site.z).times_power_of_two(-1);
  family_jet(
      out, site, jacobi_form(n, Ball(a), Ball(a)),
      [&](const Ball& k) { return ((n - k) * (upper + k) / (lower + k)).times_power_of_two(-1); },
      [&](const Ball& k) {
        if (k.is_zero()) return value;
        // Arb must be told that c - a - b is whole, as it cannot see that from an inexact n.
        const int flags = a == 0 ? ACB_HYPGEOM_2F1_ABC : 0;
        return factor * from_arb(acb_hypgeom_2f1, k - n, upper + k, lower + k, half_gap, flags);
      });
}

void legendre_jet(SeriesOut out, const Site& site) {
  const Ball& n = site.parameters[0];
  const Ball half_gap = (Ball(1) - site.z).times_power_of_two(-1);
  symmetric_jet(out, site, 0, Ball(1),
                is_whole(n, 0) ? from_arb(acb_hypgeom_legendre_p, n, Ball(), site.z, 0)
                               : from_arb(acb_hypgeom_2f1, -n, n + Ball(1), Ball(1), half_gap,
                                          ACB_HYPGEOM_2F1_ABC));
}

void chebyt_jet(SeriesOut out, const Site& site) {
  symmetric_jet(out, site, -0.5, Ball(1),
                from_arb(acb_hypgeom_chebyshev_t, site.parameters[0], site.z));
}

void chebyu_jet(SeriesOut out, const Site& site) {
  const Ball& n = site.parameters[0];
  symmetric_jet(out, site, 0.5, n + Ball(1), from_arb(acb_hypgeom_chebyshev_u, n, site.z));
}

void hermite_jet(SeriesOut out, const Site& site) {
  const Ball& n = site.parameters[0];
  family_jet(
      out, site, hermite_equation(site),
      [&](const Ball& k) { return (n - k).times_power_of_two(1); },
      [&](const Ball& k) { return from_arb(acb_hypgeom_hermite_h, n - k, site.z); });
}

void laguerre_jet(SeriesOut out, const Site& site) {
  const Ball& n = site.parameters[0];
  const Ball& a = site.parameters[1];
  family_jet(
      out, site, laguerre_equation(site), [](const Ball& /*k*/) { return Ball(-1); },
      [&](const Ball& k) { return from_arb(acb_hypgeom_laguerre_l, n - k, a + k, site.z); });
}

/// For a degree that is not whole, the function is gamma(`top`) / gamma(n + 1) times one that is
/// entire in the parameters. Systems disagree on negative whole degrees.
Defect normalisation_defect(const Ball& n, const Ball& top) {
  const bool is_doubtful = n.may_be_whole(-infinity, -1) || top.may_be_whole(-infinity, 0);
  return is_whole(n, 0) || !is_doubtful ? Defect::none : Defect::singular;
}

/// Entire for any whole degree.
template <AtPoint AtEnd>
Singularities cut_from_minus_one(const Site& site) {
  return {.leftwards = unless_whole({-1, AtEnd}, site.parameters[0])};
}

/// With other parameters too, the function may be real along the cut: `exponent` is that of 1 + z.
Singularities with_cut(const Ball& n, const Ball& top, const Ball& exponent) {
  const Cut cut{-1, AtPoint::unknown, exponent.may_be_whole() ? OnCut::unknown : OnCut::undefined};
  return {.leftwards = unless_whole(cut, n, 0), .of_parameters = normalisation_defect(n, top)};
}

Singularities gegenbauer_singularities(const Site& site) {
  const Ball& n = site.parameters[0];
  const Ball& a = site.parameters[1];
  Singularities singularities = with_cut(n, n + a + a, Ball(0.5) - a);
  // It is then 0 for every degree.
  if (!is_whole(n, 0) && a.may_be_whole(-infinity, 0))
    singularities.of_parameters = Defect::singular;
  return singularities;
}

Singularities jacobi_singularities(const Site& site) {
  const Ball& n = site.parameters[0];
  const Ball& a = site.parameters[1];
  const Ball& b = site.parameters[2];
  Singularities singularities = with_cut(n, n + a + Ball(1), b);
  // The other upper parameter may end the series too.
  if (singularities.leftwards && (n + a + b).may_be_whole(-infinity, -1))
    singularities.leftwards->along = OnCut::unknown;
  return singularities;
}

}  // namespace

std::vector<Descriptor> orthogonal_polynomials() {
  return {
      {.spelling = {"legendre LegendreP eval_legendre", "n,z"},
       .singularities = cut_from_minus_one<AtPoint::no_value>,
       .expand = legendre_jet,
       .equation = symmetric_equation<0>,
       .log_parameter_reach = 16,
       .is_polynomial = true},
      {.spelling = {"chebyt ChebyshevT eval_chebyt", "n,z"},
       .singularities = cut_from_minus_one<AtPoint::unknown>,
       .expand = chebyt_jet,
       .equation = symmetric_equation<-1>,
       .log_parameter_reach = 16,
       .is_polynomial = true},
      {.spelling = {"chebyu ChebyshevU eval_chebyu", "n,z"},
       .singularities = cut_from_minus_one<AtPoint::no_value>,
       .expand = chebyu_jet,
       .equation = symmetric_equation<1>,
       .log_parameter_reach = 16,
       .is_polynomial = true},
      {.spelling = {"hermite HermiteH eval_hermite", "n,z"},
       .singularities = entire,
       .expand = hermite_jet,
       .equation = hermite_equation,
       .is_polynomial = true},
      {.spelling = {"laguerre LaguerreL eval_genlaguerre", "n,a,z"},
       .singularities =
           [](const Site& site) {
             const Ball& n = site.parameters[0];
             return Singularities{.of_parameters =
                                      normalisation_defect(n, n + site.parameters[1] + Ball(1))};
           },
       .expand = laguerre_jet,
       .equation = laguerre_equation,
       .is_polynomial = true},
      {.spelling = {"gegenbauer GegenbauerC eval_gegenbauer", "n,a,z"},
       .singularities = gegenbauer_singularities,
       .expand = gegenbauer_jet,
       .equation = gegenbauer_equation,
       .log_parameter_reach = 16,
       .is_polynomial = true},
      {.spelling = {"jacobi JacobiP eval_jacobi", "n,a,b,z"},
       .singularities = jacobi_singularities,
       .expand = jacobi_jet,
       .equation = jacobi_equation,
       .log_parameter_reach = 16,
       .is_polynomial = true},
  };
}

}  // namespace multizero::detail
