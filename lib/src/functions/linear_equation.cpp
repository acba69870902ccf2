#include "functions/linear_equation.hpp"

#include "functions/jets.hpp"

namespace multizero::detail {

namespace {

/// Bounds |p/q| on the ball.
Mag quotient_bound(const std::vector<Ball>& p, const std::vector<Ball>& q, const Ball& z) {
  const auto on_ball = [&](const std::vector<Ball>& polynomial) {
    return shifted_to(shifted_to(polynomial, z.midpoint()), z - z.midpoint())[0];
  };
  return p.empty() ? Mag() : on_ball(p).upper() / on_ball(q).lower();
}

}  // namespace

std::vector<Ball> shifted_to(std::vector<Ball> p, const Ball& z) {
  // Horner's rule, since Arb's faster ways widen the balls.
  for (std::size_t low = p.size(); low-- > 0;) {
    for (std::size_t k = low; k + 1 < p.size(); ++k)
      p[k].add_product(p[k + 1], z, operator_precision());
  }
  return p;
}

bool LinearEquation::is_regular_at(const Ball& z) const {
  const Ball leading = shifted_to(second, z)[0];
  // Each further term loses as many bits as this falls short of 1, which a small radius makes up
  // for.
  return Mag::from_log2(-64) + leading.radius() < leading.lower();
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

Mag LinearEquation::growth_rate(const Ball& z) const {
  return quotient_bound(zeroth, second, z).root(2) + quotient_bound(first, second, z);
}

/// With s^2 >= |zeroth/second|, both s w' and w'' are at most the growth rate times
/// N = max(s |w|, |w'|). So Gronwall's inequality bounds N along each line from the midpoint.
void LinearEquation::spread(SeriesOut out, Series at_midpoint, const Ball& z) const {
  const Mag rate = growth_rate(z);
  const Mag s = quotient_bound(zeroth, second, z).root(2);
  Mag change;
  mag_exp(change, rate * z.radius());
  change *=
      z.radius() * std::max(s.is_zero() ? s : s * at_midpoint[0].upper(), at_midpoint[1].upper());
  out[0] = at_midpoint[0].widened(change);
  out[1] = at_midpoint[1].widened(change * rate);
  extend(out, z);
}

}  // namespace multizero::detail
