#include <algorithm>
#include <cmath>

#include "functions/families.hpp"
#include "functions/jets.hpp"

// Bessel, Hankel and Airy functions. The former are entire in the order, off the cut in z.
namespace multizero::detail {

namespace {

using Cylinder = void (*)(acb_ptr, acb_srcptr, acb_srcptr, slong);

/// H1 for a sign of 1, and H2 for -1. Where it decays, J and Y would cancel, and DLMF 10.27.8 gives
/// it by K.
template <int Sign>
void hankel(acb_ptr out, acb_srcptr order, acb_srcptr argument, slong bits) {
  Ball n;
  Ball z;
  acb_set(n, order);
  acb_set(z, argument);
  const Ball unit(0, Sign);
  const Ball turned = -unit * z;
  if (turned.is_positive()) {
    const Ball phase = from_arb(acb_exp_pi_i, n * Ball(-0.5 * Sign));
    acb_mul(out, Ball(2) * phase / (Ball::pi(bits) * unit),
            from_arb(acb_hypgeom_bessel_k, n, turned), bits);
  } else {
    Ball second_kind;
    acb_hypgeom_bessel_jy(out, second_kind, n, z, bits);
    acb_addmul(out, unit, second_kind, bits);
  }
}

/// z^2 w'' + z w' + (Square * z^2 - n^2) w = 0
template <int Square>
LinearEquation bessel_equation(const Site& site) {
  const Ball& n = site.parameters[0];
  return {{Ball(), Ball(), Ball(1)}, {Ball(), Ball(1)}, {-(n * n), Ball(), Ball(Square)}};
}

LinearEquation airy_equation(const Site& /*site*/) { return {{Ball(1)}, {}, {Ball(), Ball(-1)}}; }

/// C' = (n/z) C + Next * C_(n+1) (DLMF 10.6.2, 10.29.2)
template <Cylinder Function, int Next, int Square>
void cylinder_jet(SeriesOut out, const Site& site) {
  const Ball& n = site.parameters[0];
  out[0] = from_arb(Function, n, site.z);
  if (out.size() == 1) return;
  out[1] = (n * out[0] / site.z) + (Ball(Next) * from_arb(Function, n + Ball(1), site.z));
  bessel_equation<Square>(site).extend(out, site.z);
}

/// J and I of a whole order are analytic at 0, where 2 C' = C_(n-1) + Next * C_(n+1) needs no
/// division.
template <Cylinder Function, int Next>
void first_kind_jet(SeriesOut out, const Site& site) {
  const Ball& n = site.parameters[0];
  if (!n.is_integer() || Mag::one() < site.z.lower()) {
    cylinder_jet<Function, Next, -Next>(out, site);
    return;
  }
  const std::size_t reach = out.size() - 1;
  Jet orders;
  for (std::size_t j = 0; j <= 2 * reach; ++j) {
    TimeLimit::check();
    orders.push_back(from_arb(Function, n + whole(j) - whole(reach), site.z));
  }
  for (std::size_t k = 0; k <= reach; ++k) {
    out[k] = orders[reach - k];
    for (std::size_t j = 0; j + 2 < orders.size() - (2 * k); ++j) {
      orders[j] = (orders[j] + (Ball(Next) * orders[j + 2])) / whole(2 * (k + 1));
    }
  }
}

/// They are z^n times a function that is entire in n and z.
Singularities first_kind_singularities(const Site& site) {
  const Ball& n = site.parameters[0];
  return {.leftwards = unless_whole({0, power_at_zero(n)}, n)};
}

/// For n = -1/2, -3/2, ... Y is a multiple of J_(-n), and so has a value at 0.
Singularities second_kind_singularities(const Site& site) {
  const bool may_be_bounded = (site.parameters[0] + Ball(0.5)).may_be_whole(-infinity, 0);
  return {.leftwards = Cut{0, may_be_bounded ? AtPoint::unknown : AtPoint::no_value}};
}

bool is_not_negative(const Ball& n) { return Ball().is_at_most(n); }

/// A double below a positive number.
double below(const Ball& n) { return n.lower_end(30).to_double(); }

/// J rises up to its first maximum, which is past n (DLMF 10.21.3). For -1 < n < 0 it falls
/// up to its first zero, whose square is above 4 (n + 1).
Stretches besselj_stretches(const Site& site) {
  const Ball& n = site.parameters[0];
  if (n.is_positive()) return {{0, below(n), Stretch::rises, 0}};
  if (n.is_negative() && Ball(-1).is_below(n)) return {{0, below(n + Ball(1)), Stretch::falls}};
  return {};
}

/// Y rises up to its first zero, which is past n and past 0.89.
Stretches bessely_stretches(const Site& site) {
  const Ball& n = site.parameters[0];
  return is_not_negative(n) ? Stretches{{0, std::max(below(n), 0.89), Stretch::rises}}
                            : Stretches{};
}

template <bool SecondKind>
void airy_jet(SeriesOut out, const Site& site) {
  acb_ptr wanted = out[0];
  acb_hypgeom_airy_jet(SecondKind ? nullptr : wanted, SecondKind ? wanted : nullptr, site.z,
                       std::ssize(out), site.bits);
}

}  // namespace

std::vector<Descriptor> bessel_functions() {
  return {
      {.spelling = {"besselj jv cyl_bessel_j", "n,z"},
       .singularities = first_kind_singularities,
       .expand = first_kind_jet<acb_hypgeom_bessel_j, -1>,
       .equation = bessel_equation<1>,
       .stretches = besselj_stretches},
      {.spelling = {"bessely yv cyl_neumann", "n,z"},
       .singularities = second_kind_singularities,
       .expand = cylinder_jet<acb_hypgeom_bessel_y, -1, 1>,
       .equation = bessel_equation<1>,
       .stretches = bessely_stretches},
      {.spelling = {"besseli iv cyl_bessel_i", "n,z"},
       .singularities = first_kind_singularities,
       .expand = first_kind_jet<acb_hypgeom_bessel_i, 1>,
       .equation = bessel_equation<-1>,
       .stretches =
           [](const Site& site) {
             return is_not_negative(site.parameters[0])
                        ? Stretches{{0, infinity, Stretch::rises, 0}}
                        : Stretches{};
           },
       .log_reach = 57},
      {.spelling = {"besselk kv kn cyl_bessel_k", "n,z"},
       .singularities = like_logarithm,
       .expand = cylinder_jet<acb_hypgeom_bessel_k, -1, -1>,
       .equation = bessel_equation<-1>,
       .stretches = [](const Site&) { return Stretches{{0, infinity, Stretch::falls, 0}}; },
       .log_reach = 57},
      {.spelling = {"hankel1 HankelH1", "n,z"},
       .singularities = like_logarithm,
       .expand = cylinder_jet<hankel<1>, -1, 1>,
       .equation = bessel_equation<1>,
       .log_reach = 57,
       .is_complex = true},
      {.spelling = {"hankel2 HankelH2", "n,z"},
       .singularities = like_logarithm,
       .expand = cylinder_jet<hankel<-1>, -1, 1>,
       .equation = bessel_equation<1>,
       .log_reach = 57,
       .is_complex = true},
      {.spelling = {"airyai Ai"},
       .singularities = entire,
       .expand = airy_jet<false>,
       .equation = airy_equation,
       .stretches = [](const Site&) { return Stretches{{-1, infinity, Stretch::falls, 0}}; },
       .log_reach = 57},
      {.spelling = {"airybi Bi"},
       .singularities = entire,
       .expand = airy_jet<true>,
       .equation = airy_equation,
       .stretches = [](const Site&) { return Stretches{{-2, infinity, Stretch::rises}}; },
       .log_reach = 57},
  };
}

}  // namespace multizero::detail
