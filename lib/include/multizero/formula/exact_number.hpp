#pragma once

#include <mpfr.h>

#include <cmath>
#include <concepts>
#include <ios>
#include <string>
#include <string_view>
#include <version>
#ifdef __cpp_lib_format
#include <format>
#endif

#include "multizero/core/errors.hpp"
#include "multizero/core/scalar.hpp"

namespace multizero {

/// A number of any built-in or Boost type: whole, rational, floating-point or complex.
template <class T>
concept AnyNumber = (std::integral<T> && !std::same_as<T, char> && !std::same_as<T, bool>) ||
                    Scalar<T> || detail::BigRatio<T> || detail::ExpressionTemplate<T>;

namespace detail {

/// mantissa * 2^exponent as a constant formula. The mantissa is in hexadecimal, with any sign.
std::string binary_text(const std::string& mantissa, long exponent);
std::string binary_text(mpfr_srcptr finite);

template <class T>
concept HoldsMpfr = requires(const T& value) {
  { value.backend().data() } -> std::convertible_to<mpfr_srcptr>;
};

template <RealScalar T>
std::string finite_text(const T& value) {
  if constexpr (HoldsMpfr<T>) {
    return binary_text(value.backend().data());
  } else if constexpr (std::numeric_limits<T>::radix == 10) {
    return value.str(0, std::ios::scientific);
  } else {
    using std::frexp, std::ldexp;
    constexpr int digit_bits = 4;
    int exponent = 0;
    T rest = frexp(magnitude(value), &exponent);
    std::string mantissa = value < 0 ? "-0" : "0";
    for (; !is_zero(rest); exponent -= digit_bits) {
      rest = ldexp(rest, digit_bits);
      const auto digit = static_cast<unsigned>(rest);
      rest -= static_cast<T>(digit);
      mantissa += std::string_view("0123456789abcdef")[digit];
    }
    return binary_text(mantissa, exponent);
  }
}

/// The constant formula that has exactly this value, or `inf` or `-inf`.
template <AnyNumber T>
std::string exact_text(const T& value) {
  if constexpr (std::integral<T>) {
    return std::to_string(value);
  } else if constexpr (ExpressionTemplate<T>) {
    return exact_text(typename T::result_type(value));
  } else if constexpr (HasDenominator<T>) {
    return exact_text(value.numerator()) + "/" + exact_text(value.denominator());
  } else if constexpr (ExactBoostNumber<T>) {
    return value.str();
  } else if constexpr (ComplexScalar<T>) {
    const std::string imag = exact_text(RealOf<T>(value.imag()));
    return exact_text(RealOf<T>(value.real())) + (imag[0] == '-' ? "" : "+") + imag + "*i";
  } else {
    if (is_infinite(value)) return value < 0 ? "-inf" : "inf";
    if (!is_finite(value)) throw InputError("NaN was given where a number is needed");
    return finite_text(value);
  }
}

}  // namespace detail

/// A constant formula such as "pi/2", which may be given as a number of any type. That is taken at
/// its exact value, so the double 0.1 is not "0.1".
class ExactNumber : public std::string {
 public:
  using std::string::basic_string;
  ExactNumber() = default;

  template <std::convertible_to<std::string> Text>
    requires(!AnyNumber<std::remove_cvref_t<Text>> &&
             !std::same_as<std::remove_cvref_t<Text>, ExactNumber>)
  ExactNumber(Text&& text) : std::string(std::forward<Text>(text)) {}

  template <AnyNumber T>
  ExactNumber(const T& value) : std::string(detail::exact_text(value)) {}

  /// As a string may be assigned, though it is not made of one implicitly.
  template <std::same_as<std::string_view> View>
  ExactNumber& operator=(View text) {
    assign(text);
    return *this;
  }
};

}  // namespace multizero

#ifdef __cpp_lib_format
template <>
struct std::formatter<multizero::ExactNumber> : std::formatter<std::string> {};
#endif
