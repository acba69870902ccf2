#include "functions/reflection.hpp"

namespace multizero::detail {

namespace {

/// The rounding of 1 - z and of the factors must not show in the result.
double guarded_bits() { return static_cast<double>(operator_precision() + 16); }

Ball pi_ball() { return Ball::pi(operator_precision()); }

/// One of Arb's functions of a series, of 1 - (z + t).
template <class Function>
Jet mirrored_jet(Function function, const Ball& z, std::size_t terms) {
  return jet_from_arb(function, Ball(1) - z, terms, -1);
}

/// Of sin(pi * rate * (z + t)), with exact zeros at an exact z.
Jet sin_pi_jet(const Ball& z, const Ball& rate, std::size_t terms) {
  Ball sine;
  Ball cosine;
  acb_sin_cos_pi(sine, cosine, rate * z, operator_precision());
  return harmonic_jet(sine, cosine, rate * pi_ball(), terms);
}

/// Of c = cot(pi (z + t)), by c' = -pi (1 + c^2). The first slope comes from the cosecant, since
/// that sum cancels far from the real axis.
Jet cot_pi_jet(const Ball& z, std::size_t terms) {
  const Ball minus_pi = -pi_ball();
  const Ball cosecant = from_arb(acb_csc_pi, z);
  Jet jet{from_arb(acb_cot_pi, z), minus_pi * cosecant * cosecant};
  jet.resize(terms);
  for (std::size_t k = 2; k < terms; ++k) {
    acb_dot(jet[k], nullptr, 0, jet[0], 1, jet[k - 1], -1, static_cast<slong>(k),
            operator_precision());
    jet[k] = jet[k] * minus_pi / whole(k);
  }
  return jet;
}

Jet product_jet(const Ball& factor, const Jet& a, const Jet& b) {
  Jet jet(a.size());
  set_product(jet, factor, a, b);
  return jet;
}

}  // namespace

/// DLMF 5.5.3
Jet reflected_gamma(const Ball& z, std::size_t terms) {
  const OperatorPrecision precision(guarded_bits());
  const Jet top = mirrored_jet(_acb_poly_rgamma_series, z, terms);
  const Jet bottom = sin_pi_jet(z, Ball(1), terms);
  Jet jet(terms);
  const auto size = static_cast<slong>(terms);
  _acb_poly_div_series(jet[0], top[0], size, bottom[0], size, size, operator_precision());
  _acb_vec_scalar_mul(jet[0], jet[0], size, pi_ball(), operator_precision());
  return jet;
}

Jet reflected_rgamma(const Ball& z, std::size_t terms) {
  const OperatorPrecision precision(guarded_bits());
  return product_jet(Ball(1) / pi_ball(), mirrored_jet(_acb_poly_gamma_series, z, terms),
                     sin_pi_jet(z, Ball(1), terms));
}

Jet reflected_loggamma(const Ball& z, std::size_t terms) {
  Jet jet = terms > 1 ? reflected_digamma(z, terms - 1) : Jet();
  jet.insert(jet.begin(), from_arb(acb_lgamma, z));
  integrate_tail(jet);
  return jet;
}

/// DLMF 5.5.4
Jet reflected_digamma(const Ball& z, std::size_t terms) {
  const OperatorPrecision precision(guarded_bits());
  Jet jet = mirrored_jet(_acb_poly_digamma_series, z, terms);
  _acb_vec_scalar_submul(jet[0], cot_pi_jet(z, terms)[0], std::ssize(jet), pi_ball(),
                         operator_precision());
  return jet;
}

/// DLMF 25.4.2: zeta(z) = 2 (2 pi)^(z - 1) sin(pi z/2) gamma(1 - z) zeta(1 - z)
Jet reflected_zeta(const Ball& z, std::size_t terms) {
  const OperatorPrecision precision(guarded_bits());
  const Ball logarithm = from_arb(acb_log, pi_ball().times_power_of_two(1));
  Jet power{from_arb(acb_exp, logarithm * (z - Ball(1)))};
  for (std::size_t k = 1; k < terms; ++k) power.push_back(power.back() * logarithm / whole(k));
  const auto zeta = [](acb_ptr out, acb_srcptr s, slong length, slong size, slong bits) {
    _acb_poly_zeta_series(out, s, length, Ball(1), 0, size, bits);
  };
  const Jet mirrored = product_jet(Ball(2), mirrored_jet(_acb_poly_gamma_series, z, terms),
                                   mirrored_jet(zeta, z, terms));
  return product_jet(Ball(1), product_jet(Ball(1), power, mirrored),
                     sin_pi_jet(z, Ball(0.5), terms));
}

}  // namespace multizero::detail
