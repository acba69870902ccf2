#include "functions/ball_functions.hpp"

#include <algorithm>
#include <stdexcept>

namespace multizero::detail {

namespace {

constexpr slong exponent_range = slong{1} << 56;

using RealFunction = void (*)(arb_ptr, arb_srcptr, slong);

std::pair<RealFunction, ComplexFunction> arb_functions(Op op) {
  switch (op) {
    case Op::exp: return {arb_exp, acb_exp};
    case Op::log: return {arb_log, acb_log};
    case Op::sqrt: return {arb_sqrt, acb_sqrt};
    case Op::sin: return {arb_sin, acb_sin};
    case Op::cos: return {arb_cos, acb_cos};
    case Op::sinh: return {arb_sinh, acb_sinh};
    case Op::cosh: return {arb_cosh, acb_cosh};
    case Op::tan: return {arb_tan, acb_tan};
    case Op::tanh: return {arb_tanh, acb_tanh};
    case Op::asin: return {arb_asin, acb_asin};
    case Op::acos: return {arb_acos, acb_acos};
    case Op::atan: return {arb_atan, acb_atan};
    case Op::asinh: return {arb_asinh, acb_asinh};
    case Op::acosh: return {arb_acosh, acb_acosh};
    case Op::atanh: return {arb_atanh, acb_atanh};
    case Op::erf: return {arb_hypgeom_erf, acb_hypgeom_erf};
    case Op::gamma: return {arb_gamma, acb_gamma};
    default: throw std::logic_error("not a function of one ball");
  }
}

/// For a cut on which `across` is zero and `margin` is not positive.
Defect beside_cut(arb_srcptr margin, arb_srcptr across, Setting setting) {
  if (arb_is_finite(margin) == 0 || arb_is_finite(across) == 0) return Defect::singular;
  if (arb_is_positive(margin) != 0 || arb_contains_zero(across) == 0) return Defect::none;
  const bool outside = setting == Setting::real && arb_is_negative(margin) != 0;
  return outside ? Defect::undefined : Defect::singular;
}

/// For two cuts that run outwards from -1 and 1 along one axis.
Defect beside_outer_cuts(arb_srcptr along, arb_srcptr across, Setting setting, slong bits) {
  Ball margin;
  arb_abs(margin.real(), along);  // Only flips the midpoint, which is right for the test below.
  arb_sub_ui(margin.real(), margin.real(), 1, bits);
  arb_neg(margin.real(), margin.real());
  return beside_cut(margin.real(), across, setting);
}

Defect cut_defect(Op op, const Ball& a, Setting setting, slong bits) {
  switch (op) {
    case Op::log:
    case Op::sqrt: return beside_cut(a.real(), a.imag(), setting);
    case Op::asin:
    case Op::acos:
    case Op::atanh: return beside_outer_cuts(a.real(), a.imag(), setting, bits);
    case Op::atan:
    case Op::asinh:
      return a.is_real() ? Defect::none : beside_outer_cuts(a.imag(), a.real(), setting, bits);
    case Op::acosh: {
      Ball margin;
      arb_sub_ui(margin.real(), a.real(), 1, bits);
      return beside_cut(margin.real(), a.imag(), setting);
    }
    default: return Defect::none;
  }
}

/// A monotonic real function on the part of `a` that lies in [low, high].
template <class Function>
void on_domain(Ball& value, const Ball& a, double low, double high, slong bits, Function function) {
  Ball first;
  Ball last;
  arb_get_interval_arf(arb_midref(first.real()), arb_midref(last.real()), a.real(), bits);
  for (Ball* end : {&first, &last}) {
    arf_ptr point = arb_midref(end->real());
    arf_max(point, point, arb_midref(Ball(low).real()));
    arf_min(point, point, arb_midref(Ball(high).real()));
    const Ball argument = *end;
    function(end->real(), argument.real());
  }
  arb_union(value.real(), first.real(), last.real(), bits);
}

/// A non-finite real value becomes the whole line, on which a sine still has bounds.
Defect finish(Ball& value, Defect defect, Setting setting) {
  if (defect != Defect::undefined && value.is_finite()) return defect;
  acb_indeterminate(value);
  if (setting == Setting::real) {
    arb_zero_pm_inf(value.real());
    arb_zero(value.imag());
  }
  return std::max(defect, Defect::singular);
}

/// abs and cbrt of a real formula continue analytically from each side of zero, but not across it.
Defect odd_or_even(Op op, Ball& value, const Ball& a, Setting setting, slong bits) {
  const bool negative = arb_is_negative(a.real()) != 0;
  if (a.is_finite() && (negative || arb_is_positive(a.real()) != 0)) {
    value = negative ? -a : a;
    if (op == Op::cbrt) acb_root_ui(value, value, 3, bits);
    if (op == Op::cbrt && negative) acb_neg(value, value);
    return Defect::none;
  }
  acb_indeterminate(value);
  if (setting == Setting::real && a.is_finite()) {
    Mag bound = a.upper();
    acb_zero(value);
    if (op == Op::cbrt) {
      mag_root(bound, bound, 3);
    } else {
      bound = bound.times_power_of_two(-1);
      arf_set_mag(arb_midref(value.real()), bound);
    }
    mag_set(arb_radref(value.real()), bound);
  }
  return Defect::singular;
}

Defect complex_abs_or_cbrt(Op op, Ball& value, const Ball& a, slong bits) {
  if (op == Op::abs) {  // Only constants get here.
    acb_abs(value.real(), a, bits);
    arb_zero(value.imag());
    return Defect::singular;
  }
  if (a.is_zero()) {
    acb_zero(value);
  } else {
    acb_root_ui(value, a, 3, bits);
  }
  return beside_cut(a.real(), a.imag(), Setting::complex);
}

/// Arb would grow exponents without end, or work for as long as the argument is large.
bool settle_extreme(Op op, Ball& value, const Ball& a) {
  if ((op != Op::exp && op != Op::gamma) || !a.is_finite()) return false;
  if (arf_cmpabs_2exp_si(arb_midref(a.real()), 57) < 0) return false;
  Ball top;
  arb_get_ubound_arf(arb_midref(top.real()), a.real(), 64);
  if (op == Op::exp && top.to_double() < -static_cast<double>(exponent_range)) {
    acb_zero(value);
    mag_set_ui_2exp_si(arb_radref(value.real()), 1, -exponent_range - 1);
    if (!a.is_real()) mag_set(arb_radref(value.imag()), arb_radref(value.real()));
  } else {
    acb_indeterminate(value);
  }
  return true;
}

}  // namespace

ComplexFunction complex_function(Op op) { return arb_functions(op).second; }

Defect function_on_ball(Op op, Ball& value, const Ball& a, Setting setting, slong bits) {
  if (op == Op::abs || op == Op::cbrt) {
    return finish(value,
                  setting == Setting::complex ? complex_abs_or_cbrt(op, value, a, bits)
                                              : odd_or_even(op, value, a, setting, bits),
                  setting);
  }
  if (settle_extreme(op, value, a)) return finish(value, Defect::none, setting);
  const Defect defect = cut_defect(op, a, setting, bits);
  const auto functions = arb_functions(op);
  if (setting != Setting::real) {
    functions.second(value, a, bits);
  } else if (defect == Defect::singular && a.is_finite() && op != Op::log && op != Op::atanh) {
    const bool bounded = op == Op::asin || op == Op::acos;
    const double low = bounded ? -1 : static_cast<double>(op == Op::acosh);
    on_domain(value, a, low, bounded ? 1 : infinity, bits,
              [&](arb_ptr result, arb_srcptr x) { functions.first(result, x, bits); });
  } else {
    functions.first(value.real(), a.real(), bits);
  }
  return finish(value, defect, setting);
}

Defect power_on_ball(Ball& value, const Ball& base, const Ball& exponent, bool constant_exponent,
                     Setting setting, slong bits) {
  if (constant_exponent && acb_is_int(exponent) != 0 && exponent.log2() < 60) {
    acb_pow(value, base, exponent, bits);
    return finish(value, base.excludes_zero() ? Defect::none : Defect::singular, setting);
  }
  Defect defect = beside_cut(base.real(), base.imag(), setting);
  // A constant that may be whole may give a negative base a real power. With a varying exponent,
  // the base must not be negative.
  const bool maybe_whole = constant_exponent && arb_contains_int(exponent.real()) != 0;
  if (maybe_whole) defect = std::min(defect, Defect::singular);
  if (setting != Setting::real) {
    acb_pow(value, base, exponent, bits);
  } else if (defect == Defect::singular && base.is_finite() &&
             arb_is_positive(exponent.real()) != 0 && !maybe_whole) {
    on_domain(value, base, 0, infinity, bits,
              [&](arb_ptr result, arb_srcptr x) { arb_pow(result, x, exponent.real(), bits); });
  } else if (defect == Defect::none) {
    arb_pow(value.real(), base.real(), exponent.real(), bits);
  } else {
    acb_indeterminate(value);
  }
  return finish(value, defect, setting);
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
  const bool real = value.is_real();
  acb_zero(value);
  mag_set_ui_2exp_si(arb_radref(value.real()), 1, -exponent_range);
  if (!real) mag_set(arb_radref(value.imag()), arb_radref(value.real()));
  return true;
}

}  // namespace multizero::detail
