#include "multizero/formula/special_value.hpp"

#include <algorithm>
#include <cmath>

#include "ball/budget.hpp"
#include "ball/decimal_text.hpp"
#include "ball/thread_caches.hpp"
#include "formula/tape_arithmetic.hpp"
#include "multizero/core/scalar.hpp"

namespace multizero::detail {

namespace {

/// `operands(bits)` gives them as exact numbers. Empty where there is no finite value.
template <std::invocable<long> OperandsAt>
std::optional<Ball> accurate_value(const Tape& tape, const Node& node, OperandsAt operands_at,
                                   bool complex, long wanted) {
  free_caches_at_thread_exit();
  constexpr long least_ceiling = 4096;  // A polynomial of a high degree cancels this much.
  TapeArithmetic arithmetic(tape, complex);
  Ball value;
  try {
    for (long bits = wanted + 16; bits < std::max(8 * wanted, least_ceiling); bits *= 2) {
      const PerOperand<Ball> balls = operands_at(bits);
      Operands operands;
      for (std::size_t k = 0; k < balls.size(); ++k) operands[k] = {{&balls[k], 1}};
      arithmetic.configure(complex ? Setting::complex : Setting::real, {bits});
      const Defect defect = arithmetic.evaluate(node, {&value, 1}, operands);
      // An integral that comes out as 0 would gain no digits, and each try costs more.
      const bool is_noise = node.op == Op::integral && bits > 2 * wanted;
      if (defect == Defect::undefined || arithmetic.take_overreach() || is_noise ||
          value.accuracy() >= static_cast<double>(wanted))
        break;
    }
  } catch (const BudgetSpent&) {
    return std::nullopt;
  }
  constexpr double widest_exponent = 1e9;  // MPFR's range
  if (!value.is_finite() || value.log2() > widest_exponent) return std::nullopt;
  // The sine of a huge number comes back as all of [-1, 1].
  if (value.accuracy() < static_cast<double>(wanted) / 2 &&
      value.upper().log2() > -static_cast<double>(wanted)) {
    return std::nullopt;
  }
  return value.snapped(
      std::max(value.log2() - (4 * static_cast<double>(wanted)), -widest_exponent));
}

}  // namespace

std::optional<ComplexText> special_value(const Tape& tape, const Node& node,
                                         const PerOperand<ComplexText>& operands, bool complex,
                                         int digits) {
  const auto operands_at = [&](long bits) {
    PerOperand<Ball> balls;
    for (std::size_t k = 0; k < balls.size(); ++k)
      balls[k] = read_decimal(operands[k].real, operands[k].imag, bits).midpoint();
    return balls;
  };
  const std::optional<Ball> value =
      accurate_value(tape, node, operands_at, complex, digits_to_bits(digits));
  if (!value) return std::nullopt;
  return ComplexText{value->real_part().to_string(digits), value->imag_part().to_string(digits)};
}

std::complex<double> special_value(const Tape& tape, const Node& node,
                                   const PerOperand<std::complex<double>>& operands, bool complex) {
  constexpr long wanted = 56;
  if (!complex && node.is_function() && node.p == 0 && descriptor_of(node).in_doubles != nullptr) {
    return descriptor_of(node).in_doubles(operands[0].real());
  }
  PerOperand<Ball> balls;
  for (std::size_t k = 0; k < balls.size(); ++k)
    balls[k] = Ball(operands[k].real(), operands[k].imag());
  const bool is_finite = std::ranges::all_of(balls, &Ball::is_finite);
  const std::optional<Ball> value =
      is_finite ? accurate_value(
                      tape, node, [&](long /*bits*/) { return balls; }, complex, wanted)
                : std::nullopt;
  return value ? value->nearest_double() : std::complex<double>(NAN, NAN);
}

}  // namespace multizero::detail
