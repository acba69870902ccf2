#pragma once

#include <cstdint>
#include <string>

#include "ball/ball.hpp"

// Between balls and decimal digits.
namespace multizero::detail {

/// Encloses the whole number `digits` times 10^exponent.
Ball scaled_integer(const std::string& digits, long exponent, long bits);

/// Encloses a complex number that this library has printed.
Ball read_decimal(const std::string& real, const std::string& imag, long bits);

Ball power_of_ten(std::size_t exponent, long bits);

enum class Part : std::uint8_t { real, imag };
enum class Towards : std::uint8_t { nearest, down, up };

/// One part of the midpoint, rounded to a whole number.
std::string integer_text(const Ball& x, Part part, Towards direction);

/// A whole number within 0.504 of one part of the exact x times 10^shift, which is below 10^(digits
/// + 1).
std::string shifted_integer_text(const Ball& x, Part part, long shift, long digits);

/// Encloses x times 10^shift.
Ball decimal_shift(const Ball& x, long shift, long bits);

}  // namespace multizero::detail
