#include "ball/ball_series.hpp"

#include <bit>

// A function's "tail" is its coefficients from number 1 on. Each follows from the value and from
// the differential equation that the function satisfies.
namespace multizero::detail {

namespace {

// Scratch arrays, by the routine that owns each while it runs.
constexpr std::size_t first_work = 0;
constexpr std::size_t second_work = 1;
constexpr std::size_t third_work = 2;
constexpr std::size_t weighted_work = 3;
constexpr std::size_t quotient_work = 4;

Series head(Series series, std::size_t count) {
  return series.first(std::min(count, series.size()));
}

}  // namespace

void BallSeries::configure(Setting setting, Precision precision) {
  if (setting == Setting::real && !real()) {
    for (std::vector<Ball>& array : scratch_) {
      for (Ball& ball : array) arb_zero(ball.imag());
    }
    arb_zero(term_.imag());
  }
  setting_ = setting;
  precision_ = precision;
}

SeriesOut BallSeries::scratch(std::size_t index, std::size_t size) {
  if (scratch_[index].size() < size) scratch_[index].resize(size);
  return SeriesOut(scratch_[index]).first(size);
}

std::size_t BallSeries::length(const Node& node, std::size_t a, std::size_t b, std::size_t terms) {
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

void BallSeries::multiply(Ball& out, const Ball& a, const Ball& b, std::size_t k) const {
  if (real()) {
    arb_mul(out.real(), a.real(), b.real(), precision_.of(k));
  } else {
    acb_mul(out, a, b, precision_.of(k));
  }
}

void BallSeries::divide(Ball& out, const Ball& a, const Ball& b, std::size_t k) const {
  if (real()) {
    arb_div(out.real(), a.real(), b.real(), precision_.of(k));
  } else {
    acb_div(out, a, b, precision_.of(k));
  }
}

void BallSeries::add(Ball& out, const Ball& a, const Ball& b, std::size_t k) const {
  arb_add(out.real(), a.real(), b.real(), precision_.of(k));
  if (!real()) arb_add(out.imag(), a.imag(), b.imag(), precision_.of(k));
}

/// out = the sum of a[j] * b[k - j] for j from first to last, where both exist.
void BallSeries::convolve(Ball& out, Series a, Series b, std::size_t first, std::size_t last,
                          std::size_t k) const {
  if (k >= b.size()) first = std::max(first, k - b.size() + 1);
  last = std::min(last, a.size() - 1);
  const slong count = static_cast<slong>(last) - static_cast<slong>(first) + 1;
  if (count <= 0) {
    acb_zero(out);
  } else if (count == 1) {
    multiply(out, a[first], b[k - first], k);
  } else if (real()) {
    arb_dot(out.real(), nullptr, 0, a[first].real(), 2, b[k - first].real(), -2, count,
            precision_.of(k));
  } else {
    acb_dot(out, nullptr, 0, a[first], 1, b[k - first], -1, count, precision_.of(k));
  }
}

void BallSeries::add_or_subtract(SeriesOut out, Series a, Series b, bool subtract) const {
  for (std::size_t k = 0; k < out.size(); ++k) {
    if (k >= b.size()) {
      out[k] = a[k];
    } else if (k >= a.size()) {
      (subtract ? acb_neg : acb_set)(out[k], b[k]);
    } else if (subtract) {
      arb_sub(out[k].real(), a[k].real(), b[k].real(), precision_.of(k));
      if (!real()) arb_sub(out[k].imag(), a[k].imag(), b[k].imag(), precision_.of(k));
    } else {
      add(out[k], a[k], b[k], k);
    }
  }
}

void BallSeries::multiply(SeriesOut out, Series a, Series b) const {
  for (std::size_t k = 0; k < out.size(); ++k) convolve(out[k], a, b, 0, k, k);
}

void BallSeries::divide(SeriesOut out, Series a, Series b) {
  for (std::size_t k = 0; k < out.size(); ++k) {
    if (k < a.size() && (k == 0 || b.size() == 1)) {
      divide(out[k], a[k], b[0], k);
      continue;
    }
    convolve(term_, b, out, 1, k, k);
    acb_neg(term_, term_);
    if (k < a.size()) add(term_, term_, a[k], k);
    divide(out[k], term_, b[0], k);
  }
}

void BallSeries::integer_power(SeriesOut out, Series a, std::int64_t exponent) {
  if (exponent < 0) {
    const Ball one(1);
    const SeriesOut reciprocal = scratch(third_work, out.size());
    divide(reciprocal, {&one, 1}, a);
    a = reciprocal;
  }
  const auto n = static_cast<ulong>(std::abs(exponent));
  if (n == 0) {
    acb_one(out[0]);
  } else if (n == 1) {
    std::ranges::copy(a, out.begin());
  } else if (out.size() <= 2) {
    const Ball* below = a.data();  // a^(n - 1), which serves the value and the slope
    if (n != 2) {
      if (real()) {
        arb_pow_ui(term_.real(), a[0].real(), n - 1, precision_.bits);
      } else {
        acb_pow_ui(term_, a[0], n - 1, precision_.bits);
      }
      below = &term_;
    }
    multiply(out[0], *below, a[0], 0);
    if (out.size() == 1) return;
    multiply(out[1], *below, a[1], 1);
    acb_mul_ui(out[1], out[1], n, precision_.of(1));
  } else {
    Series power = a;
    std::size_t spare = first_work;
    const auto times = [&](Series factor) {
      const SeriesOut next = scratch(spare, std::min(power.size() + factor.size() - 1, out.size()));
      multiply(next, power, factor);
      power = next;
      spare = first_work + second_work - spare;
    };
    for (ulong bit = std::bit_floor(n) / 2; bit != 0; bit /= 2) {
      times(power);
      if ((n & bit) != 0) times(a);
    }
    std::ranges::copy(power, out.begin());
  }
}

void BallSeries::square_root_tail(SeriesOut out, Series a) {
  for (std::size_t k = 1; k < out.size(); ++k) {
    convolve(term_, out, out, 1, k - 1, k);
    acb_neg(term_, term_);
    if (k < a.size()) add(term_, term_, a[k], k);
    acb_mul_2exp_si(term_, term_, -1);
    divide(out[k], term_, out[0], k);
  }
}

/// j * a[j], from j = 1 on.
Series BallSeries::scaled_by_index(Series a) {
  if (a.size() <= 2) return a;
  const SeriesOut weighted = scratch(weighted_work, a.size());
  for (std::size_t j = 1; j < a.size(); ++j) acb_mul_ui(weighted[j], a[j], j, precision_.of(j));
  return weighted;
}

/// Coefficient k of b, where b' = slope * a'.
void BallSeries::chain(Ball& out, Series weighted, Series slope, std::size_t k) const {
  convolve(out, weighted, slope, 1, k, k);
  if (k > 1) acb_div_ui(out, out, k, precision_.of(k));
}

void BallSeries::exponential_tail(SeriesOut out, Series a) {
  const Series weighted = scaled_by_index(a);
  for (std::size_t k = 1; k < out.size(); ++k) chain(out[k], weighted, out, k);
}

/// For b' = a' / denominator.
void BallSeries::quotient_tail(SeriesOut out, Series a, Series denominator) {
  const SeriesOut quotient = scratch(quotient_work, out.size() - 1);
  const Series slope = scaled_by_index(a).subspan(1);
  const Precision outer = std::exchange(precision_, {precision_.of(1), precision_.drop});
  divide(quotient, slope, denominator);
  precision_ = outer;
  for (std::size_t k = 1; k < out.size(); ++k) {
    acb_div_ui(out[k], quotient[k - 1], k, precision_.of(k));
  }
}

void BallSeries::sine_or_cosine(Op op, SeriesOut out, Series a) {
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

void BallSeries::tangent_tail(Op op, SeriesOut out, Series a) {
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

void BallSeries::inverse_tail(Op op, SeriesOut out, Series a) {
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
void BallSeries::power_tail(SeriesOut out, Series a, Series exponent) {
  const SeriesOut logarithm = scratch(first_work, a.size() == 1 ? 1 : out.size());
  acb_zero(logarithm[0]);
  if (exponent.size() > 1) function_on_ball(Op::log, logarithm[0], a[0], setting_, precision_.bits);
  if (a.size() > 1) quotient_tail(logarithm, a, a);
  const SeriesOut product = scratch(second_work, out.size());
  multiply(product, logarithm, exponent);
  exponential_tail(out, product);
}

void BallSeries::function_tail(Op op, SeriesOut out, Series a) {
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

Defect BallSeries::apply(const Node& node, SeriesOut out, Series a, Series b, bool b_varies) {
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

void BallSeries::polynomial(SeriesOut out, Series coefficients, const Ball& x) {
  // Horner's rule inflates a complex ball at every step, so the radius is accounted for apart.
  const bool wide = !x.is_exact();
  const Ball midpoint = wide ? x.midpoint() : Ball();
  const Ball& centre = wide ? midpoint : x;
  const Setting outer = setting_;
  if (outer == Setting::continued && centre.is_real()) {
    setting_ = Setting::real;
    for (Ball& coefficient : out) arb_zero(coefficient.imag());
  }
  const std::size_t degree = coefficients.size() - 1;
  out[0] = coefficients[degree];
  for (std::size_t step = 1; step <= degree; ++step) {
    if (step < out.size()) out[step] = out[step - 1];
    for (std::size_t j = std::min(step, out.size()); j-- > 0;) {
      multiply(out[j], out[j], centre, j);
      add(out[j], out[j], j > 0 ? out[j - 1] : coefficients[degree - step], j);
    }
  }
  setting_ = outer;
  if (!wide) return;

  // Coefficient j has the derivative (j + 1) a_{j+1}, which the same polynomial with absolute
  // values bounds on the whole ball.
  const Mag reach = x.upper();
  const Mag radius = x.radius();
  std::vector<Mag> bound(out.size() + 1);
  for (std::size_t k = degree + 1; k-- > 0;) {
    for (std::size_t j = bound.size(); j-- > 0;) {
      mag_mul(bound[j], bound[j], reach);
      mag_add(bound[j], bound[j], j > 0 ? bound[j - 1] : coefficients[k].upper());
    }
  }
  for (std::size_t j = 0; j < out.size(); ++j) {
    Mag error = bound[j + 1] * radius;
    mag_mul_ui(error, error, j + 1);
    arb_add_error_mag(out[j].real(), error);
    if (!real()) arb_add_error_mag(out[j].imag(), error);
  }
}

}  // namespace multizero::detail
