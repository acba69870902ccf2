#include "roots/undecided.hpp"

#include <algorithm>
#include <cmath>

#include "proof/rounding.hpp"

namespace multizero::detail {

namespace {

/// Joins pieces that touch. Very many become their common hull.
std::vector<Ball> merged(std::vector<Ball> pieces) {
  constexpr std::size_t most_hulls = 200;
  std::ranges::sort(pieces, [](const Ball& a, const Ball& b) { return a.compare(b) < 0; });
  std::vector<Ball> hulls;
  for (const Ball& piece : pieces) {
    auto touching =
        std::ranges::find_if(hulls, [&](const Ball& hull) { return hull.overlaps(piece); });
    if (touching == hulls.end() && hulls.size() < most_hulls) {
      hulls.push_back(piece);
      continue;
    }
    if (touching == hulls.end()) --touching;
    *touching = touching->hull(piece, bits_for(piece));
  }
  return hulls;
}

Interval describe_side(const Ball& side, const Ends& ends) {
  const long bits = side.length() + 128;
  Ends shown{side.lower_end(bits), side.upper_end(bits)};
  if (shown.low.is_below(ends.low)) shown.low = ends.low;
  if (ends.high.is_below(shown.high)) shown.high = ends.high;
  const double resolution =
      std::max(shown.low.log2(), shown.high.log2()) - (shown.high - shown.low).log2();
  const int digits = std::isfinite(resolution)
                         ? 4 + static_cast<int>(std::max(resolution, 0.0) / bits_per_digit)
                         : 4;
  return {bound_to_string(shown.low, digits, false), bound_to_string(shown.high, digits, true)};
}

}  // namespace

std::vector<Box> describe_pieces(std::vector<Ball> pieces, const Bounds& bounds) {
  std::vector<Box> boxes;
  for (const Ball& piece : merged(std::move(pieces))) {
    boxes.push_back({describe_side(piece.real_part(), bounds.real),
                     describe_side(piece.imag_part(), bounds.imag)});
  }
  return boxes;
}

}  // namespace multizero::detail
