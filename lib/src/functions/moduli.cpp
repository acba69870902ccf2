#include "functions/moduli.hpp"

#include <algorithm>

namespace multizero::detail {

namespace {

Modulus reciprocal_modulus(const Modulus& a) {
  Modulus result;
  mag_inv_lower(result.least, a.most);
  mag_inv(result.most, a.least);
  return result;
}

Modulus product_modulus(const Modulus& a, const Modulus& b) {
  return {product_below(a.least, b.least),
          a.most.is_finite() && b.most.is_finite() ? a.most * b.most : Mag::unbounded()};
}

/// With y the part of the argument along which it grows: sinh |y| <= modulus <= cosh y.
Modulus wave_modulus(const Ball& y) {
  Modulus result;
  mag_sinh_lower(result.least, y.lower());
  mag_cosh(result.most, y.upper());
  return result;
}

Ball exponential_of(const Ball& x) {
  Ball result;
  arb_exp(result.real(), x.real(), 64);
  return result;
}

}  // namespace

Modulus Modulus::of(const Ball& value) {
  return value.is_finite() ? Modulus{value.lower(), value.upper()} : Modulus{};
}

void Modulus::narrow_to(const Modulus& other) {
  least = std::max(least, other.least);
  most = std::min(most, other.most);
}

Modulus modulus_of_operation(const Node& node, const Modulus& a, const Modulus& b) {
  switch (node.op) {
    case Op::add:
    case Op::subtract:
      return {std::max(difference_below(a.least, b.most), difference_below(b.least, a.most)),
              a.most + b.most};
    case Op::negate: return a;
    case Op::multiply: return product_modulus(a, b);
    case Op::divide:
      return b.most.is_zero() ? Modulus{} : product_modulus(a, reciprocal_modulus(b));
    case Op::integer_power: {
      if (node.p == 0 || a.most.is_zero()) return {};
      const auto exponent = static_cast<std::size_t>(std::abs(node.p));
      Modulus power{power_below(a.least, exponent)};
      mag_pow_ui(power.most, a.most, exponent);
      return node.p > 0 ? power : reciprocal_modulus(power);
    }
    default: return {};
  }
}

Modulus modulus_of_function(Op op, const Ball& argument) {
  // Beyond this, the bounds themselves leave the practical range.
  constexpr double log_largest = 40;
  if (!argument.is_finite() || argument.upper().log2() > log_largest) return {};
  switch (op) {
    case Op::exp:
      return {exponential_of(argument.lower_end(64)).lower(),
              exponential_of(argument.upper_end(64)).upper()};
    case Op::sin:
    case Op::cos: return wave_modulus(argument.imag_part());
    case Op::sinh:
    case Op::cosh: return wave_modulus(argument.real_part());
    default: return {};
  }
}

}  // namespace multizero::detail
