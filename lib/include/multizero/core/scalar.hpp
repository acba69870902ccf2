#pragma once

#include <algorithm>
#include <climits>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstdint>
#include <limits>
#include <numbers>
#include <type_traits>

namespace multizero {

namespace detail {

template <class T>
struct RealType {
  using type = T;
};

template <class T>
  requires requires(const T& z) {
    typename T::value_type;
    z.imag();
  }
struct RealType<T> {
  using type = typename T::value_type;
};

// Recognised by shape, so that only the users of a Boost backend pay for its header.
template <class T>
concept BoostNumber = requires { typename T::backend_type; };

/// One of Boost's integers or rationals.
template <class T>
concept ExactBoostNumber = BoostNumber<T> && std::numeric_limits<T>::is_exact;

/// Such as boost::rational.
template <class T>
concept HasDenominator = requires(const T& value) {
  value.numerator();
  value.denominator();
};

template <class Value>
concept ExpressionTemplate = requires {
  typename Value::tag_type;
  typename Value::result_type::backend_type;
  Value::depth;
};

/// A whole number or a fraction that is no built-in one, or an expression that gives one.
template <class T>
concept BigRatio = ExactBoostNumber<T> || HasDenominator<T> ||
                   (ExpressionTemplate<T> && ExactBoostNumber<typename T::result_type>);

}  // namespace detail

/// The type of |x|.
template <class T>
using RealOf = typename detail::RealType<T>::type;

template <class T>
concept RealScalar =
    std::floating_point<T> ||
    (detail::BoostNumber<T> && std::same_as<RealOf<T>, T> && !std::numeric_limits<T>::is_exact);

template <class T>
concept ComplexScalar = !std::same_as<RealOf<T>, T> && RealScalar<RealOf<T>>;

/// A built-in or Boost.Multiprecision floating-point type, real or complex.
template <class T>
concept Scalar = RealScalar<T> || ComplexScalar<T>;

/// All that a stepper or a Taylor series asks of its numbers.
template <class T>
concept Field = std::copyable<T> && requires(const T& a) {
  { -a } -> std::convertible_to<T>;
  { a + a } -> std::convertible_to<T>;
  { a - a } -> std::convertible_to<T>;
  { a* a } -> std::convertible_to<T>;
  { a / a } -> std::convertible_to<T>;
};

/// A scalar whose precision is chosen while the program runs.
template <class T>
concept RuntimePrecision = Scalar<T> && std::numeric_limits<RealOf<T>>::digits == INT_MAX;

inline constexpr double bits_per_digit = 3.321928094887362;

constexpr long digits_to_bits(long digits) {
  return static_cast<long>(static_cast<double>(digits) * bits_per_digit) + 1;
}

template <Scalar T>
constexpr long precision_bits(const T& x) {
  if constexpr (RuntimePrecision<T>) {
    return digits_to_bits(x.precision());
  } else if constexpr (std::numeric_limits<RealOf<T>>::radix == 10) {
    return digits_to_bits(std::numeric_limits<RealOf<T>>::digits);
  } else {
    return std::numeric_limits<RealOf<T>>::digits;
  }
}

/// Converts a number to T. std::complex does not mix with other types by itself.
template <class T, class Number>
constexpr T scalar_cast(const Number& number) {
  if constexpr (std::is_arithmetic_v<Number> && std::floating_point<RealOf<T>>) {
    return T(static_cast<RealOf<T>>(number));
  } else if constexpr (!Scalar<T> || !detail::BigRatio<Number>) {
    return T(number);
  } else if constexpr (detail::ExpressionTemplate<Number>) {
    return scalar_cast<T>(typename Number::result_type(number));
  } else if constexpr (detail::HasDenominator<Number>) {
    return scalar_cast<T>(number.numerator()) / scalar_cast<T>(number.denominator());
  } else {
    return T(static_cast<RealOf<T>>(number));
  }
}

template <Scalar T>
bool is_finite(const T& x) {
  using std::isfinite;
  if constexpr (ComplexScalar<T>) {
    return isfinite(x.real()) && isfinite(x.imag());
  } else {
    return isfinite(x);
  }
}

template <Scalar T>
RealOf<T> magnitude(const T& x) {
  using std::abs;
  if constexpr (ComplexScalar<T> && detail::BoostNumber<T>) {
    if (!is_finite(x)) return abs(x.real()) + abs(x.imag());  // Boost's hypot would throw.
  }
  return abs(x);
}

template <Scalar T>
bool is_infinite(const T& x) {
  using std::isinf;
  if constexpr (ComplexScalar<T>) {
    return isinf(x.real()) || isinf(x.imag());
  } else {
    return isinf(x);
  }
}

template <Scalar T>
bool is_zero(const T& x) {
  if constexpr (detail::BoostNumber<T>) {
    return x.is_zero();
  } else {
    return x == T{};
  }
}

template <RealScalar T>
T power_of_two(long exponent) {
  using std::ldexp;
  return ldexp(T(1), static_cast<int>(exponent));
}

/// ln|x| in a double, which holds it even where |x| itself is far out of a double's range.
template <Scalar T>
double log_magnitude(const T& x) {
  using std::frexp;
  int exponent = 0;
  const RealOf<T> fraction = frexp(magnitude(x), &exponent);
  return std::log(static_cast<double>(fraction)) + (exponent * std::numbers::ln2);
}

/// base^exponent by repeated squaring: right for every base, zero and negative ones too.
template <Field T>
T integer_power(const T& base, std::int64_t exponent) {
  if (exponent == 0) return scalar_cast<T>(1);
  if (exponent < 0) return scalar_cast<T>(1) / integer_power(base, -exponent);
  if (exponent == 1) return base;
  T result = integer_power(base, exponent / 2);
  result = result * result;
  if (exponent % 2 != 0) result = result * base;
  return result;
}

/// The real cube root of a real number, and the principal one of a complex number.
template <class T>
T cube_root(const T& x) {
  using std::atan2, std::cbrt, std::cos, std::sin;
  if constexpr (ComplexScalar<T>) {
    // By real functions, which take no longer when one part is far below the other.
    using Real = RealOf<T>;
    if (!is_finite(x)) return x;
    const Real size = cbrt(magnitude(x));
    const Real angle = atan2(Real(x.imag()), Real(x.real())) / 3;
    return T(Real(size * cos(angle)), Real(size * sin(angle)));
  } else {
    return cbrt(x);
  }
}

}  // namespace multizero
