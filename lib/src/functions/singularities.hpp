#pragma once

#include <cstdint>
#include <optional>

#include "ball/range.hpp"
#include "ball/series.hpp"

// Where a function is analytic, and where a real one has values.
namespace multizero::detail {

/// In rising order, so that an expression has the largest defect of its parts.
enum class Defect : std::uint8_t {
  none,       ///< Analytic on the whole ball.
  singular,   ///< The ball may touch a pole, a branch cut, a kink or the edge of the domain.
  undefined,  ///< It has no value anywhere on the ball.
};

/// At which points of a set something has a value; in rising order of doubt, like Defect.
enum class Domain : std::uint8_t {
  all,   ///< At every point, and it is continuous on the set.
  some,  ///< Perhaps not at every point, or it may jump.
  none,
};

/// Where a function is evaluated.
struct Site {
  const Ball& z;
  /// Its other arguments, in the order in which they are written.
  Series parameters;
  Setting setting;
  long bits;
};

/// What a function does at a singular point.
enum class AtPoint : std::uint8_t {
  value,  ///< It has one, which is its limit along the real axis.
  no_value,
  unknown,
};

/// What a real function does along a cut.
enum class OnCut : std::uint8_t {
  undefined,
  real,  ///< It has a real branch there, as the cube root does, and that is analytic.
  unknown,
};

/// A cut from a branch point along the real axis.
struct Cut {
  double from;
  AtPoint at_end;
  OnCut along = OnCut::undefined;
  /// Replaces `from` if the branch point is not a double.
  Ball (*exactly_from)(long bits) = nullptr;
};

/// Poles at the whole numbers from `least` to `most`.
struct Poles {
  double least;
  double most;
  /// `unknown` if they may cancel.
  AtPoint at_each = AtPoint::no_value;
};

/// For all the parameters in their balls: the function is analytic in z and in the parameters,
/// except where this says otherwise.
struct Singularities {
  std::optional<Cut> leftwards{};
  std::optional<Cut> rightwards{};
  std::optional<Poles> poles{};
  /// Cuts from i upwards and from -i downwards.
  bool has_imaginary_cuts = false;
  /// Poles that are told from the enclosure alone, which no pole leaves finite.
  bool has_unlisted_poles = false;
  bool is_nowhere_analytic = false;
  /// Other than `none` if the parameters alone leave the function without a known value.
  Defect of_parameters = Defect::none;

  /// Leaves out unlisted poles.
  [[nodiscard]] Defect defect_at(const Site& site) const;
  /// Whether z is exactly a point at which there is no value.
  [[nodiscard]] bool has_no_value_at(const Ball& z) const;
  /// Where a real function has values, leaving out unlisted poles. Cuts `z` down to its domain.
  [[nodiscard]] Domain restrict(Range& z) const;
};

/// A cut that is gone if `parameter` is a whole number from `least` to `most`.
std::optional<Cut> unless_whole(Cut cut, const Ball& parameter, double least = -infinity,
                                double most = infinity);

/// Whether it is exactly one whole number from `least` to `most`.
bool is_whole(const Ball& number, double least = -infinity, double most = infinity);

/// What z^exponent does at 0.
AtPoint power_at_zero(const Ball& exponent);

}  // namespace multizero::detail
