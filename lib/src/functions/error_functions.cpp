#include <algorithm>
#include <cmath>

#include "functions/families.hpp"
#include "functions/jets.hpp"
#include "functions/powers.hpp"

namespace multizero::detail {

namespace {

Ball half_root_pi(long bits) {
  Ball root;
  arb_const_sqrt_pi(root.real(), bits);
  return root.times_power_of_two(-1);
}

/// The derivative of erf is 2 exp(-z^2) / sqrt(pi).
void erf_tail(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  if (out.size() == 1) return;
  const SeriesOut square = arithmetic.scratch(SeriesArithmetic::first_work, out.size() - 1);
  const SeriesOut slope = arithmetic.scratch(SeriesArithmetic::second_work, out.size() - 1);
  const Series head = a.first(std::min(square.size(), a.size()));
  arithmetic.multiply(square, head, head);
  for (Ball& coefficient : square) coefficient.negate();
  bounded_exp(slope[0], square[0], arithmetic);
  arithmetic.divide(slope[0], slope[0], half_root_pi(arithmetic.precision().bits), 0);
  arithmetic.exponential_tail(slope, square);
  arithmetic.chain_tail(out, a, slope);
}

void erf_series(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  set_value(out[0], a[0], arithmetic, arb_hypgeom_erf, acb_hypgeom_erf);
  erf_tail(out, a, arithmetic);
}

void erfc_series(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  set_value(out[0], a[0], arithmetic, arb_hypgeom_erfc, acb_hypgeom_erfc);
  erf_tail(out, a, arithmetic);
  for (Ball& coefficient : out.subspan(1)) coefficient.negate();
}

/// The derivative of erfinv, from its value.
Ball erfinv_slope(const Ball& w) {
  return half_root_pi(operator_precision()) * from_arb(acb_exp, w * w);
}

/// At most the distance from z to the cuts of erfinv.
Mag room_around(const Ball& z) {
  const Mag to_ends = std::min((z - Ball(1)).lower(), (z + Ball(1)).lower());
  const bool is_between = Ball(-1).is_below(z) && z.is_below(Ball(1));
  return is_between ? to_ends : z.imag_part().lower();
}

/// Encloses erfinv on the ball z, given its value w at c. As an inverse it is injective, so Koebe's
/// growth theorem bounds the change by |w'| r / (1 - r/d)^2, within r of c on a disc of radius d.
Ball erfinv_around(const Ball& z, const Ball& c, const Ball& w) {
  const Mag reach = (z - c).upper();
  const Mag margin = difference_below(Mag::one(), reach / room_around(c));
  return w.widened(erfinv_slope(w).upper() * reach / power_below(margin, 2));
}

/// Narrows a ball that holds erfinv(z), by Newton's operator.
Ball narrowed_erfinv(Ball w, const Ball& z) {
  for (;;) {
    const Ball middle = w.midpoint();
    const Ball slope = from_arb(acb_exp, -(w * w)) / half_root_pi(operator_precision());
    Ball image = middle - ((from_arb(acb_hypgeom_erf, middle) - z) / slope);
    if (!(image.radius().times_power_of_two(1) < w.radius())) return w;
    w = std::move(image);
  }
}

/// Moves along a straight line, in steps that stay well inside the discs which the cuts leave free.
void continue_erfinv(Ball& w, Ball& here, const Ball& target) {
  constexpr int most_steps = 20'000;
  constexpr long log_step = -4;
  for (int step = 0; w.is_finite() && here.compare(target) != 0; ++step) {
    TimeLimit::check();
    const Ball way = target - here;
    const Mag share = room_around(here).times_power_of_two(log_step) / way.upper();
    const Ball next = share < Mag::one() ? (here + (way * Ball(share))).midpoint() : target;
    w = step < most_steps ? narrowed_erfinv(erfinv_around(next, here, w), next) : Ball::unknown();
    here = next;
  }
}

/// Arb has the real function only. It is continued from the real axis, by a way around the cuts.
Ball erfinv_value(const Ball& z, long bits) {
  Ball w;
  if (z.is_real()) {
    arb_hypgeom_erfinv(w.real(), z.real(), bits);
    return w;
  }
  if (room_around(z).is_zero()) return Ball::unknown();
  const Ball target = z.midpoint();
  Ball here = target.real_part();
  if (Ball(-1).is_below(here) && here.is_below(Ball(1))) {
    w = erfinv_value(here, bits);
  } else {
    const Ball height = Ball(target.upper()) * Ball(target.imag_part().sign());
    here = Ball();
    continue_erfinv(w, here, Ball::from_parts(target, height));
  }
  continue_erfinv(w, here, target);
  return erfinv_around(z, target, w);
}

/// The slope s = w' satisfies s' = 2 w s^2.
void erfinv_jet(SeriesOut out, const Site& site) {
  out[0] = erfinv_value(site.z, site.bits);
  Jet slope{erfinv_slope(out[0])};
  Jet square;
  for (std::size_t k = 0; k + 1 < out.size(); ++k) {
    out[k + 1] = slope[k] / whole(k + 1);
    Ball& next_square = square.emplace_back();
    for (std::size_t j = 0; j <= k; ++j) next_square.add_product(slope[j], slope[k - j], site.bits);
    Ball sum;
    for (std::size_t j = 0; j <= k; ++j) sum.add_product(out[j], square[k - j], site.bits);
    slope.push_back(sum.times_power_of_two(1) / whole(k + 1));
  }
}

}  // namespace

std::vector<Descriptor> error_functions() {
  return {
      {.spelling = {"erf", "z", true},
       .singularities = entire,
       .expand = erf_series,
       .stretches = always_rising,
       .bound = 1,
       .in_doubles = [](double x) { return std::erf(x); },
       .op = Op::erf},
      {.spelling = {"erfc", "z", true},
       .singularities = entire,
       .expand = erfc_series,
       .stretches =
           [](const Site&) { return Stretches{{-infinity, infinity, Stretch::falls, 0, 2}}; },
       .in_doubles = [](double x) { return std::erfc(x); }},
      {.spelling = {"erfinv InverseErf"},
       .singularities =
           [](const Site&) {
             return Singularities{.leftwards = Cut{-1, AtPoint::no_value},
                                  .rightwards = Cut{1, AtPoint::no_value}};
           },
       .expand = erfinv_jet,
       .stretches = always_rising,
       .is_moderate = true},
  };
}

}  // namespace multizero::detail
