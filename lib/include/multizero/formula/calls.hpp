#pragma once

#include <algorithm>
#include <array>

#include "multizero/formula/formula.hpp"

// The functions of the formula language in a generic lambda, which finds them by its argument. On a
// Symbol they are recorded. On a Taylor series they come from the library, as a Formula's do.
namespace multizero::detail::calls {

template <class... Arguments>
concept Carried = (std::derived_from<Arguments, Carrier> || ...);

template <class First, class... Rest>
struct CarrierAmong : CarrierAmong<Rest...> {};

template <std::derived_from<Carrier> First, class... Rest>
struct CarrierAmong<First, Rest...> {
  using type = First;
};

/// The polynomial in t that has this series.
template <Scalar T, std::size_t N>
Symbol as_polynomial(const Taylor<T, N>& series, const Symbol& t) {
  Symbol sum;
  for (std::size_t k = series.size(); k-- > 0;) sum = (sum * t) + Symbol(series[k]);
  return sum;
}

template <class Operation, Scalar T, std::size_t N, class... Rest>
Taylor<T, N> on_series(Operation operation, const Taylor<T, N>& first, const Rest&... rest) {
  const std::size_t terms = std::max({first.size(), rest.size()...});
  Taylor<T, N> result(not_a_number<T>(), terms);
  for (const Taylor<T, N>* series : {&first, &rest...}) {
    for (std::size_t k = 0; k < series->size(); ++k) {
      if (!is_finite((*series)[k])) return result;
    }
  }
  const Formula along = Formula::record([&](const Symbol& t) {
    return operation(as_polynomial(first, t), as_polynomial(rest, t)...);
  });
  const auto zero = T(first[0] * scalar_cast<T>(0));  // It has the precision of the series.
  const std::vector<T> values = derivatives(along, zero, terms - 1);
  T factorial = scalar_cast<T>(1);
  for (std::size_t k = 0; k < terms; ++k) {
    result[k] = values[k] / factorial;
    factorial = factorial * scalar_cast<T>(k + 1);
  }
  return result;
}

/// `operation` takes Symbols.
template <class Operation, class... Arguments>
auto carry_out(Operation operation, const Arguments&... arguments) {
  using Number = typename CarrierAmong<Arguments...>::type;
  if constexpr (std::same_as<Number, Symbol>) {
    return operation(Symbol(arguments)...);
  } else {
    return on_series(operation, Number(arguments)...);
  }
}

/// The first of two values if the condition holds, and else the second.
inline Symbol where(const Relation& condition, const Symbol& yes, const Symbol& no) {
  return condition.choose(yes, no);
}

template <class Yes, class No>
  requires Carried<Yes, No>
auto where(bool condition, const Yes& yes, const No& no) {
  using Number = typename CarrierAmong<Yes, No>::type;
  return condition ? Number(yes) : Number(no);
}

template <class Yes, class No>
  requires(!Carried<Yes, No>)
std::common_type_t<Yes, No> where(bool condition, const Yes& yes, const No& no) {
  return condition ? yes : no;
}

/// g(x), which brings sums, integrals and derivatives into a lambda.
template <Carried Number>
Number value_of(const Formula& g, const Number& x) {
  return carry_out([&](const Symbol& at) { return inserted(g.program(), at); }, x);
}

/// A constant formula such as "pi/4", as a number of the same type as `like`.
template <Carried Number>
Number constant(std::string_view text, const Number& like) {
  const Constant value(text, "constant");
  return carry_out([&](const Symbol& at) { return inserted(value.program(), at); }, like);
}

#define MULTIZERO_NAMED(name)                                                        \
  template <class... Arguments>                                                      \
    requires Carried<Arguments...>                                                   \
  auto name(const Arguments&... arguments) {                                         \
    return carry_out([](const auto&... each) { return function(#name, {each...}); }, \
                     arguments...);                                                  \
  }

#define MULTIZERO_WRITTEN(name, arity, formula)                                               \
  template <class... Arguments>                                                               \
    requires(Carried<Arguments...> && sizeof...(Arguments) == (arity))                        \
  auto name(const Arguments&... arguments) {                                                  \
    return carry_out([](const auto&... each) { return Symbol::written(formula, {each...}); }, \
                     arguments...);                                                           \
  }

MULTIZERO_NAMED(expm1)
MULTIZERO_NAMED(log1p)
MULTIZERO_NAMED(erfc)
MULTIZERO_NAMED(erfinv)
MULTIZERO_NAMED(gamma)
MULTIZERO_NAMED(rgamma)
MULTIZERO_NAMED(loggamma)
MULTIZERO_NAMED(digamma)
MULTIZERO_NAMED(beta)
MULTIZERO_NAMED(binomial)
MULTIZERO_NAMED(zeta)
MULTIZERO_NAMED(deflatedzeta)
MULTIZERO_NAMED(gammap)
MULTIZERO_NAMED(gammaq)
MULTIZERO_NAMED(betareg)
MULTIZERO_NAMED(besselj)
MULTIZERO_NAMED(bessely)
MULTIZERO_NAMED(besseli)
MULTIZERO_NAMED(besselk)
MULTIZERO_NAMED(hankel1)
MULTIZERO_NAMED(hankel2)
MULTIZERO_NAMED(airyai)
MULTIZERO_NAMED(airybi)
MULTIZERO_NAMED(ei)
MULTIZERO_NAMED(e1)
MULTIZERO_NAMED(si)
MULTIZERO_NAMED(ci)
MULTIZERO_NAMED(lambertw)
MULTIZERO_NAMED(hyp1f1)
MULTIZERO_NAMED(hyp2f1)
MULTIZERO_NAMED(ellipk)
MULTIZERO_NAMED(ellipe)
MULTIZERO_NAMED(legendre)
MULTIZERO_NAMED(chebyt)
MULTIZERO_NAMED(chebyu)
MULTIZERO_NAMED(hermite)
MULTIZERO_NAMED(laguerre)
MULTIZERO_NAMED(gegenbauer)
MULTIZERO_NAMED(jacobi)
MULTIZERO_NAMED(cot)
MULTIZERO_NAMED(sec)
MULTIZERO_NAMED(csc)
MULTIZERO_NAMED(coth)
MULTIZERO_NAMED(sech)
MULTIZERO_NAMED(csch)
MULTIZERO_NAMED(acot)
MULTIZERO_NAMED(asec)
MULTIZERO_NAMED(acsc)
MULTIZERO_NAMED(acoth)
MULTIZERO_NAMED(asech)
MULTIZERO_NAMED(acsch)
MULTIZERO_NAMED(log10)
MULTIZERO_NAMED(log2)
MULTIZERO_NAMED(factorial)
MULTIZERO_NAMED(lgamma)
MULTIZERO_NAMED(trigamma)
MULTIZERO_NAMED(polygamma)
MULTIZERO_NAMED(erfcinv)
MULTIZERO_NAMED(ncdf)
MULTIZERO_NAMED(npdf)
MULTIZERO_NAMED(ndtri)
MULTIZERO_NAMED(J0)
MULTIZERO_NAMED(J1)
MULTIZERO_NAMED(Y0)
MULTIZERO_NAMED(Y1)
MULTIZERO_NAMED(I0)
MULTIZERO_NAMED(I1)
MULTIZERO_NAMED(K0)
MULTIZERO_NAMED(K1)
MULTIZERO_NAMED(jvp)
MULTIZERO_NAMED(yvp)
MULTIZERO_NAMED(ivp)
MULTIZERO_NAMED(kvp)
MULTIZERO_NAMED(airyaiprime)
MULTIZERO_NAMED(airybiprime)
MULTIZERO_WRITTEN(sign, 1, "sign(a)")
MULTIZERO_WRITTEN(norm_ppf, 1, "norm.ppf(a)")
MULTIZERO_WRITTEN(norm_sf, 1, "norm.sf(a)")

// The names of standard C++, POSIX and Boost.Math, with their meanings
MULTIZERO_NAMED(fabs)
MULTIZERO_NAMED(cyl_bessel_j)
MULTIZERO_NAMED(cyl_neumann)
MULTIZERO_NAMED(cyl_bessel_i)
MULTIZERO_NAMED(cyl_bessel_k)
MULTIZERO_NAMED(j0)
MULTIZERO_NAMED(j1)
MULTIZERO_NAMED(y0)
MULTIZERO_NAMED(y1)
MULTIZERO_NAMED(gamma_p)
MULTIZERO_NAMED(gamma_q)
MULTIZERO_NAMED(ibeta)
MULTIZERO_WRITTEN(riemann_zeta, 1, "zeta(a)")
MULTIZERO_WRITTEN(expint, 1, "ei(a)")
MULTIZERO_WRITTEN(comp_ellint_1, 1, "ellipk(a^2)")
MULTIZERO_WRITTEN(comp_ellint_2, 1, "ellipe(a^2)")
MULTIZERO_WRITTEN(assoc_laguerre, 3, "laguerre(a,b,c)")
MULTIZERO_WRITTEN(fmin, 2, "min(a,b)")
MULTIZERO_WRITTEN(fmax, 2, "max(a,b)")
MULTIZERO_WRITTEN(min, 2, "min(a,b)")
MULTIZERO_WRITTEN(max, 2, "max(a,b)")
MULTIZERO_WRITTEN(exp2, 1, "2^a")
MULTIZERO_WRITTEN(hypot, 2, "sqrt(a^2+b^2)")

#undef MULTIZERO_NAMED
#undef MULTIZERO_WRITTEN

}  // namespace multizero::detail::calls

namespace multizero {

// Where neither value holds the variable, no argument leads to it.
using detail::calls::where;

}  // namespace multizero
