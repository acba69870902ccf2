#pragma once

#include <cstdint>
#include <optional>

#include "proof/root.hpp"

namespace multizero::detail {

/// The two ends of an interval, as real balls.
struct Ends {
  Ball low{};
  Ball high{};
};

enum class Place : std::uint8_t { inside, boundary, outside };

struct Circle {
  Ball centre{};
  Ball radius{};
  long bits = 64;  ///< For distances from the centre.
};

/// A closed interval, which has 0 for both imaginary ends, or a closed rectangle.
struct Bounds {
  Ends real{};
  Ends imag{};
  /// If set, only what lies on or in it belongs to the region.
  std::optional<Circle> circle{};

  [[nodiscard]] bool is_real() const { return imag.low.is_zero() && imag.high.is_zero(); }
  /// `boundary` unless all of the ball is proved to be on one side.
  [[nodiscard]] Place place_of(const Ball& ball) const;
  [[nodiscard]] Place place_of(const Discs& discs) const;
  /// A box that holds the region, with a short centre.
  [[nodiscard]] Ball enclosure(long bits) const;
};

/// Whether a second proof is about the very zeros of the first.
bool has_same_zeros(const RootFacts& closer, const RootFacts& first);

}  // namespace multizero::detail
