#include "functions/powers.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

constexpr slong exponent_range = slong{1} << 56;

void set_negligible(Ball& value, bool real, slong exponent) {
  acb_zero(value);
  mag_set_ui_2exp_si(arb_radref(value.real()), 1, exponent);
  if (!real) mag_set(arb_radref(value.imag()), arb_radref(value.real()));
}

/// For a positive exponent, on the part of the base that is not negative.
void power_from_zero(Ball& value, const Ball& base, const Ball& exponent, long bits) {
  const Ball top = base.upper_end(bits);
  arb_pow(value.real(), top.real(), exponent.real(), bits);
  if (!base.is_zero()) arb_union(value.real(), value.real(), Ball().real(), bits);
}

Defect power_value(Ball& value, const Ball& base, const Ball& exponent, bool exponent_varies,
                   Setting setting, long bits) {
  if (!exponent_varies && exponent.is_integer() && exponent.log2() < 60) {
    acb_pow(value, base, exponent, bits);
    return base.excludes_zero() ? Defect::none : Defect::singular;
  }
  // A constant that may be whole may give a negative base a real power. With a varying exponent,
  // the base must not be negative.
  const bool maybe_whole = !exponent_varies && arb_contains_int(exponent.real()) != 0;
  const Cut cut{0, AtPoint::unknown, maybe_whole ? OnCut::unknown : OnCut::undefined};
  const Defect defect = Singularities{.leftwards = cut}.defect_at({base, {}, setting, bits});
  if (setting != Setting::real) {
    acb_pow(value, base, exponent, bits);
  } else if (defect == Defect::none) {
    arb_pow(value.real(), base.real(), exponent.real(), bits);
  } else if (defect == Defect::singular && base.is_finite() && exponent.is_positive() &&
             !maybe_whole) {
    power_from_zero(value, base, exponent, bits);
  } else {
    arb_indeterminate(value.real());
  }
  return defect;
}

/// In a sum such as exp(x) + exp(-2 x), the second is a power of the first:
/// exp(a) = exp(b)^k exp(a - k b), and the last factor costs nothing if its argument is rounding.
void real_exp(Ball& value, const Ball& a, SeriesArithmetic& arithmetic) {
  // Below this, keeping a value costs a noticeable part of computing it.
  constexpr long least_bits = 600;
  const long bits = arithmetic.precision().bits;
  auto& last = arithmetic.last_exponential();
  const double ratio = last ? a.to_double() / last->argument.to_double() : 0;
  const double k = std::round(ratio);
  if (last && k != 0 && std::abs(k) <= 16 && std::abs(ratio - k) < 1e-12) {
    Ball rest;
    rest.set_product_plus(last->argument, Ball(-k), a, bits);
    arb_exp(rest.real(), rest.real(), bits);
    const Ball power = last->value.power(static_cast<std::size_t>(std::abs(k)), bits);
    (k > 0 ? arb_mul : arb_div)(value.real(), rest.real(), power.real(), bits);
    return;
  }
  const bool is_kept = bits >= least_bits && a.accuracy() >= least_bits;
  Ball argument = is_kept ? a : Ball();
  arb_exp(value.real(), a.real(), bits);
  if (is_kept) last = {std::move(argument), value.real_part()};
}

}  // namespace

/// For exp(b * log a). With a constant exponent, the value of log a drops out.
void power_tail(SeriesOut out, Series a, Series b, SeriesArithmetic& arithmetic) {
  const SeriesOut logarithm =
      arithmetic.scratch(SeriesArithmetic::first_work, a.size() == 1 ? 1 : out.size());
  acb_zero(logarithm[0]);
  if (b.size() > 1 && arithmetic.real()) {
    arb_log(logarithm[0].real(), a[0].real(), arithmetic.precision().bits);
  } else if (b.size() > 1) {
    acb_log(logarithm[0], a[0], arithmetic.precision().bits);
  }
  if (a.size() > 1) arithmetic.quotient_tail(logarithm, a, a);
  const SeriesOut product = arithmetic.scratch(SeriesArithmetic::second_work, out.size());
  arithmetic.multiply(product, logarithm, b);
  arithmetic.exponential_tail(out, product);
}

Defect power_series(SeriesOut out, Series a, Series b, bool b_varies,
                    SeriesArithmetic& arithmetic) {
  const Defect defect =
      power_value(out[0], a[0], b[0], b_varies, arithmetic.setting(), arithmetic.precision().bits);
  if (arithmetic.real()) out[0].drop_imag();
  if (out.size() > 1) power_tail(out, a, b, arithmetic);
  return defect;
}

bool clamp_range(Ball& value) {
  // A look at the exponents spares most values the computation of their size.
  const auto is_moderate = [](arb_srcptr part) {
    return std::abs(ARF_EXP(arb_midref(part))) < (1 << 30) &&
           std::abs(MAG_EXP(arb_radref(part))) < (1 << 30);
  };
  if (!value.is_finite() || (is_moderate(value.real()) && is_moderate(value.imag()))) return false;
  const Mag size = value.upper();
  if (mag_cmp_2exp_si(size, exponent_range) > 0) {
    arb_zero_pm_inf(value.real());
    return true;
  }
  if (size.is_zero() || mag_cmp_2exp_si(size, -exponent_range) > 0) return false;
  set_negligible(value, value.is_real(), -exponent_range);
  return true;
}

void bounded_exp(Ball& value, const Ball& a, SeriesArithmetic& arithmetic) {
  if (a.is_finite() && arf_cmpabs_2exp_si(arb_midref(a.real()), 57) >= 0) {
    if (a.upper_end(64).to_double() < -static_cast<double>(exponent_range)) {
      set_negligible(value, a.is_real(), -exponent_range - 1);
    } else {
      arb_indeterminate(value.real());
    }
  } else if (arithmetic.real()) {
    real_exp(value, a, arithmetic);
  } else {
    acb_exp(value, a, arithmetic.precision().bits);
  }
}

}  // namespace multizero::detail
