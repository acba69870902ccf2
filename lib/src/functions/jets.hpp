#pragma once

#include <concepts>
#include <initializer_list>
#include <vector>

#include "ball/budget.hpp"
#include "functions/descriptor.hpp"

// Tools for jets: the Taylor coefficients of a function around one ball. They work at the precision
// of Ball's operators.
namespace multizero::detail {

using Jet = std::vector<Ball>;
using RealFunction = void (*)(arb_ptr, arb_srcptr, slong);
using ComplexFunction = void (*)(acb_ptr, acb_srcptr, slong);

/// Uses the real function in the real setting, where it is faster.
inline void set_value(Ball& value, const Ball& a, const SeriesArithmetic& arithmetic,
                      RealFunction real, ComplexFunction complex) {
  if (arithmetic.real()) {
    real(value.real(), a.real(), arithmetic.precision().bits);
  } else {
    complex(value, a, arithmetic.precision().bits);
  }
}

/// One of Arb's functions of balls, with its result returned.
template <class Function, class... Arguments>
Ball from_arb(Function function, const Arguments&... arguments) {
  Ball result;
  function(result, arguments..., operator_precision());
  return result;
}

inline Ball whole(std::size_t number) { return Ball(static_cast<double>(number)); }

/// One of Arb's functions of a series, of z + direction * t.
template <class Function>
Jet jet_from_arb(Function function, const Ball& z, std::size_t terms, double direction = 1) {
  const std::array<Ball, 2> argument{z, Ball(direction)};
  Jet result(terms);
  function(result[0], argument[0], terms > 1 ? 2 : 1, std::ssize(result), operator_precision());
  return result;
}

/// Of (z + direction * t)^exponent. A whole exponent allows any z.
Jet power_jet(const Ball& z, double direction, const Ball& exponent, std::size_t terms);

/// Of value * cos(rate * t) + quadrature * sin(rate * t)
Jet harmonic_jet(const Ball& value, const Ball& quadrature, const Ball& rate, std::size_t terms);

/// `out` becomes factor * a * b; both must be as long as it.
void set_product(SeriesOut out, const Ball& factor, Series a, Series b);

/// Divides a jet at z by z (z + 1) ... (z + count - 1).
void divide_by_rising(SeriesOut jet, const Ball& z, std::size_t count);

/// Turns the jet of the derivative, which stands from coefficient 1 on, into the function's.
void integrate_tail(SeriesOut out);

/// The jet of a solution whose coefficient k is `coefficient(k)`, which is called for k = 0, 1, ...
/// in turn, and only twice where the equation is of use.
template <std::invocable<std::size_t> Coefficient>
void solution_jet(SeriesOut out, const Ball& z, const LinearEquation& equation,
                  Coefficient coefficient) {
  const bool recurs = out.size() > 2 && equation.is_regular_at(z);
  for (std::size_t k = 0; k < (recurs ? 2 : out.size()); ++k) {
    TimeLimit::check();
    out[k] = coefficient(k);
  }
  if (recurs) equation.extend(out, z);
}

/// A jet that is tight on a wide ball too: Taylor's theorem at the midpoint, with the remainder
/// taken on the whole ball. The function must be analytic there.
void tight_jet(SeriesOut out, const Descriptor& f, const Site& site);

/// Turns the jet of a function into that of its derivative of this order, which is as much shorter.
void differentiate_jet(Jet& jet, std::size_t order);

/// The series of F(a), given the jet of F at a[0], which is as long.
void compose(SeriesOut out, Series jet, Series a);

}  // namespace multizero::detail
