#pragma once

#include <cstdlib>

#include "multizero/core/scalar.hpp"

// MPFR and MPC round correctly, which for extreme arguments takes minutes or hours.
namespace multizero::detail {

template <Scalar T>
T not_a_number() {
  return T(std::numeric_limits<RealOf<T>>::quiet_NaN());
}

template <RealScalar T>
int binary_exponent(const T& x) {
  using std::frexp;
  int exponent = 0;
  [[maybe_unused]] const T fraction = frexp(x, &exponent);
  return exponent;
}

/// MPC's division takes as many bits as the two parts are apart, so a part that lies far below the
/// other's last bit is dropped.
template <Scalar T>
void drop_negligible_part([[maybe_unused]] T& z) {
  if constexpr (BoostNumber<T> && ComplexScalar<T>) {
    const RealOf<T> real = z.real();
    const RealOf<T> imag = z.imag();
    if (is_zero(real) || is_zero(imag) || !is_finite(z)) return;
    const long gap = long{binary_exponent(real)} - binary_exponent(imag);
    if (std::abs(gap) < (2 * precision_bits(z)) + 10'000) return;
    z = gap > 0 ? T(real, RealOf<T>{}) : T(RealOf<T>{}, imag);
  }
}

template <class T>
T quotient(const T& a, const T& b) {
  if constexpr (BoostNumber<T> && ComplexScalar<T>) {
    T numerator = a;
    T denominator = b;
    drop_negligible_part(numerator);
    drop_negligible_part(denominator);
    return numerator / denominator;
  } else {
    return a / b;
  }
}

/// Reducing an angle takes time in proportion to its exponent.
template <RealScalar T>
bool is_past_reduction(const T& angle) {
  return binary_exponent(angle) > 200'000;
}

/// The exponent of a part, up or down, from which MPC's functions become slow.
template <ComplexScalar T>
int extreme_exponent(const T& z) {
  return static_cast<int>((2 * precision_bits(z)) + 1000);
}

template <ComplexScalar T>
bool has_extreme_part(const T& z) {
  return std::abs(binary_exponent(RealOf<T>(z.real()))) > extreme_exponent(z) ||
         std::abs(binary_exponent(RealOf<T>(z.imag()))) > extreme_exponent(z);
}

/// An elementary function of x, in bounded time. A vanishing part of a complex x is raised to a
/// size that still cannot show, which keeps its side of any cut; a huge x has no value.
template <class T, std::invocable<const T&> Function>
T guarded(const T& x, Function function) {
  if constexpr (BoostNumber<T> && ComplexScalar<T>) {
    if (has_extreme_part(x)) {
      using std::ldexp;
      const int extreme = extreme_exponent(x);
      const auto raised = [&](const RealOf<T>& part) -> RealOf<T> {
        return ldexp(part, std::max(-extreme - binary_exponent(part), 0));
      };
      const int size = binary_exponent(magnitude(x));
      if (size > extreme) return not_a_number<T>();
      // Each function is regular at 0, and either vanishes like x or is about 1 in size.
      if (size < -extreme / 2) {
        const T at_zero = function(T{});
        return is_zero(at_zero) ? x : at_zero;
      }
      return function(T(raised(x.real()), raised(x.imag())));
    }
  }
  return function(x);
}

}  // namespace multizero::detail
