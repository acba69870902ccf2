#pragma once

#include <cmath>
#include <concepts>

// A namespace of its own keeps these functions from those of doubles.
namespace multizero::detail::twofold {

/// About 104 bits in hardware, as the unevaluated sum of two doubles. No error is bounded, so it
/// only steers searches. Sums are accurate relative to their operands, and not to their result.
struct DoubleDouble {
  double high = 0;
  double low = 0;

  constexpr DoubleDouble() = default;
  constexpr DoubleDouble(double leading, double trailing) : high(leading), low(trailing) {}
  template <class Number>
    requires std::is_arithmetic_v<Number>
  constexpr DoubleDouble(Number value) : high(static_cast<double>(value)) {}

  explicit operator double() const { return high; }

  friend DoubleDouble operator-(DoubleDouble a) { return {-a.high, -a.low}; }

  friend DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
    const double sum = a.high + b.high;
    const double part = sum - a.high;
    return normalised(sum, ((a.high - (sum - part)) + (b.high - part)) + (a.low + b.low));
  }

  friend DoubleDouble operator-(DoubleDouble a, DoubleDouble b) { return a + -b; }

  friend DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
    const double product = a.high * b.high;
    return normalised(
        product, product_error(a.high, b.high, product) + ((a.high * b.low) + (a.low * b.high)));
  }

  friend DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
    const double quotient = a.high / b.high;
    const double product = quotient * b.high;
    const double rest = (a.high - product) - product_error(quotient, b.high, product);
    return normalised(quotient, (rest + (a.low - (quotient * b.low))) / b.high);
  }

 private:
  static DoubleDouble normalised(double large, double small) {
    const double sum = large + small;
    return {sum, small - (sum - large)};
  }

  /// Exactly a b - product. Both ways give the same, so results do not depend on the processor.
  static double product_error(double a, double b, double product) {
#ifdef FP_FAST_FMA
    return std::fma(a, b, -product);
#else
    const auto upper_half = [](double x) {
      const double scaled = x * (0x1p27 + 1);
      return scaled - (scaled - x);
    };
    const double a1 = upper_half(a);
    const double b1 = upper_half(b);
    return ((a1 * b1) - product) + (a1 * (b - b1)) + ((a - a1) * b1) + ((a - a1) * (b - b1));
#endif
  }
};

struct SineAndCosine {
  DoubleDouble sine;
  DoubleDouble cosine;
};

// As `const`, it is called once where a series asks for both.
[[gnu::const]] SineAndCosine sine_and_cosine_of(DoubleDouble x);
[[gnu::const]] DoubleDouble exp(DoubleDouble x);
DoubleDouble log(DoubleDouble x);
DoubleDouble sqrt(DoubleDouble x);
DoubleDouble cbrt(DoubleDouble x);
DoubleDouble atan(DoubleDouble x);

inline DoubleDouble abs(DoubleDouble x) { return x.high < 0 ? -x : x; }
inline DoubleDouble pow(DoubleDouble x, DoubleDouble y) { return exp(y * log(x)); }
inline DoubleDouble sin(DoubleDouble x) { return sine_and_cosine_of(x).sine; }
inline DoubleDouble cos(DoubleDouble x) { return sine_and_cosine_of(x).cosine; }
inline DoubleDouble tan(DoubleDouble x) { return sin(x) / cos(x); }
inline DoubleDouble asin(DoubleDouble x) { return atan(x / sqrt((1 - x) * (1 + x))); }
inline DoubleDouble acos(DoubleDouble x) { return 2 * atan(sqrt((1 - x) / (1 + x))); }
inline DoubleDouble sinh(DoubleDouble x) { return (exp(x) - (1 / exp(x))) * 0.5; }
inline DoubleDouble cosh(DoubleDouble x) { return (exp(x) + (1 / exp(x))) * 0.5; }
inline DoubleDouble tanh(DoubleDouble x) { return sinh(x) / cosh(x); }
inline DoubleDouble asinh(DoubleDouble x) {
  return x.high < 0 ? -asinh(-x) : log(x + sqrt((x * x) + 1));
}
inline DoubleDouble acosh(DoubleDouble x) { return log(x + sqrt((x - 1) * (x + 1))); }
inline DoubleDouble atanh(DoubleDouble x) { return log((1 + x) / (1 - x)) * 0.5; }
/// It has no short formula, so a search that needs it goes on from doubles.
inline DoubleDouble erf(DoubleDouble /*x*/) { return NAN; }

}  // namespace multizero::detail::twofold
