#include "ball/series.hpp"

#include <bit>

// A function's "tail" is its coefficients from number 1 on. Each follows from the value and from
// the differential equation that the function satisfies.
namespace multizero::detail {

void SeriesArithmetic::configure(Setting setting, Precision precision) {
  if (setting == Setting::real && !real()) {
    for (auto& array : scratch_) {
      for (Ball& ball : array) arb_zero(ball.imag());
    }
    arb_zero(term_.imag());
  }
  setting_ = setting;
  precision_ = precision;
  last_exponential_.reset();
}

SeriesOut SeriesArithmetic::scratch(std::size_t index, std::size_t size) {
  if (scratch_[index].size() < size) scratch_[index].resize(size);
  return {scratch_[index].data(), size};
}

void SeriesArithmetic::multiply(Ball& out, const Ball& a, const Ball& b, std::size_t k) const {
  if (!real()) {
    acb_mul(out, a, b, precision_.of(k));
  } else if (arb_is_one(a.real()) != 0 ||
             arb_is_one(b.real()) != 0) {  // As the variable's slope is
    arb_set_round(out.real(), (arb_is_one(a.real()) != 0 ? b : a).real(), precision_.of(k));
  } else {
    arb_mul(out.real(), a.real(), b.real(), precision_.of(k));
  }
}

void SeriesArithmetic::divide(Ball& out, const Ball& a, const Ball& b, std::size_t k) const {
  if (real()) {
    arb_div(out.real(), a.real(), b.real(), precision_.of(k));
  } else {
    acb_div(out, a, b, precision_.of(k));
  }
}

void SeriesArithmetic::multiply_by(Ball& out, const Ball& a, std::size_t factor,
                                   std::size_t k) const {
  if (!real()) {
    acb_mul_ui(out, a, factor, precision_.of(k));
  } else if (std::has_single_bit(factor)) {
    arb_mul_2exp_si(out.real(), a.real(), std::countr_zero(factor));
  } else {
    arb_mul_ui(out.real(), a.real(), factor, precision_.of(k));
  }
}

void SeriesArithmetic::square(SeriesOut out, Series a) const {
  for (std::size_t k = 0; k < out.size(); ++k) {
    if (k != 1 || a.size() < 2) {
      convolve(out[k], a, a, 0, k, k);
    } else {
      multiply(out[1], a[1], a[0], 1);
      multiply_by(out[1], out[1], 2, 1);
    }
  }
}

void SeriesArithmetic::divide_by_index(Ball& out, std::size_t k) const {
  if (k == 1) return;
  if (!real()) {
    acb_div_ui(out, out, k, precision_.of(k));
  } else if (std::has_single_bit(k)) {
    arb_mul_2exp_si(out.real(), out.real(), -std::countr_zero(k));
  } else {
    arb_div_ui(out.real(), out.real(), k, precision_.of(k));
  }
}

void SeriesArithmetic::add(Ball& out, const Ball& a, const Ball& b, std::size_t k) const {
  arb_add(out.real(), a.real(), b.real(), precision_.of(k));
  if (!real()) arb_add(out.imag(), a.imag(), b.imag(), precision_.of(k));
}

/// out = the sum of a[j] * b[k - j] for j from first to last, where both exist.
void SeriesArithmetic::convolve(Ball& out, Series a, Series b, std::size_t first, std::size_t last,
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

void SeriesArithmetic::add_or_subtract(SeriesOut out, Series a, Series b, bool subtract) const {
  for (std::size_t k = 0; k < out.size(); ++k) {
    if (k >= b.size()) {
      out[k] = a[k];
    } else if (k >= a.size()) {
      out[k] = b[k];
      if (subtract) out[k].negate();
    } else if (subtract) {
      arb_sub(out[k].real(), a[k].real(), b[k].real(), precision_.of(k));
      if (!real()) arb_sub(out[k].imag(), a[k].imag(), b[k].imag(), precision_.of(k));
    } else {
      add(out[k], a[k], b[k], k);
    }
  }
}

void SeriesArithmetic::multiply(SeriesOut out, Series a, Series b) const {
  for (std::size_t k = 0; k < out.size(); ++k) convolve(out[k], a, b, 0, k, k);
}

void SeriesArithmetic::divide(SeriesOut out, Series a, Series b) {
  for (std::size_t k = 0; k < out.size(); ++k) {
    if (k < a.size() && (k == 0 || b.size() == 1)) {
      divide(out[k], a[k], b[0], k);
      continue;
    }
    convolve(term_, b, out, 1, k, k);
    term_.negate();
    if (k < a.size()) add(term_, term_, a[k], k);
    divide(out[k], term_, b[0], k);
  }
}

void SeriesArithmetic::integer_power(SeriesOut out, Series a, std::int64_t exponent) {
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
  } else if (n == 2) {
    square(out, a);
  } else if (out.size() <= 2) {
    // a^(n - 1) serves the value and the slope.
    if (real()) {
      arb_pow_ui(term_.real(), a[0].real(), n - 1, precision_.bits);
    } else {
      acb_pow_ui(term_, a[0], n - 1, precision_.bits);
    }
    multiply(out[0], term_, a[0], 0);
    if (out.size() == 1) return;
    multiply(out[1], a[1], term_, 1);
    multiply_by(out[1], out[1], n, 1);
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

void SeriesArithmetic::square_root_tail(SeriesOut out, Series a) {
  for (std::size_t k = 1; k < out.size(); ++k) {
    convolve(term_, out, out, 1, k - 1, k);
    term_.negate();
    if (k < a.size()) add(term_, term_, a[k], k);
    acb_mul_2exp_si(term_, term_, -1);
    divide(out[k], term_, out[0], k);
  }
}

/// j * a[j], from j = 1 on.
Series SeriesArithmetic::scaled_by_index(Series a) {
  if (a.size() <= 2) return a;
  const SeriesOut weighted = scratch(weighted_work, a.size());
  for (std::size_t j = 1; j < a.size(); ++j) multiply_by(weighted[j], a[j], j, j);
  return weighted;
}

/// Coefficient k of b, where b' = slope * a'.
void SeriesArithmetic::chain(Ball& out, Series weighted, Series slope, std::size_t k) const {
  convolve(out, weighted, slope, 1, k, k);
  divide_by_index(out, k);
}

void SeriesArithmetic::chain_tail(SeriesOut out, Series a, Series slope) {
  const Series weighted = scaled_by_index(a);
  for (std::size_t k = 1; k < out.size(); ++k) chain(out[k], weighted, slope, k);
}

void SeriesArithmetic::exponential_tail(SeriesOut out, Series a) { chain_tail(out, a, out); }

/// For b' = a' / denominator.
void SeriesArithmetic::quotient_tail(SeriesOut out, Series a, Series denominator) {
  const Series slope = scaled_by_index(a).subspan(1);
  const Precision outer = std::exchange(precision_, precision_.of_slope());
  divide(out.subspan(1), slope, denominator);
  precision_ = outer;
  for (std::size_t k = 1; k < out.size(); ++k) divide_by_index(out[k], k);
}

void SeriesArithmetic::polynomial(SeriesOut out, Series coefficients, const Ball& x) {
  if (x.is_zero() && std::ranges::all_of(coefficients, &Ball::is_finite)) {
    std::ranges::copy(coefficients.first(out.size()), out.begin());
    return;
  }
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
      const Ball& below = j > 0 ? out[j - 1] : coefficients[degree - step];
      if (real()) {
        arb_fma(out[j].real(), out[j].real(), centre.real(), below.real(), precision_.of(j));
      } else {
        multiply(out[j], out[j], centre, j);
        add(out[j], out[j], below, j);
      }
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
