#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "ball/ball.hpp"

namespace multizero::detail {

/// What a formula means, and where it is evaluated.
enum class Setting : std::uint8_t {
  real,       ///< A real formula on the real line.
  continued,  ///< A real formula's analytic continuation to a small disc around a real point.
  complex,    ///< Principal branches.
};

/// Taylor coefficients; those past the end are zero.
using Series = std::span<const Ball>;
using SeriesOut = std::span<Ball>;

/// Coefficient j is computed to `bits - j * drop` bits, since higher ones usually matter less.
struct Precision {
  slong bits = 64;
  slong drop = 0;

  [[nodiscard]] slong of(std::size_t j) const {
    return std::max(bits - (static_cast<slong>(j) * drop), std::min<slong>(bits, 64));
  }
};

/// Rigorous Taylor arithmetic on balls. No output may overlap an input. In the real setting it
/// touches real parts only, which is faster, so the imaginary parts of outputs must be zero.
class SeriesArithmetic {
 public:
  void configure(Setting setting, Precision precision);

  /// The series around x of the polynomial with these coefficients, by Horner's rule.
  void polynomial(SeriesOut out, Series coefficients, const Ball& x);

  // Scratch arrays, by the routine that owns each while it runs.
  static constexpr std::size_t first_work = 0;
  static constexpr std::size_t second_work = 1;
  static constexpr std::size_t third_work = 2;
  static constexpr std::size_t weighted_work = 3;
  static constexpr std::size_t quotient_work = 4;

  [[nodiscard]] Setting setting() const { return setting_; }
  [[nodiscard]] const Precision& precision() const { return precision_; }
  [[nodiscard]] bool real() const { return setting_ == Setting::real; }
  SeriesOut scratch(std::size_t index, std::size_t size);

  void multiply(Ball& out, const Ball& a, const Ball& b, std::size_t k) const;
  void divide(Ball& out, const Ball& a, const Ball& b, std::size_t k) const;
  void add(Ball& out, const Ball& a, const Ball& b, std::size_t k) const;
  void convolve(Ball& out, Series a, Series b, std::size_t first, std::size_t last,
                std::size_t k) const;

  void add_or_subtract(SeriesOut out, Series a, Series b, bool subtract) const;
  void multiply(SeriesOut out, Series a, Series b) const;
  void divide(SeriesOut out, Series a, Series b);
  void integer_power(SeriesOut out, Series a, std::int64_t exponent);
  void square_root_tail(SeriesOut out, Series a);

  Series scaled_by_index(Series a);
  void chain(Ball& out, Series weighted, Series slope, std::size_t k) const;
  /// For b' = slope * a'.
  void chain_tail(SeriesOut out, Series a, Series slope);
  void exponential_tail(SeriesOut out, Series a);
  void quotient_tail(SeriesOut out, Series a, Series denominator);

 private:
  Setting setting_ = Setting::real;
  Precision precision_;
  std::array<std::vector<Ball>, 5> scratch_;
  Ball term_;
};

}  // namespace multizero::detail
