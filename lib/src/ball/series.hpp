#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "ball/ball.hpp"
#include "ball/short_vector.hpp"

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

/// Each coefficient after number `last_full` has `drop` bits fewer than the one before, since
/// higher ones usually matter less.
struct Precision {
  slong bits = 64;
  slong drop = 0;
  std::size_t last_full = 0;

  [[nodiscard]] slong of(std::size_t j) const {
    if (j <= last_full) return bits;
    return std::max(bits - (static_cast<slong>(j - last_full) * drop), std::min<slong>(bits, 64));
  }
  /// For a series whose coefficient j serves number j + 1.
  [[nodiscard]] Precision of_slope() const {
    return {of(1), drop, std::max<std::size_t>(last_full, 1) - 1};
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

  [[nodiscard]] Setting setting() const { return setting_; }
  [[nodiscard]] const Precision& precision() const { return precision_; }
  [[nodiscard]] bool real() const { return setting_ == Setting::real; }
  SeriesOut scratch(std::size_t index, std::size_t size);

  void multiply(Ball& out, const Ball& a, const Ball& b, std::size_t k) const;
  void divide(Ball& out, const Ball& a, const Ball& b, std::size_t k) const;
  void multiply_by(Ball& out, const Ball& a, std::size_t factor, std::size_t k) const;
  /// In place, and at the precision of coefficient k.
  void divide_by_index(Ball& out, std::size_t k) const;
  void add(Ball& out, const Ball& a, const Ball& b, std::size_t k) const;
  void convolve(Ball& out, Series a, Series b, std::size_t first, std::size_t last,
                std::size_t k) const;

  void add_or_subtract(SeriesOut out, Series a, Series b, bool subtract) const;
  void multiply(SeriesOut out, Series a, Series b) const;
  void square(SeriesOut out, Series a) const;
  void divide(SeriesOut out, Series a, Series b);
  void integer_power(SeriesOut out, Series a, std::int64_t exponent);
  void square_root_tail(SeriesOut out, Series a);

  Series scaled_by_index(Series a);
  void chain(Ball& out, Series weighted, Series slope, std::size_t k) const;
  /// For b' = slope * a'.
  void chain_tail(SeriesOut out, Series a, Series slope);
  void exponential_tail(SeriesOut out, Series a);
  void quotient_tail(SeriesOut out, Series a, Series denominator);

  /// The last exponential at a high precision, from which another of the same evaluation may
  /// follow.
  struct Exponential {
    Ball argument;
    Ball value;
  };
  std::optional<Exponential>& last_exponential() { return last_exponential_; }

 private:
  Setting setting_ = Setting::real;
  Precision precision_;
  std::array<ShortVector<Ball, 6>, 4> scratch_;
  Ball term_;
  std::optional<Exponential> last_exponential_;
};

}  // namespace multizero::detail
