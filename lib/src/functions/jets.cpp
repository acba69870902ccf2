#include "functions/jets.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace multizero::detail {

namespace {

void keep_narrower(SeriesOut out, Series others) {
  for (std::size_t k = 0; k < out.size(); ++k) {
    if (others[k].radius() < out[k].radius()) out[k] = others[k];
  }
}

/// At an exact point, with as much more precision as Arb loses to cancellation.
Jet accurate_jet(const Descriptor& f, const Site& site, std::size_t terms) {
  constexpr long most_extra_bits = 4096;
  constexpr double enough_bits = 48;
  Jet result(terms);
  double last_error = infinity;
  for (long extra = 16 + static_cast<long>(terms);; extra *= 4) {
    const OperatorPrecision precision(static_cast<double>(site.bits + extra));
    f.expand.jet(result, {site.z, site.parameters, site.setting, site.bits + extra});
    const double size = (result[0].lower() + result[1].lower()).log2();
    const double error = (result[0].radius() + result[1].radius()).log2();
    const bool has_stalled = std::isfinite(error) && error > last_error - 8;
    if (error <= size - enough_bits || has_stalled || extra >= most_extra_bits) return result;
    last_error = error;
  }
}

}  // namespace

Jet power_jet(const Ball& z, double direction, const Ball& exponent, std::size_t terms) {
  Jet result(terms);
  Ball binomial(1);
  const bool is_polynomial = is_whole(exponent, 0);
  for (std::size_t k = 0; k < terms && !binomial.is_zero(); ++k) {
    const Ball rest = exponent - whole(k);
    result[k] = k == 0 || is_polynomial
                    ? binomial * from_arb(acb_pow, z, rest)
                    : result[k - 1] * (rest + Ball(1)) * Ball(direction) / (whole(k) * z);
    binomial = binomial * rest * Ball(direction) / whole(k + 1);
  }
  return result;
}

Jet harmonic_jet(const Ball& value, const Ball& quadrature, const Ball& rate, std::size_t terms) {
  Jet result{value, quadrature * rate};
  result.resize(terms);
  const Ball factor = -(rate * rate);
  for (std::size_t k = 2; k < terms; ++k) result[k] = result[k - 2] * factor / whole(k * (k - 1));
  return result;
}

void set_product(SeriesOut out, const Ball& factor, Series a, Series b) {
  for (std::size_t k = 0; k < out.size(); ++k) {
    acb_dot(out[k], nullptr, 0, a[0], 1, b[k], -1, static_cast<slong>(k + 1), operator_precision());
    out[k] = out[k] * factor;
  }
}

void divide_by_rising(SeriesOut jet, const Ball& z, std::size_t count) {
  for (std::size_t j = 0; j < count; ++j) {
    const Ball inverse = Ball(1) / (z + whole(j));
    for (std::size_t k = 0; k < jet.size(); ++k)
      jet[k] = (k > 0 ? jet[k] - jet[k - 1] : jet[k]) * inverse;
  }
}

void integrate_tail(SeriesOut out) {
  for (std::size_t k = 2; k < out.size(); ++k)
    out[k].divide_by(static_cast<long>(k), operator_precision());
}

void tight_jet(SeriesOut out, const Descriptor& f, const Site& site) {
  // On a narrower ball, more precision does as well. On one that is wider, in units in which the
  // function changes, a short series does not converge.
  constexpr double least_log_width = -40;
  constexpr double most_log_width = 1;
  constexpr double most_log_growth = 3;
  const Mag radius = site.z.radius();
  if (radius.log2() <= site.z.log2() + least_log_width) {
    f.expand.jet(out, site);
    return;
  }
  const std::optional<LinearEquation> equation =
      f.equation != nullptr ? std::optional(f.equation(site)) : std::nullopt;
  const bool spreads =
      equation && (equation->growth_rate(site.z) * radius).log2() <= most_log_growth;
  if (!spreads && radius.log2() > most_log_width) {
    f.expand.jet(out, site);
    return;
  }
  const Ball centre = site.z.midpoint();
  Jet at_centre;
  std::ranges::fill(out, Ball::unknown());
  for (const std::size_t extra : {std::size_t{3}, std::size_t{10}, std::size_t{30}}) {
    Jet on_ball(out.size() + extra + 1);
    if (spreads && at_centre.empty())
      at_centre = accurate_jet(f, {centre, site.parameters, site.setting, site.bits}, 2);
    spreads ? equation->spread(on_ball, at_centre, site.z) : f.expand.jet(on_ball, site);
    keep_narrower(out, on_ball);
    if (!on_ball.back().is_finite()) return;
    if (spreads) {
      at_centre.resize(on_ball.size());
      equation->extend(at_centre, centre);
    } else {
      at_centre =
          accurate_jet(f, {centre, site.parameters, site.setting, site.bits}, on_ball.size());
    }
    Mag variation;
    for (std::size_t k = at_centre.size() - 1; k-- > out.size();)
      variation = (variation * radius) + at_centre[k].upper();
    // Each coefficient on the ball is that of this polynomial, for some value of its last term.
    const Mag last = on_ball.back().upper();
    at_centre.back() = Ball().widened(last, site.setting != Setting::real);
    keep_narrower(out, shifted_to(at_centre, site.z - centre));
    // Beside a singular point of the equation each term takes an evaluation, and halving is
    // cheaper.
    if (!(variation < last * power_below(radius, extra)) || (equation && !spreads)) return;
  }
}

void differentiate_jet(Jet& jet, std::size_t order) {
  for (; order > 0; --order) {
    for (std::size_t k = 1; k < jet.size(); ++k) jet[k - 1] = jet[k] * whole(k);
    jet.pop_back();
  }
}

void compose(SeriesOut out, Series jet, Series a) {
  if (a.size() > 2 && out.size() > 2) {
    Jet inner(a.begin(), a.begin() + std::min(std::ssize(a), std::ssize(out)));
    inner[0] = Ball();
    _acb_poly_compose_series(out[0], jet[0], std::ssize(out), inner[0], std::ssize(inner),
                             std::ssize(out), operator_precision());
  } else {
    Ball power(1);
    for (std::size_t k = 1; k < out.size(); ++k) {
      power = a.size() > 1 ? power * a[1] : Ball();
      out[k] = jet[k] * power;
    }
  }
  out[0] = jet[0];
}

}  // namespace multizero::detail
