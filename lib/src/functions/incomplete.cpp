#include <optional>

#include "functions/families.hpp"
#include "functions/jets.hpp"

// The regularised incomplete gamma and beta functions (DLMF 8.2 and 8.17).
namespace multizero::detail {

namespace {

/// 1 + r(1) + r(1) r(2) + ..., if within `most` terms the rest becomes negligible.
/// `rest_over_term(k)` bounds the sum from term k on, over that term.
template <std::invocable<Ball> Ratio, std::invocable<Ball> Rest>
std::optional<Ball> sum_by_ratios(Ratio ratio, Rest rest_over_term, std::size_t most,
                                  bool is_complex) {
  Ball sum;
  Ball term(1);
  for (std::size_t k = 1; k < most; ++k) {
    if (k % 1024 == 0) TimeLimit::check();
    sum = sum + term;
    term = term * ratio(whole(k));
    const Mag rest = term.upper() * rest_over_term(whole(k));
    if (rest < sum.upper().times_power_of_two(-operator_precision()))
      return sum.widened(rest, is_complex);
  }
  return std::nullopt;
}

Mag geometric_sum(const Mag& ratio) { return Mag::one() / difference_below(Mag::one(), ratio); }

/// For a large a, Arb can take minutes around z = a. The series of DLMF 8.7.1 and 8.11.2 take some
/// sqrt(a) terms there. Empty where Arb does well.
std::optional<Ball> incomplete_gamma_of_large_order(const Ball& a, const Ball& z, bool upper) {
  constexpr std::size_t most_terms = 2'000'000;
  const Ball one(1);
  if (!Ball(100).is_below(a) || !z.is_positive() || z.log2() > a.log2() + 6) return std::nullopt;
  const OperatorPrecision precision(static_cast<double>(operator_precision()) + (2 * a.log2()) +
                                    16);
  const Ball weight = from_arb(acb_exp, (a * from_arb(acb_log, z)) - z - from_arb(acb_lgamma, a));
  const bool is_real = a.is_real() && z.is_real();
  if (is_real && a.is_below(z)) {
    // The rest is a multiple of gamma(b, z) for b = a - k, and that is at most z^(b-1) exp(-z) / (1
    // - b/z).
    const auto rest = [&](const Ball& k) {
      return geometric_sum(
          (k.is_below(a) || k.overlaps(a) ? std::max((a - k).upper(), Mag::one()) : Mag::one()) /
          z.lower());
    };
    const auto terms =
        static_cast<std::size_t>(std::min(2 * z.to_double(), static_cast<double>(most_terms)));
    if (const auto sum =
            sum_by_ratios([&](const Ball& k) { return (a - k) / z; }, rest, terms, false)) {
      const Ball q = weight * *sum / z;
      return upper ? q : one - q;
    }
  }
  // On a wide ball the terms would bound nothing.
  if (z.radius().log2() > (a.log2() / 2) + 2 || (!is_real && z.accuracy() < 8))
    return Ball::unknown();
  const auto rest = [&](const Ball& k) {
    return geometric_sum(z.upper() / (a.real_part() + k).lower());
  };
  const auto sum =
      sum_by_ratios([&](const Ball& k) { return z / (a + k); }, rest, most_terms, !is_real);
  const Ball p = weight * sum.value_or(Ball::unknown()) / a;
  return upper ? one - p : p;
}

/// The derivative of P(a, z) is z^(a-1) exp(-z) / gamma(a), and that of Q its negative.
template <bool Upper>
void incomplete_gamma_jet(SeriesOut out, const Site& site) {
  const Ball& a = site.parameters[0];
  std::optional<Ball> value = incomplete_gamma_of_large_order(a, site.z, Upper);
  out[0] = value
               ? std::move(*value)
               : from_arb(Upper ? acb_hypgeom_gamma_upper : acb_hypgeom_gamma_lower, a, site.z, 1);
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
       .customary = {not_negative, not_negative},
       .log_reach = 57},
      {.spelling = {"gammaq gamma_q gammaincc GammaRegularized", "a,z"},
       .singularities = incomplete_gamma_singularities,
       .expand = incomplete_gamma_jet<true>,
       .equation = incomplete_gamma_equation,
       .stretches = incomplete_gamma_stretches<Stretch::falls>,
       .customary = {not_negative, not_negative},
       .log_reach = 57},
      {.spelling = {"betareg ibeta", "a,b,z"},
       .singularities = incomplete_beta_singularities,
       .expand = incomplete_beta_jet,
       .equation = incomplete_beta_equation,
       .stretches = [](const Site&) { return Stretches{{0, 1, Stretch::rises, 0, 1}}; },
       .customary = {not_negative, not_negative, unit_interval}},
  };
}

}  // namespace multizero::detail
