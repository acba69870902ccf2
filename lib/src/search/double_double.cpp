#include "search/double_double.hpp"

#include <array>
#include <numbers>

namespace multizero::detail::twofold {

namespace {

constexpr DoubleDouble log_of_two{std::numbers::ln2, 0x1.abc9e3b39803fp-56};
constexpr DoubleDouble half_pi{std::numbers::pi / 2, 0x1.1a62633145c07p-54};

DoubleDouble times_exact(DoubleDouble x, double power_of_two) {
  return {x.high * power_of_two, x.low * power_of_two};
}

/// The sum of x^k times coefficient k, from the highest down. They are whole, so doubles hold them.
/// The first `rough` terms are so small that doubles do for their arithmetic too.
template <std::size_t Count>
DoubleDouble horner(DoubleDouble x, const std::array<double, Count>& coefficients,
                    std::size_t rough) {
  double start = 0;
  for (std::size_t k = 0; k < rough; ++k) start = (start * x.high) + coefficients[k];
  DoubleDouble sum = start;
  for (std::size_t k = rough; k < Count; ++k) sum = (sum * x) + coefficients[k];
  return sum;
}

/// n!/n!, n!/(n - stride)! and so on: a Taylor series over its common denominator.
template <std::size_t Count>
constexpr std::array<double, Count> falling_products(int n, int stride) {
  std::array<double, Count> products{};
  double product = 1;
  for (double& entry : products) {
    entry = product;
    for (int k = 0; k < stride; ++k) product *= n--;
  }
  return products;
}

}  // namespace

DoubleDouble exp(DoubleDouble x) {
  if (!(std::abs(x.high) < 650)) return std::exp(x.high);
  constexpr int halvings = 4;
  constexpr auto series = falling_products<13>(13, 1);
  const double octaves = std::rint(x.high / log_of_two.high);
  const DoubleDouble r = times_exact(x - (log_of_two * octaves), 1.0 / (1 << halvings));
  DoubleDouble excess = horner(r, series, 6) * (r / series.back());  // exp(r) - 1
  for (int k = 0; k < halvings; ++k) excess = times_exact(excess, 2) + (excess * excess);
  return times_exact(excess + 1, std::ldexp(1.0, static_cast<int>(octaves)));
}

SineAndCosine sine_and_cosine_of(DoubleDouble x) {
  if (!(std::abs(x.high) < 1e9)) return {NAN, NAN};
  constexpr int halvings = 3;
  constexpr auto series = falling_products<9>(18, 2);
  const double quarters = std::rint(x.high / half_pi.high);
  const DoubleDouble r = times_exact(x - (half_pi * quarters), 1.0 / (1 << halvings));
  const DoubleDouble square = r * r;
  DoubleDouble versine = horner(-square, series, 4) * (square / (2 * series.back()));  // 1 - cos(r)
  const auto sine_squared = [&] { return times_exact(versine, 2) - (versine * versine); };
  for (int k = 0; k < halvings; ++k) versine = times_exact(sine_squared(), 2);
  const DoubleDouble sine = times_exact(sqrt(sine_squared()), r.high < 0 ? -1 : 1);
  const DoubleDouble cosine = 1 - versine;
  switch (static_cast<unsigned long>(static_cast<long>(quarters)) % 4) {
    case 0: return {sine, cosine};
    case 1: return {cosine, -sine};
    case 2: return {-sine, -cosine};
    default: return {-cosine, sine};
  }
}

// The rest take one step of Newton's method from the double.

DoubleDouble log(DoubleDouble x) {
  const double y = std::log(x.high);
  return ((x * exp(DoubleDouble(-y))) - 1) + y;
}

DoubleDouble sqrt(DoubleDouble x) {
  const DoubleDouble y = std::sqrt(x.high);
  return x.high == 0 ? x : y + ((x - (y * y)).high / (2 * y.high));
}

DoubleDouble cbrt(DoubleDouble x) {
  const DoubleDouble y = std::cbrt(x.high);
  return y + ((x - (y * y * y)).high / (3 * y.high * y.high));
}

DoubleDouble atan(DoubleDouble x) {
  const DoubleDouble y = std::atan(x.high);
  const auto [sine, cosine] = sine_and_cosine_of(y);
  return y + (((x * cosine) - sine).high / (cosine.high + (x.high * sine.high)));
}

}  // namespace multizero::detail::twofold
