#pragma once

#include <charconv>
#include <ios>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>

#include "multizero/core/errors.hpp"
#include "multizero/core/scalar.hpp"

namespace multizero {

namespace detail {

[[noreturn]] inline void reject_as_no_decimal(std::string_view text) {
  throw InputError("'" + std::string(text) + "' is not a decimal number");
}

[[noreturn]] inline void reject_as_out_of_range(std::string_view text) {
  throw InputError(std::string(text) + " is out of range for hardware floating point");
}

/// What from_chars does, more slowly, for libc++, which has none for floats.
template <std::floating_point Real>
Real read_through_stream(std::string_view text) {
  using Limits = std::numeric_limits<Real>;
  const bool negative = text.starts_with('-');
  std::string size(text.substr(negative ? 1 : 0));
  for (char& c : size) c = std::tolower(c, std::locale::classic());
  if (size == "nan") return Limits::quiet_NaN();
  if (size == "inf" || size == "infinity")
    return negative ? -Limits::infinity() : Limits::infinity();

  // Streams differ in what else they take, and in how they report a value out of range.
  const std::size_t mark = std::min(size.find('e'), size.size());
  std::string mantissa = size.substr(0, mark);
  if (const std::size_t point = mantissa.find('.'); point != std::string::npos) {
    mantissa.erase(point, 1);
  }
  std::string exponent = mark < size.size() ? size.substr(mark + 1) : "0";
  if (exponent.starts_with('+') || exponent.starts_with('-')) exponent.erase(0, 1);
  for (const std::string& digits : {mantissa, exponent}) {
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) {
      reject_as_no_decimal(text);
    }
  }
  std::istringstream stream(size);
  stream.imbue(std::locale::classic());
  Real value{};
  stream >> value;
  if ((stream.fail() && value > 1) ||
      (value == 0 && mantissa.find_first_not_of('0') != std::string::npos)) {
    reject_as_out_of_range(text);
  }
  return negative ? -value : value;
}

template <std::floating_point Real>
Real hardware_from_decimal(std::string_view text) {
  const char* const first = text.data();
  const char* const last = first + text.size();
  Real value{};
  if constexpr (requires { std::from_chars(first, last, value); }) {
    const auto [end, error] = std::from_chars(first, last, value);
    if (error == std::errc::result_out_of_range) reject_as_out_of_range(text);
    if (error != std::errc{} || end != last) reject_as_no_decimal(text);
  } else {
    value = read_through_stream<Real>(text);
  }
  return value;
}

}  // namespace detail

/// Reads a decimal number straight into T, at this thread's default precision.
template <Scalar T>
T from_decimal(std::string_view text) {
  using Real = RealOf<T>;
  if constexpr (std::floating_point<Real>) {
    return T(detail::hardware_from_decimal<Real>(text));
  } else {
    try {
      return T(Real(std::string(text)));
    } catch (const std::runtime_error&) {
      detail::reject_as_no_decimal(text);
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
    std::ostringstream stream;  // libc++'s to_chars rounds a long double to a double first.
    stream.imbue(std::locale::classic());
    stream.precision(digits - 1);
    stream << std::scientific << x;
    text = stream.str();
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
