#pragma once

#include <cstdint>
#include <vector>

#include "search/terrain.hpp"

namespace multizero::detail {

/// The bits of a Newton step or a probe's offset that steering needs: about those of a double.
inline constexpr double steering_bits = 48;

/// Past 2^(2^24), or below its reciprocal, x is out of the range of any formula's numbers.
inline constexpr double log_x_range = 0x1p24;

/// f and the Newton step w = -f/f' at an exact point.
struct Sample {
  enum class Kind : std::uint8_t {
    regular,
    zero,        ///< f cannot be told from zero.
    stationary,  ///< f is known, but f' is zero or has no value.
    undefined,
    out_of_range,
  };

  Kind kind = Kind::undefined;
  Ball x{};
  Ball w{};
  double log_f = 0;
  int sign = 0;   ///< Of a real f.
  long bits = 0;  ///< The precision that it took.

  [[nodiscard]] bool is_regular() const { return kind == Kind::regular; }
  [[nodiscard]] bool has_value() const { return is_regular() || kind == Kind::stationary; }
};

/// Samples f with the known roots divided out, raising the precision wherever f cancels.
class Sampler {
 public:
  Sampler(Terrain& terrain, std::vector<const RootFacts*> known_roots)
      : terrain_(terrain), known_roots_(std::move(known_roots)) {}

  /// w has `accuracy` correct bits.
  Sample at(const Ball& x, double accuracy = steering_bits);

  /// Whether a disc overlaps that of a known root.
  [[nodiscard]] bool is_known(const Ball& centre, const Mag& radius) const;

  /// Whether f cannot be told from zero to one side of x, and so probably on a whole stretch.
  bool vanishes_beside(const Ball& x);
  /// Whether f seems to be the zero function on such a stretch. The test is costly, so once it has
  /// failed, later calls return false at once.
  bool is_zero_function_at(const Ball& x);

  /// From now on, samples one factor of f, or f itself for null. Alone, a factor is free of the
  /// tails and minima that the others bring.
  void focus_on(const Factor* factor) { focus_ = factor; }
  [[nodiscard]] bool is_focused() const { return focus_ != nullptr; }

  [[nodiscard]] Terrain& terrain() const { return terrain_; }

 private:
  void deflate(Sample& sample, Ball& slope) const;

  Terrain& terrain_;
  std::vector<const RootFacts*> known_roots_;
  const Factor* focus_ = nullptr;
  bool may_be_zero_function_ = true;
  double cancellation_ = 0;  ///< The bits that the last sample lost.
};

}  // namespace multizero::detail
