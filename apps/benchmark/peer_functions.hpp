#pragma once

#include <boost/math/constants/constants.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <utility>

// Each equation as a Boost.Math user would write it at best: u = f/f' and u', with subexpressions
// shared, constants computed once, and the power of g^p cancelled by hand.
namespace benchmark {

/// f/f' and its derivative, up to a constant factor, for f = g^p.
template <class T>
std::pair<T, T> quotient(const T& g, const T& slope, const T& curvature) {
  T u = g / slope;
  T du = 1 - u * curvature / slope;
  return {std::move(u), std::move(du)};
}

template <class T>
std::pair<T, T> sine_and_cosine(const T& x) {
  std::pair<T, T> both;
  mpfr_sin_cos(both.first.backend().data(), both.second.backend().data(), x.backend().data(),
               MPFR_RNDN);
  return both;
}

template <class T>
T fraction(long numerator, long denominator) {
  return T(numerator) / denominator;
}

template <class T>
struct Planck {
  T fifth = fraction<T>(1, 5);
  std::pair<T, T> operator()(const T& x) const {
    const T e = exp(-x);
    return quotient<T>(e - 1 + x / 5, fifth - e, e);
  }
};

template <class T>
struct Kepler {
  T mean = boost::math::constants::pi<T>() / 5;
  std::pair<T, T> operator()(const T& x) const {
    const auto [sine, cosine] = sine_and_cosine(x);
    const T quarter = sine / 4;
    return quotient<T>(x - quarter - mean, 1 - cosine / 4, quarter);
  }
};

template <class T>
struct Dottie {
  std::pair<T, T> operator()(const T& x) const {
    const auto [sine, cosine] = sine_and_cosine(x);
    return quotient<T>(cosine - x, -sine - 1, -cosine);
  }
};

template <class T>
struct CubicCubed {
  std::pair<T, T> operator()(const T& x) const {
    const T square = x * x;
    return quotient<T>(square * (x + 4) - 10, 3 * square + 8 * x, 6 * x + 8);
  }
};

template <class T>
struct SineAndSquare {
  std::pair<T, T> operator()(const T& x) const {
    const T twice = 2 * x;
    const auto [sine, cosine] = sine_and_cosine(twice);
    return quotient<T>((3 - cosine) / 2 - x * x, sine - twice, 2 * cosine - 2);
  }
};

template <class T>
struct ExponentialAndQuadratic {
  std::pair<T, T> operator()(const T& x) const {
    const T e = exp(x);
    return quotient<T>(x * (x - 3) - e + 2, 2 * x - e - 3, 2 - e);
  }
};

template <class T>
struct LogarithmAndRoot {
  std::pair<T, T> operator()(const T& x) const {
    const T root = sqrt(x);
    const T inverse = 1 / x;
    return quotient<T>(log(x) + root - 5, (1 + root / 2) * inverse,
                       -(1 + root / 4) * inverse * inverse);
  }
};

template <class T>
struct Gaussian {
  std::pair<T, T> operator()(const T& x) const {
    const T square = x * x;
    const T e = 8 * exp(-square);
    const T product = x * e;
    return quotient<T>(product - 2 * x - 3, e * (1 - 2 * square) - 2, product * (4 * square - 6));
  }
};

template <class T>
struct RootOfPi {
  T pi = boost::math::constants::pi<T>();
  T two = 2;
  std::pair<T, T> operator()(const T& x) const { return quotient<T>(x * x - pi, 2 * x, two); }
};

template <class T>
struct VanDerWaals {
  T a = fraction<T>(522, 100);
  T b = fraction<T>(90825, 10000);
  T c = fraction<T>(52675, 10000);
  std::pair<T, T> operator()(const T& x) const {
    const T first = x - a;
    const T second = first * x + b;
    const T inner = first + x;
    return quotient<T>(second * x - c, inner * x + second, 2 * (inner + x));
  }
};

template <class T>
struct Sextic {
  std::pair<T, T> operator()(const T& x) const {
    const T s = x * x;
    const T fourth = s * s;
    return quotient<T>(fourth * (s - 6) + 12 * s - 8, 6 * x * (fourth - 4 * s + 4),
                       30 * fourth - 72 * s + 24);
  }
};

template <class T>
struct TangentSine {
  std::pair<T, T> operator()(const T& x) const {
    const auto [sine, cosine] = sine_and_cosine(x);
    return quotient<T>(1 - sine, -cosine, sine);
  }
};

template <class T>
struct OmegaSquared {
  std::pair<T, T> operator()(const T& x) const {
    const T e = exp(-x);
    const T square = e * e;
    const T product = x * e;
    return quotient<T>(x * x - 2 * product + square, 2 * (x - e + product - square),
                       2 + 4 * e - 2 * product + 4 * square);
  }
};

template <class T>
struct LogarithmicTriple {
  T b = exp(fraction<T>(-1, 2));
  T a = b * b;
  std::pair<T, T> operator()(const T& x) const {
    const T inverse = 1 / x;
    const T scaled = a * x;
    return quotient<T>(log(x) + x * (scaled / 2 - 2 * b) + 1, inverse + scaled - 2 * b,
                       a - inverse * inverse);
  }
};

}  // namespace benchmark
