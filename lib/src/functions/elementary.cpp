#include <cmath>

#include "functions/families.hpp"
#include "functions/jets.hpp"
#include "functions/powers.hpp"

namespace multizero::detail {

namespace {

constexpr Cut real_on_both_sides{0, AtPoint::value, OnCut::real};

void exp_series(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  bounded_exp(out[0], a[0], arithmetic);
  arithmetic.exponential_tail(out, a);
}

void expm1_series(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  exp_series(out, a, arithmetic);
  if (a[0].log2() < 0) {
    set_value(out[0], a[0], arithmetic, arb_expm1, acb_expm1);
  } else {
    acb_sub_ui(out[0], out[0], 1, arithmetic.precision().bits);
  }
}

void log_series(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  set_value(out[0], a[0], arithmetic, arb_log, acb_log);
  if (out.size() > 1) arithmetic.quotient_tail(out, a, a);
}

void log1p_series(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  const SeriesOut sum = arithmetic.scratch(SeriesArithmetic::first_work, a.size());
  std::ranges::copy(a, sum.begin());
  acb_add_ui(sum[0], sum[0], 1, arithmetic.precision().bits);
  log_series(out, sum, arithmetic);
  if (a[0].upper().log2() < -1) set_value(out[0], a[0], arithmetic, arb_log1p, acb_log1p);
}

void sqrt_series(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  set_value(out[0], a[0], arithmetic, arb_sqrt, acb_sqrt);
  arithmetic.square_root_tail(out, a);
}

/// For a real formula, abs and cbrt continue analytically from each side of zero, but not across
/// it.
bool is_mirrored(const Ball& a, const SeriesArithmetic& arithmetic) {
  return arithmetic.setting() != Setting::complex && a.is_negative();
}

bool is_across_zero(const Ball& a, const SeriesArithmetic& arithmetic) {
  return arithmetic.setting() != Setting::complex && !a.is_negative() && !a.is_positive();
}

void cbrt_series(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  const long bits = arithmetic.precision().bits;
  const bool mirrored = is_mirrored(a[0], arithmetic);
  if (a[0].is_zero() || is_across_zero(a[0], arithmetic)) {
    out[0] = a[0].is_zero() ? Ball() : Ball::unknown();
  } else {
    acb_root_ui(out[0], mirrored ? -a[0] : a[0], 3, bits);
    if (mirrored) out[0].negate();
  }
  const Ball third = Ball::ratio(1, 3, bits);
  if (out.size() > 1) power_tail(out, a, {&third, 1}, arithmetic);
}

void abs_series(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  if (arithmetic.setting() == Setting::complex || is_across_zero(a[0], arithmetic)) {
    std::ranges::fill(out, Ball::unknown());
    if (arithmetic.setting() == Setting::complex || a[0].is_zero())
      out[0] = a[0].magnitude(arithmetic.precision().bits);
    return;
  }
  for (std::size_t k = 0; k < out.size(); ++k)
    (a[0].is_negative() ? acb_neg : acb_set)(out[k], a[k]);
}

Stretches rising_from_zero(const Site& /*site*/) {
  return {{-infinity, infinity, Stretch::rises, 0}};
}

}  // namespace

std::vector<Descriptor> elementary_functions() {
  return {
      {.spelling = {"exp", "z", true},
       .singularities = entire,
       .expand = exp_series,
       .stretches = rising_from_zero,
       .variation = [](const RealDisc& disc) { return disc.exponential(disc.most_value); },
       .op = Op::exp,
       .is_never_zero = true,
       .is_cheap = true},
      {.spelling = {"expm1", "z", true},
       .singularities = entire,
       .expand = expm1_series,
       .stretches =
           [](const Site&) { return Stretches{{-infinity, infinity, Stretch::rises, -1}}; },
       .in_doubles = [](double x) { return std::expm1(x); },
       .is_cheap = true},
      {.spelling = {"log ln", "z", true},
       .singularities = like_logarithm,
       .expand = log_series,
       .stretches = always_rising,
       // |log(1 + u)| <= |u|/(1 - |u|)
       .variation = [](const RealDisc& disc) { return 2 * disc.share(); },
       .op = Op::log,
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"log1p", "z", true},
       .singularities =
           [](const Site&) { return Singularities{.leftwards = Cut{-1, AtPoint::no_value}}; },
       .expand = log1p_series,
       .stretches = always_rising,
       .in_doubles = [](double x) { return std::log1p(x); },
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"sqrt", "z", true},
       .singularities =
           [](const Site&) { return Singularities{.leftwards = Cut{0, AtPoint::value}}; },
       .expand = sqrt_series,
       .stretches = rising_from_zero,
       // |sqrt(1 + u) - 1| <= |u|
       .variation = [](const RealDisc& disc) { return disc.share() * disc.most_value; },
       .op = Op::sqrt,
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"cbrt", "z", true},
       .singularities = [](const Site&) { return Singularities{.leftwards = real_on_both_sides}; },
       .expand = cbrt_series,
       .stretches = always_rising,
       .op = Op::cbrt,
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"abs fabs", "z", true},
       .singularities =
           [](const Site& site) {
             return Singularities{.leftwards = real_on_both_sides,
                                  .is_nowhere_analytic = site.setting == Setting::complex};
           },
       .expand = abs_series,
       .stretches =
           [](const Site&) {
             return Stretches{{-infinity, 0, Stretch::falls, 0}, {0, infinity, Stretch::rises, 0}};
           },
       .op = Op::abs,
       .is_moderate = true,
       .is_cheap = true},
  };
}

}  // namespace multizero::detail
