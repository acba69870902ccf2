#pragma once

#include <charconv>
#include <ios>
#include <string>
#include <string_view>

#include "multizero/core/errors.hpp"
#include "multizero/core/scalar.hpp"

namespace multizero {

/// Reads a decimal number straight into T, at this thread's default precision.
template <Scalar T>
T from_decimal(std::string_view text) {
  using Real = RealOf<T>;
  if constexpr (std::floating_point<Real>) {
    Real value{};
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    if (error == std::errc::result_out_of_range) {
      throw InputError(std::string(text) + " is out of range for hardware floating point");
    }
    if (error != std::errc{} || end != text.end()) {
      throw InputError("'" + std::string(text) + "' is not a decimal number");
    }
    return T(value);
  } else {
    try {
      return T(Real(std::string(text)));
    } catch (const std::runtime_error&) {
      throw InputError("'" + std::string(text) + "' is not a decimal number");
    }
  }
}

namespace detail {

/// Writes d.ddd x 10^exponent, without the exponent where that hides no digit and adds few.
inline std::string place_decimal_point(bool negative, std::string digits, long exponent) {
  const auto count = static_cast<long>(digits.size());
  if (exponent >= -4 && exponent < 0) {
    digits.insert(0, "0.000", static_cast<std::size_t>(1 - exponent));
  } else if (exponent >= 0 && exponent < count) {
    if (exponent + 1 < count) digits.insert(static_cast<std::size_t>(exponent + 1), 1, '.');
  } else {
    if (count > 1) digits.insert(1, 1, '.');
    digits += exponent < 0 ? "e" : "e+";
    digits += std::to_string(exponent);
  }
  if (negative) digits.insert(0, 1, '-');
  return digits;
}

}  // namespace detail

/// A finite `x`, rounded to `digits` significant digits.
template <RealScalar T>
std::string to_decimal(const T& x, int digits) {
  if (is_zero(x)) return "0";
  std::string text;
  if constexpr (std::floating_point<T>) {
    text.resize(static_cast<std::size_t>(digits) + 16);
    char* const first = text.data();
    const auto written =
        std::to_chars(first, first + text.size(), x, std::chars_format::scientific, digits - 1);
    text.resize(static_cast<std::size_t>(written.ptr - first));
  } else {
    // Boost reads a precision of zero as "all digits", so one digit needs the general format.
    text = digits > 1 ? x.str(digits - 1, std::ios::scientific) : x.str(1, std::ios::fmtflags{});
    if (text.find('e') == std::string::npos && digits == 1) return text;
  }
  const std::size_t mark = text.find('e');
  const long exponent = std::stol(text.substr(mark + 1));
  text.resize(mark);
  std::erase_if(text, [](char c) { return c == '.' || c == '-'; });
  return detail::place_decimal_point(x < 0, std::move(text), exponent);
}

/// The decimal `text` as a number of the same type as `like`, for use in a generic lambda, where
/// the literal 0.1 would be a double and so only the first 17 digits of a tenth.
template <Scalar T>
T decimal(std::string_view text, const T& /*like*/) {
  return from_decimal<T>(text);
}

}  // namespace multizero
