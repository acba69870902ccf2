#include "functions/jets.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

/// The coefficients of p(z + t).
std::vector<Ball> shifted_to(std::vector<Ball> p, const Ball& z) {
  if (!p.empty()) _acb_poly_taylor_shift_horner(p[0], z, std::ssize(p), operator_precision());
  return p;
}

/// At an exact point, with as much more precision as Arb loses to cancellation.
Jet accurate_jet(Expander::Jet jet, const Site& site, std::size_t terms) {
  constexpr long most_extra_bits = 4096;
  constexpr double enough_bits = 48;
  Jet result(terms);
  double last_error = infinity;
  for (long extra = 16 + static_cast<long>(terms);; extra *= 4) {
    const OperatorPrecision precision(static_cast<double>(site.bits + extra));
    jet(result, {site.z, site.parameters, site.setting, site.bits + extra});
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
    result[k] = k == 0 || is_polynomial ? binomial * from_arb(acb_pow, z, rest)
                                        : result[k - 1] * (rest + Ball(1)) * Ball(direction) / (whole(k) * z);
    binomial = binomial * rest * Ball(direction) / whole(k + 1);
  }
  return result;
}

void set_product(SeriesOut out, const Ball& factor, Series a, Series b) {
  for (std::size_t k = 0; k < out.size(); ++k) {
    acb_dot(out[k], nullptr, 0, a[0], 1, b[k], -1, static_cast<slong>(k + 1), operator_precision());
    out[k] = out[k] * factor;
  }
}

void integrate_tail(SeriesOut out) {
  for (std::size_t k = 2; k < out.size(); ++k) out[k].divide_by(static_cast<long>(k), operator_precision());
}

bool LinearEquation::is_regular_at(const Ball& z) const {
  const Ball leading = shifted_to(second, z)[0];
  return Mag::from_log2(-4) + leading.radius() < leading.lower();
}

void LinearEquation::extend(SeriesOut out, const Ball& z) const {
  const std::array factors{shifted_to(zeroth, z), shifted_to(first, z), shifted_to(second, z)};
  // In the equation's coefficient of t^k, term j of the factor of derivative n meets w[k - j + n].
  for (std::size_t k = 0; k + 2 < out.size(); ++k) {
    Ball sum;
    for (std::size_t n = 0; n < factors.size(); ++n) {
      for (std::size_t j = n == 2 ? 1 : 0; j < factors[n].size() && j <= k; ++j) {
        const std::size_t index = k - j + n;
        const std::size_t weight = (n > 0 ? index : 1) * (n > 1 ? index - 1 : 1);
        sum.add_product(factors[n][j] * whole(weight), out[index], operator_precision());
      }
    }
    out[k + 2] = -sum / (factors[2][0] * whole((k + 2) * (k + 1)));
  }
}

void tight_jet(SeriesOut out, Expander::Jet jet, const Site& site) {
  // On a narrower ball, more precision does as well. On a wider one, a short series does not converge.
  constexpr double least_log_width = -40;
  constexpr double most_log_width = 1;
  const Mag radius = site.z.radius();
  const double log_width = radius.log2();
  if (log_width <= site.z.log2() + least_log_width || log_width > most_log_width) {
    jet(out, site);
    return;
  }
  const Ball centre = site.z.midpoint();
  const Ball offset = site.z - centre;
  for (const std::size_t extra : {std::size_t{3}, std::size_t{12}, std::size_t{40}}) {
    Jet on_ball(out.size() + extra + 1);
    jet(on_ball, site);
    std::copy_n(on_ball.begin(), out.size(), out.begin());
    if (!on_ball.back().is_finite()) return;
    // Each coefficient on the ball is that of this polynomial, for some value of its last term.
    Jet model = accurate_jet(jet, {centre, site.parameters, site.setting, site.bits}, on_ball.size());
    Mag variation;
    for (std::size_t k = model.size() - 1; k-- > out.size();) variation = (variation * radius) + model[k].upper();
    const Mag remainder = on_ball.back().upper() * power_below(radius, extra);
    model.back() = Ball().widened(on_ball.back().upper(), site.setting != Setting::real);
    model = shifted_to(std::move(model), offset);
    for (std::size_t k = 0; k < out.size(); ++k) {
      if (model[k].radius() < out[k].radius()) out[k] = std::move(model[k]);
    }
    if (!(variation < remainder)) return;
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
    _acb_poly_compose_series(out[0], jet[0], std::ssize(out), inner[0], std::ssize(inner), std::ssize(out),
                             operator_precision());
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
