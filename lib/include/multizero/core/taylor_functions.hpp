#pragma once

#include <cmath>
#include <cstdint>
#include <utility>

#include "multizero/core/taylor.hpp"

// Elementary functions of a series. Each comes from the differential equation that it satisfies.
namespace multizero {

namespace detail {

/// Coefficient k > 0 of the series b with b' = slope * a'. It reads `slope` below k only.
template <class T, std::size_t N>
T chain_coefficient(const Taylor<T, N>& a, const Taylor<T, N>& slope, std::size_t k) {
  T sum = a[1] * slope[k - 1];
  if (k == 1) return sum;
  for (std::size_t j = 2; j <= k; ++j) sum = sum + scalar_cast<T>(j) * a[j] * slope[k - j];
  return sum / scalar_cast<T>(k);
}

/// The series b with b(0) = value and b' = slope * a'.
template <class T, std::size_t N>
Taylor<T, N> chain(const std::type_identity_t<T>& value, const Taylor<T, N>& a,
                   const Taylor<T, N>& slope) {
  Taylor<T, N> b(value, a.size());
  for (std::size_t k = 1; k < a.size(); ++k) b[k] = chain_coefficient(a, slope, k);
  return b;
}

/// The series b with b(0) = value and b' = b * a'.
template <class T, std::size_t N>
Taylor<T, N> exponential(const std::type_identity_t<T>& value, const Taylor<T, N>& a) {
  Taylor<T, N> b(value, a.size());
  for (std::size_t k = 1; k < a.size(); ++k) b[k] = chain_coefficient(a, b, k);
  return b;
}

/// a^exponent, given its value: from a * b' = exponent * b * a'.
template <class T, std::size_t N>
Taylor<T, N> power(const std::type_identity_t<T>& value, const Taylor<T, N>& a,
                   const std::type_identity_t<T>& exponent) {
  Taylor<T, N> b(value, a.size());
  for (std::size_t k = 1; k < a.size(); ++k) {
    T sum{};
    for (std::size_t j = 1; j <= k; ++j) {
      sum = sum + (exponent * scalar_cast<T>(j) - scalar_cast<T>(k - j)) * a[j] * b[k - j];
    }
    b[k] = quotient(sum, T(scalar_cast<T>(k) * a[0]));
  }
  return b;
}

/// (sin a, cos a), or (sinh a, cosh a).
template <bool Hyperbolic, class T, std::size_t N>
std::pair<Taylor<T, N>, Taylor<T, N>> sine_and_cosine(const Taylor<T, N>& a) {
  using std::cos, std::cosh, std::sin, std::sinh;
  const auto odd = [](const T& x) { return Hyperbolic ? T(sinh(x)) : T(sin(x)); };
  const auto even = [](const T& x) { return Hyperbolic ? T(cosh(x)) : T(cos(x)); };
  if constexpr (!Hyperbolic && BoostNumber<T> && RealScalar<T>) {
    if (is_past_reduction(a[0])) return {a * not_a_number<T>(), a * not_a_number<T>()};
  }
  Taylor<T, N> sine(guarded(a[0], odd), a.size());
  Taylor<T, N> cosine(guarded(a[0], even), a.size());
  for (std::size_t k = 1; k < a.size(); ++k) {
    sine[k] = chain_coefficient(a, cosine, k);
    cosine[k] = chain_coefficient(a, sine, k);
    if (!Hyperbolic) cosine[k] = -cosine[k];
  }
  return {std::move(sine), std::move(cosine)};
}

/// outer(a), where `outer` holds the Taylor coefficients of a function around a's value.
template <class T, std::size_t N>
Taylor<T, N> compose(const Taylor<T, N>& outer, std::size_t degree, Taylor<T, N> a) {
  a[0] = T{};
  Taylor<T, N> result(outer[degree], a.size());
  for (std::size_t j = degree; j-- > 0;) {
    result = result * a;
    result[0] = outer[j];
  }
  return result;
}

}  // namespace detail

/// A whole power by the binomial theorem, which never divides by the base.
template <class T, std::size_t N, std::integral Integer>
Taylor<T, N> pow(const Taylor<T, N>& a, Integer exponent) {
  const auto whole = static_cast<std::int64_t>(exponent);
  if (whole < 0) return 1 / pow(a, -whole);
  const auto n = static_cast<std::size_t>(whole);
  const std::size_t degree = std::min(n, a.size() - 1);
  Taylor<T, N> outer(scalar_cast<T>(1), a.size());
  for (std::size_t j = 1; j <= degree; ++j) {
    outer[j] = outer[j - 1] * scalar_cast<T>(n - j + 1) / scalar_cast<T>(j);
  }
  T base_power = integer_power(a[0], static_cast<std::int64_t>(n - degree));
  for (std::size_t j = degree + 1; j-- > 0;) {
    outer[j] = outer[j] * base_power;
    if (j > 0) base_power = base_power * a[0];
  }
  return detail::compose(outer, degree, a);
}

template <class T, std::size_t N, ConstantFor<T> Number>
  requires(!std::integral<Number>)
Taylor<T, N> pow(const Taylor<T, N>& a, const Number& exponent) {
  using std::pow;
  const T constant = scalar_cast<T>(exponent);
  if constexpr (Scalar<T>) {
    using std::real;
    if (magnitude(constant) < 1 << 30) {
      const auto whole = static_cast<long>(RealOf<T>(real(constant)));
      if (constant == scalar_cast<T>(whole)) return pow(a, whole);
    }
  }
  return detail::power(pow(a[0], constant), a, constant);
}

template <class T, std::size_t N>
Taylor<T, N> exp(const Taylor<T, N>& a) {
  using std::exp;
  return detail::exponential(detail::guarded(a[0], [](const T& x) -> T { return exp(x); }), a);
}

template <class T, std::size_t N>
Taylor<T, N> log(const Taylor<T, N>& a) {
  using std::log;
  return detail::chain(log(a[0]), a, 1 / a);
}

template <class T, std::size_t N>
Taylor<T, N> pow(const Taylor<T, N>& a, const Taylor<T, N>& exponent) {
  using std::pow;
  if constexpr (Scalar<T>) {
    bool constant = true;
    for (std::size_t k = 1; k < exponent.size(); ++k) constant = constant && is_zero(exponent[k]);
    if (constant) return pow(a, exponent[0]);
  }
  return detail::exponential(pow(a[0], exponent[0]), exponent * log(a));
}

template <class T, std::size_t N, ConstantFor<T> Number>
Taylor<T, N> pow(const Number& base, const Taylor<T, N>& exponent) {
  return pow(Taylor<T, N>(base), exponent);
}

template <class T, std::size_t N>
Taylor<T, N> sqrt(const Taylor<T, N>& a) {
  using std::sqrt;
  return detail::power(sqrt(a[0]), a, scalar_cast<T>(1) / scalar_cast<T>(2));
}

template <class T, std::size_t N>
Taylor<T, N> cbrt(const Taylor<T, N>& a) {
  return detail::power(cube_root(a[0]), a, scalar_cast<T>(1) / scalar_cast<T>(3));
}

/// For real series only: |z| has no complex derivative. At a kink the derivatives are NaN.
template <class T, std::size_t N>
  requires(!ComplexScalar<T>)
Taylor<T, N> abs(const Taylor<T, N>& a) {
  using std::abs;
  const T value = abs(a[0]);
  Taylor<T, N> result = a * T(a[0] / value);
  result[0] = value;
  return result;
}

template <class T, std::size_t N>
Taylor<T, N> sin(const Taylor<T, N>& a) {
  return detail::sine_and_cosine<false>(a).first;
}

template <class T, std::size_t N>
Taylor<T, N> cos(const Taylor<T, N>& a) {
  return detail::sine_and_cosine<false>(a).second;
}

template <class T, std::size_t N>
Taylor<T, N> sinh(const Taylor<T, N>& a) {
  return detail::sine_and_cosine<true>(a).first;
}

template <class T, std::size_t N>
Taylor<T, N> cosh(const Taylor<T, N>& a) {
  return detail::sine_and_cosine<true>(a).second;
}

template <class T, std::size_t N>
Taylor<T, N> tan(const Taylor<T, N>& a) {
  using std::tan;
  // Boost's own is slow for a huge angle, and for a complex one far from the axes.
  if constexpr (detail::BoostNumber<T>) {
    const auto [sine, cosine] = detail::sine_and_cosine<false>(a);
    const bool direct = RealScalar<T> && is_finite(sine[0]);
    return detail::chain(direct ? T(tan(a[0])) : detail::quotient(sine[0], cosine[0]), a,
                         pow(cosine, -2));
  }
  return detail::chain(tan(a[0]), a, pow(cos(a), -2));
}

// 1 - tanh^2 would cancel for large arguments.
template <class T, std::size_t N>
Taylor<T, N> tanh(const Taylor<T, N>& a) {
  using std::tanh;
  if constexpr (detail::BoostNumber<T> && ComplexScalar<T>) {
    const auto [sine, cosine] = detail::sine_and_cosine<true>(a);
    return detail::chain(detail::quotient(sine[0], cosine[0]), a, pow(1 / cosine, 2));
  }
  return detail::chain(tanh(a[0]), a, pow(1 / cosh(a), 2));
}

template <class T, std::size_t N>
Taylor<T, N> asin(const Taylor<T, N>& a) {
  using std::asin;
  return detail::chain(detail::guarded(a[0], [](const T& x) -> T { return asin(x); }), a,
                       1 / sqrt((1 - a) * (1 + a)));
}

template <class T, std::size_t N>
Taylor<T, N> acos(const Taylor<T, N>& a) {
  using std::acos;
  return detail::chain(detail::guarded(a[0], [](const T& x) -> T { return acos(x); }), a,
                       -1 / sqrt((1 - a) * (1 + a)));
}

template <class T, std::size_t N>
Taylor<T, N> atan(const Taylor<T, N>& a) {
  using std::atan;
  return detail::chain(detail::guarded(a[0], [](const T& x) -> T { return atan(x); }), a,
                       1 / (1 + a * a));
}

template <class T, std::size_t N>
Taylor<T, N> asinh(const Taylor<T, N>& a) {
  using std::asinh;
  return detail::chain(detail::guarded(a[0], [](const T& x) -> T { return asinh(x); }), a,
                       1 / sqrt(a * a + 1));
}

// Two square roots, as one would take the wrong sign in the left half plane.
template <class T, std::size_t N>
Taylor<T, N> acosh(const Taylor<T, N>& a) {
  using std::acosh;
  return detail::chain(detail::guarded(a[0], [](const T& x) -> T { return acosh(x); }), a,
                       1 / (sqrt(a - 1) * sqrt(a + 1)));
}

template <class T, std::size_t N>
Taylor<T, N> atanh(const Taylor<T, N>& a) {
  using std::atanh;
  return detail::chain(detail::guarded(a[0], [](const T& x) -> T { return atanh(x); }), a,
                       1 / ((1 - a) * (1 + a)));
}

template <class T, std::size_t N>
Taylor<T, N> erf(const Taylor<T, N>& a) {
  using std::acos, std::erf, std::sqrt;
  const T scale = scalar_cast<T>(2) / sqrt(acos(scalar_cast<T>(-1)));
  return detail::chain(erf(a[0]), a, exp(-(a * a)) * scale);
}

namespace detail::calls {

template <RealScalar T, std::size_t N>
Taylor<T, N> erfc(const Taylor<T, N>& a) {
  using std::erfc;
  Taylor<T, N> result = -erf(a);
  result[0] = erfc(a[0]);
  return result;
}

template <RealScalar T, std::size_t N>
Taylor<T, N> expm1(const Taylor<T, N>& a) {
  using std::expm1;
  Taylor<T, N> result = exp(a);
  result[0] = expm1(a[0]);
  return result;
}

template <RealScalar T, std::size_t N>
Taylor<T, N> log1p(const Taylor<T, N>& a) {
  using std::log1p;
  return chain(a[0] > -1 ? T(log1p(a[0])) : not_a_number<T>(), a, 1 / (1 + a));
}

template <Scalar T, std::size_t N>
Taylor<T, N> log10(const Taylor<T, N>& a) {
  return log(a) / log(Taylor<T, N>(10));
}

template <Scalar T, std::size_t N>
Taylor<T, N> log2(const Taylor<T, N>& a) {
  return log(a) / log(Taylor<T, N>(2));
}

template <RealScalar T, std::size_t N>
Taylor<T, N> fabs(const Taylor<T, N>& a) {
  return abs(a);
}

}  // namespace detail::calls

namespace detail {

/// gamma(a), from its value and `polygamma(k)`, the (k + 1)-th derivative of log gamma there.
template <class T, std::size_t N, std::invocable<int> Polygamma>
Taylor<T, N> gamma_series(const T& value, const Taylor<T, N>& a, Polygamma polygamma) {
  Taylor<T, N> log_gamma(T{}, a.size());
  T factorial = scalar_cast<T>(1);
  for (std::size_t k = 1; k < a.size(); ++k) {
    factorial = factorial * scalar_cast<T>(k);
    log_gamma[k] = polygamma(static_cast<int>(k) - 1) / factorial;
  }
  return exponential(value, compose(log_gamma, a.size() - 1, a));
}

}  // namespace detail

}  // namespace multizero
