#include <algorithm>

#include "functions/families.hpp"
#include "functions/jets.hpp"

namespace multizero::detail {

namespace {

constexpr bool is_hyperbolic(Op op) { return op >= Op::sinh; }

template <Op Function>
void sine_or_cosine(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  constexpr bool hyperbolic = is_hyperbolic(Function);
  const long bits = arithmetic.precision().bits;
  SeriesOut sine = out;
  SeriesOut cosine = arithmetic.scratch(SeriesArithmetic::first_work, out.size());
  if (Function == Op::cos || Function == Op::cosh) std::swap(sine, cosine);
  if (arithmetic.real()) {
    (hyperbolic ? arb_sinh_cosh : arb_sin_cos)(sine[0].real(), cosine[0].real(), a[0].real(), bits);
  } else {
    (hyperbolic ? acb_sinh_cosh : acb_sin_cos)(sine[0], cosine[0], a[0], bits);
  }
  const Series weighted = arithmetic.scaled_by_index(a);
  for (std::size_t k = 1; k < out.size(); ++k) {
    arithmetic.chain(sine[k], weighted, cosine, k);
    arithmetic.chain(cosine[k], weighted, sine, k);
    if (!hyperbolic) cosine[k].negate();
  }
}

template <Op Function>
void tangent(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  constexpr bool hyperbolic = is_hyperbolic(Function);
  set_value(out[0], a[0], arithmetic, hyperbolic ? arb_tanh : arb_tan,
            hyperbolic ? acb_tanh : acb_tan);
  if (out.size() == 1) return;
  const SeriesOut slope = arithmetic.scratch(SeriesArithmetic::first_work, out.size() - 1);
  const Series weighted = arithmetic.scaled_by_index(a);
  // 1 - tanh^2 would cancel for large arguments, and 1 + tan^2 for large imaginary ones.
  Ball secant;
  (hyperbolic ? acb_sech : acb_sec)(secant, a[0], arithmetic.precision().of(1));
  arithmetic.multiply(slope[0], secant, secant, 1);
  for (std::size_t k = 1; k < out.size(); ++k) {
    arithmetic.chain(out[k], weighted, slope, k);
    if (k == slope.size()) break;
    arithmetic.convolve(slope[k], out, out, 0, k, k);
    if (hyperbolic) slope[k].negate();
  }
}

/// The derivative is a' over a quadratic in a, or over its square root.
void inverse_tail(Op op, SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  const std::size_t terms = out.size() - 1;
  const Precision outer = arithmetic.precision();
  const long bits = outer.of(1);
  arithmetic.configure(arithmetic.setting(), outer.of_slope());
  const SeriesOut quadratic = arithmetic.scratch(SeriesArithmetic::first_work, terms);
  const Series head = a.first(std::min(terms, a.size()));
  arithmetic.multiply(quadratic, head, head);
  if (op == Op::asin || op == Op::acos || op == Op::atanh) {
    for (Ball& coefficient : quadratic) coefficient.negate();
  }
  (op == Op::acosh ? acb_sub_ui : acb_add_ui)(quadratic[0], quadratic[0], 1, bits);
  SeriesOut denominator = quadratic;
  if (op != Op::atan && op != Op::atanh) {
    denominator = arithmetic.scratch(SeriesArithmetic::second_work, terms);
    if (op == Op::acosh) {  // sqrt(a^2 - 1) has the wrong sign in the left half plane.
      const OperatorPrecision precision(static_cast<double>(bits));
      set_value(denominator[0], a[0] - Ball(1), arithmetic, arb_sqrt, acb_sqrt);
      arithmetic.multiply(denominator[0], denominator[0], from_arb(acb_sqrt, a[0] + Ball(1)), 0);
    } else {
      set_value(denominator[0], quadratic[0], arithmetic, arb_sqrt, acb_sqrt);
    }
    if (op == Op::acos) denominator[0].negate();
    arithmetic.square_root_tail(denominator, quadratic);
  }
  arithmetic.configure(arithmetic.setting(), outer);
  arithmetic.quotient_tail(out, a, denominator);
}

template <Op Function, RealFunction Real, ComplexFunction Complex>
void inverse(SeriesOut out, Series a, SeriesArithmetic& arithmetic) {
  set_value(out[0], a[0], arithmetic, Real, Complex);
  if (out.size() > 1) inverse_tail(Function, out, a, arithmetic);
}

double circular_variation(const RealDisc& disc) { return disc.exponential(1); }

double hyperbolic_variation(const RealDisc& disc) { return disc.exponential(disc.most_value + 1); }

/// Within 1/2 of the real axis, the slope 1/((z - i)(z + i)) is at most 4.
double arctangent_variation(const RealDisc& disc) { return disc.r <= 0.5 ? 4 * disc.r : infinity; }

template <AtPoint AtEnds>
Singularities outer_real_cuts(const Site& /*site*/) {
  return {.leftwards = Cut{-1, AtEnds}, .rightwards = Cut{1, AtEnds}};
}

Singularities outer_imaginary_cuts(const Site& /*site*/) { return {.has_imaginary_cuts = true}; }

}  // namespace

std::vector<Descriptor> trigonometric_functions() {
  constexpr double above_half_pi = 0x1.921fb54442d19p0;
  return {
      {.spelling = {"sin", "z", true},
       .singularities = entire,
       .expand = sine_or_cosine<Op::sin>,
       .variation = circular_variation,
       .bound = 1,
       .op = Op::sin,
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"cos", "z", true},
       .singularities = entire,
       .expand = sine_or_cosine<Op::cos>,
       .variation = circular_variation,
       .bound = 1,
       .op = Op::cos,
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"tan", "z", true},
       .singularities = [](const Site&) { return Singularities{.has_unlisted_poles = true}; },
       .expand = tangent<Op::tan>,
       .numerator = "sin(z)",
       .denominator = "cos(z)",
       .op = Op::tan,
       .is_cheap = true},
      {.spelling = {"asin", "z", true},
       .singularities = outer_real_cuts<AtPoint::value>,
       .expand = inverse<Op::asin, arb_asin, acb_asin>,
       .stretches = always_rising,
       .op = Op::asin,
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"acos", "z", true},
       .singularities = outer_real_cuts<AtPoint::value>,
       .expand = inverse<Op::acos, arb_acos, acb_acos>,
       .stretches = [](const Site&) { return Stretches{{-1, 1, Stretch::falls, 0}}; },
       .op = Op::acos,
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"atan", "z", true},
       .singularities = outer_imaginary_cuts,
       .expand = inverse<Op::atan, arb_atan, acb_atan>,
       .stretches = always_rising,
       .variation = arctangent_variation,
       .bound = above_half_pi,
       .op = Op::atan,
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"sinh", "z", true},
       .singularities = entire,
       .expand = sine_or_cosine<Op::sinh>,
       .stretches = always_rising,
       .variation = hyperbolic_variation,
       .op = Op::sinh,
       .is_cheap = true},
      {.spelling = {"cosh", "z", true},
       .singularities = entire,
       .expand = sine_or_cosine<Op::cosh>,
       .stretches =
           [](const Site&) {
             return Stretches{{-infinity, 0, Stretch::falls, 1}, {0, infinity, Stretch::rises, 1}};
           },
       .variation = hyperbolic_variation,
       .op = Op::cosh,
       .is_cheap = true},
      {.spelling = {"tanh", "z", true},
       .singularities =
           [](const Site& site) {
             return Singularities{.has_unlisted_poles = site.setting != Setting::real};
           },
       .expand = tangent<Op::tanh>,
       .stretches = always_rising,
       .numerator = "sinh(z)",
       .denominator = "cosh(z)",
       .bound = 1,
       .op = Op::tanh,
       .is_cheap = true},
      {.spelling = {"asinh arsinh", "z", true},
       .singularities = outer_imaginary_cuts,
       .expand = inverse<Op::asinh, arb_asinh, acb_asinh>,
       .stretches = always_rising,
       .op = Op::asinh,
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"acosh arcosh", "z", true},
       .singularities =
           [](const Site&) { return Singularities{.leftwards = Cut{1, AtPoint::value}}; },
       .expand = inverse<Op::acosh, arb_acosh, acb_acosh>,
       .stretches = [](const Site&) { return Stretches{{1, infinity, Stretch::rises, 0}}; },
       .op = Op::acosh,
       .is_moderate = true,
       .is_cheap = true},
      {.spelling = {"atanh artanh", "z", true},
       .singularities = outer_real_cuts<AtPoint::no_value>,
       .expand = inverse<Op::atanh, arb_atanh, acb_atanh>,
       .stretches = always_rising,
       .op = Op::atanh,
       .is_moderate = true,
       .is_cheap = true},
  };
}

}  // namespace multizero::detail
