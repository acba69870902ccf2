#include "functions/function_series.hpp"

namespace multizero::detail {

namespace {

Series head(Series series, std::size_t count) {
  return series.first(std::min(count, series.size()));
}

}  // namespace

std::size_t FunctionSeries::length(const Node& node, std::size_t a, std::size_t b,
                                   std::size_t terms) {
  switch (node.op) {
    case Op::add:
    case Op::subtract:
    case Op::negate:
    case Op::abs: return std::max(a, b);
    case Op::multiply: return std::min(a + b - 1, terms);
    case Op::divide: return b == 1 ? a : terms;
    case Op::integer_power:
      return node.p < 0 ? terms : std::min(((a - 1) * static_cast<std::size_t>(node.p)) + 1, terms);
    default: return terms;
  }
}

void FunctionSeries::sine_or_cosine(Op op, SeriesOut out, Series a) {
  const bool hyperbolic = op == Op::sinh || op == Op::cosh;
  SeriesOut sine = out;
  SeriesOut cosine = scratch(first_work, out.size());
  if (op == Op::cos || op == Op::cosh) std::swap(sine, cosine);
  if (real()) {
    (hyperbolic ? arb_sinh_cosh : arb_sin_cos)(sine[0].real(), cosine[0].real(), a[0].real(),
                                               precision_.bits);
  } else {
    (hyperbolic ? acb_sinh_cosh : acb_sin_cos)(sine[0], cosine[0], a[0], precision_.bits);
  }
  const Series weighted = scaled_by_index(a);
  for (std::size_t k = 1; k < out.size(); ++k) {
    chain(sine[k], weighted, cosine, k);
    chain(cosine[k], weighted, sine, k);
    if (!hyperbolic) acb_neg(cosine[k], cosine[k]);
  }
}

void FunctionSeries::tangent_tail(Op op, SeriesOut out, Series a) {
  const SeriesOut slope = scratch(first_work, out.size() - 1);
  const Series weighted = scaled_by_index(a);
  // 1 - tanh^2 would cancel for large arguments, and 1 + tan^2 for large imaginary ones.
  (op == Op::tan ? acb_sec : acb_sech)(term_, a[0], precision_.of(1));
  multiply(slope[0], term_, term_, 1);
  if (real()) arb_zero(term_.imag());
  for (std::size_t k = 1; k < out.size(); ++k) {
    chain(out[k], weighted, slope, k);
    if (k == slope.size()) break;
    convolve(slope[k], out, out, 0, k, k);
    if (op == Op::tanh) acb_neg(slope[k], slope[k]);
  }
}

void FunctionSeries::inverse_tail(Op op, SeriesOut out, Series a) {
  const std::size_t terms = out.size() - 1;
  const Precision outer = std::exchange(precision_, {precision_.of(1), precision_.drop});
  const SeriesOut quadratic = scratch(first_work, terms);
  multiply(quadratic, head(a, terms), head(a, terms));
  if (op == Op::asin || op == Op::acos || op == Op::atanh) {
    for (Ball& coefficient : quadratic) acb_neg(coefficient, coefficient);
  }
  (op == Op::acosh ? acb_sub_ui : acb_add_ui)(quadratic[0], quadratic[0], 1, precision_.bits);
  SeriesOut denominator = quadratic;
  if (op != Op::atan && op != Op::atanh) {
    denominator = scratch(second_work, terms);
    if (op == Op::acosh) {  // sqrt(a^2 - 1) has the wrong sign in the left half plane.
      Ball other;
      acb_add_ui(other, a[0], 1, precision_.bits);
      acb_sqrt(other, other, precision_.bits);
      acb_sub_ui(term_, a[0], 1, precision_.bits);
      function_on_ball(Op::sqrt, denominator[0], term_, setting_, precision_.bits);
      multiply(denominator[0], denominator[0], other, 0);
    } else {
      function_on_ball(Op::sqrt, denominator[0], quadratic[0], setting_, precision_.bits);
    }
    if (op == Op::acos) acb_neg(denominator[0], denominator[0]);
    square_root_tail(denominator, quadratic);
  }
  precision_ = outer;
  quotient_tail(out, a, denominator);
}

/// For exp(exponent * log a). With a constant exponent, the value of log a drops out.
void FunctionSeries::power_tail(SeriesOut out, Series a, Series exponent) {
  const SeriesOut logarithm = scratch(first_work, a.size() == 1 ? 1 : out.size());
  acb_zero(logarithm[0]);
  if (exponent.size() > 1) function_on_ball(Op::log, logarithm[0], a[0], setting_, precision_.bits);
  if (a.size() > 1) quotient_tail(logarithm, a, a);
  const SeriesOut product = scratch(second_work, out.size());
  multiply(product, logarithm, exponent);
  exponential_tail(out, product);
}

void FunctionSeries::function_tail(Op op, SeriesOut out, Series a) {
  switch (op) {
    case Op::exp: exponential_tail(out, a); break;
    case Op::log: quotient_tail(out, a, a); break;
    case Op::sqrt: square_root_tail(out, a); break;
    case Op::tan:
    case Op::tanh: tangent_tail(op, out, a); break;
    case Op::cbrt: {
      Ball third(1);
      acb_div_ui(third, third, 3, precision_.bits);
      power_tail(out, a, {&third, 1});
      break;
    }
    case Op::abs:
      for (std::size_t k = 1; k < out.size(); ++k) {
        (a[0].sign() < 0 ? acb_neg : acb_set)(out[k], a[k]);
        if (arb_contains_zero(a[0].real()) != 0) arb_zero_pm_inf(out[k].real());
      }
      break;
    case Op::erf: {
      const SeriesOut square = scratch(first_work, out.size() - 1);
      const SeriesOut slope = scratch(second_work, out.size() - 1);
      multiply(square, head(a, square.size()), head(a, square.size()));
      for (Ball& coefficient : square) acb_neg(coefficient, coefficient);
      function_on_ball(Op::exp, slope[0], square[0], setting_, precision_.bits);
      Ball root_pi;
      arb_const_sqrt_pi(root_pi.real(), precision_.bits);
      divide(slope[0], slope[0], root_pi.times_power_of_two(-1), 0);
      exponential_tail(slope, square);
      const Series weighted = scaled_by_index(a);
      for (std::size_t k = 1; k < out.size(); ++k) chain(out[k], weighted, slope, k);
      break;
    }
    case Op::gamma:
      if (out[0].is_finite()) {
        _acb_poly_gamma_series(out[0], a[0], std::ssize(a), std::ssize(out), precision_.bits);
      } else {
        std::ranges::fill(out.subspan(1), out[0]);
      }
      for (Ball& coefficient : out) {
        if (real()) arb_zero(coefficient.imag());
      }
      break;
    default: inverse_tail(op, out, a);
  }
}

Defect FunctionSeries::apply(const Node& node, SeriesOut out, Series a, Series b, bool b_varies) {
  Defect defect = Defect::none;
  switch (node.op) {
    case Op::add:
    case Op::subtract: add_or_subtract(out, a, b, node.op == Op::subtract); break;
    case Op::multiply: multiply(out, a, b); break;
    case Op::divide: divide(out, a, b); break;
    case Op::negate:
      for (std::size_t k = 0; k < out.size(); ++k) acb_neg(out[k], a[k]);
      break;
    case Op::integer_power: integer_power(out, a, node.p); break;
    case Op::sin:
    case Op::cos:
    case Op::sinh:
    case Op::cosh: sine_or_cosine(node.op, out, a); break;
    case Op::power:
      defect = power_on_ball(out[0], a[0], b[0], !b_varies, setting_, precision_.bits);
      if (out.size() > 1) power_tail(out, a, b);
      break;
    default:
      defect = function_on_ball(node.op, out[0], a[0], setting_, precision_.bits);
      if (out.size() > 1) function_tail(node.op, out, a);
  }
  // Zero times infinity is exactly zero in some of Arb's products, so a pole is checked for here.
  const bool pole = (node.op == Op::divide && !b[0].excludes_zero()) || !out[0].is_finite();
  return pole ? std::max(defect, Defect::singular) : defect;
}

}  // namespace multizero::detail
