#pragma once

#include <cmath>
#include <stdexcept>
#include <string>

#include "multizero/core/decimal.hpp"
#include "multizero/core/guards.hpp"
#include "multizero/formula/special_value.hpp"

// What each operation of a tape means for a scalar.
namespace multizero::detail {

/// The functions that scalars and Taylor series alike provide under their usual names.
template <class T>
T elementary(Op op, const T& a) {
  using std::acos, std::acosh, std::asin, std::asinh, std::atan, std::atanh, std::cos, std::cosh,
      std::exp, std::log, std::sin, std::sinh, std::sqrt, std::tan, std::tanh;
  switch (op) {
    case Op::exp: return exp(a);
    case Op::log: return log(a);
    case Op::sqrt: return sqrt(a);
    case Op::sin: return sin(a);
    case Op::cos: return cos(a);
    case Op::tan: return tan(a);
    case Op::asin: return asin(a);
    case Op::acos: return acos(a);
    case Op::atan: return atan(a);
    case Op::sinh: return sinh(a);
    case Op::cosh: return cosh(a);
    case Op::tanh: return tanh(a);
    case Op::asinh: return asinh(a);
    case Op::acosh: return acosh(a);
    case Op::atanh: return atanh(a);
    default: throw std::logic_error("not an elementary function");
  }
}

/// The operands of a node, as scalars.
template <class T>
using ScalarOperands = PerOperand<const T*>;

template <Scalar T>
T special_function(const Tape& tape, const Node& node, const ScalarOperands<T>& operands) {
  using Real = RealOf<T>;
  using std::imag, std::real;
  if constexpr (std::same_as<Real, double> || std::same_as<Real, float>) {
    const std::complex<double> value = special_value(
        tape, node, {*operands[0], *operands[1], *operands[2], *operands[3]}, ComplexScalar<T>);
    if constexpr (ComplexScalar<T>) {
      return T(static_cast<Real>(value.real()), static_cast<Real>(value.imag()));
    } else {
      return static_cast<T>(value.real());
    }
  }
  const int digits =
      static_cast<int>(static_cast<double>(precision_bits(*operands[0])) / bits_per_digit) + 10;
  PerOperand<ComplexText> texts;
  for (std::size_t k = 0; k < texts.size(); ++k) {
    const T& z = *operands[k];
    if (!is_finite(z)) return not_a_number<T>();
    texts[k] = k > 0 && &z == operands[0] ? texts[0]
                                          : ComplexText{to_decimal(Real(real(z)), digits),
                                                        to_decimal(Real(imag(z)), digits)};
  }
  const auto value = special_value(tape, node, texts, ComplexScalar<T>, digits);
  if (!value) return not_a_number<T>();
  const auto read = [](const std::string& text) -> Real {
    try {
      return from_decimal<Real>(text);
    } catch (const InputError&) {
      return text.find("e-") == std::string::npos ? std::numeric_limits<Real>::infinity() : Real{};
    }
  };
  if constexpr (ComplexScalar<T>) {
    return T(read(value->real), read(value->imag));
  } else {
    return read(value->real);
  }
}

template <Scalar T>
T function_value(Op op, const T& a) {
  if constexpr (BoostNumber<T> && RealScalar<T>) {
    const bool periodic = op == Op::sin || op == Op::cos || op == Op::tan;
    if (periodic && is_past_reduction(a)) return not_a_number<T>();
  } else if constexpr (BoostNumber<T>) {
    if (has_extreme_part(a)) return special_function<T>(Tape(), {.op = op}, {&a, &a, &a, &a});
    // MPC's tangents are slow far from the axes.
    if (op == Op::tan) return quotient(elementary(Op::sin, a), elementary(Op::cos, a));
    if (op == Op::tanh) return quotient(elementary(Op::sinh, a), elementary(Op::cosh, a));
  }
  return elementary(op, a);
}

template <Scalar T>
T general_power(const T& base, const T& exponent) {
  if constexpr (ComplexScalar<T>) {
    if (is_zero(base)) return exponent.real() > 0 ? base : not_a_number<T>();
    return function_value(Op::exp, T(exponent * function_value(Op::log, base)));
  } else {
    using std::pow;
    return pow(base, exponent);
  }
}

/// For an odd degree, the root that is real on the whole real axis.
template <Scalar T>
T real_root(const T& base, const T& degree) {
  using std::floor, std::real;
  const RealOf<T> half = (RealOf<T>(real(degree)) - 1) / 2;
  const T exponent = scalar_cast<T>(1) / degree;
  if (real(base) < 0 && half == floor(half)) return T{} - general_power(T(T{} - base), exponent);
  return general_power(base, exponent);
}

/// The value of a node with operands.
template <Scalar T>
T operation_value(const Tape& tape, const Node& node, const ScalarOperands<T>& operands) {
  const T& a = *operands[0];
  const T& b = *operands[1];
  switch (node.op) {
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return quotient(a, b);
    case Op::real_root: return real_root(a, b);
    case Op::power: return general_power(a, b);
    // Subtraction keeps a zero imaginary part positive, and so on the principal side of a cut.
    case Op::negate: return ComplexScalar<T> ? T(T{} - a) : T(-a);
    case Op::integer_power: return integer_power(a, node.p);
    case Op::cbrt: return cube_root(a);
    case Op::abs: return T(magnitude(a));
    case Op::select: {
      using std::imag, std::real;
      if (imag(a) != 0) return not_a_number<T>();
      if (real(a) < 0) return b;
      if (real(a) > 0) return *operands[3];
      return is_zero(a) ? *operands[2] : not_a_number<T>();
    }
    case Op::erf:
    case Op::gamma:
    case Op::special:
    case Op::integral: return special_function(tape, node, operands);
    default: return function_value(node.op, a);
  }
}

/// The value of a constant leaf, at this thread's default precision.
template <Scalar T>
T leaf_value(const Tape& tape, const Node& node) {
  using Real = RealOf<T>;
  // Both parts of a rational are exact in a double, but not in a float.
  using Wide = std::conditional_t<std::same_as<Real, float>, double, Real>;
  switch (node.op) {
    case Op::rational:
      if (node.q == 1) return scalar_cast<T>(node.p);
      return scalar_cast<T>(Wide(static_cast<Wide>(node.p) / static_cast<Wide>(node.q)));
    case Op::literal: return from_decimal<T>(tape.literal(node));
    case Op::pi: return T(Real(4 * elementary(Op::atan, Real(1))));
    case Op::e: return T(elementary(Op::exp, Real(1)));
    case Op::nothing: return not_a_number<T>();
    default: break;
  }
  if constexpr (ComplexScalar<T>) {
    return T(Real(0), Real(1));
  } else {
    throw InputError("the formula holds the imaginary unit, so it needs a complex number type");
  }
}

}  // namespace multizero::detail
