#include "search/zero_function.hpp"

#include <algorithm>

namespace multizero::detail {
namespace {

/// Whether f is analytic all the way from a point at which it is plainly not 0 to one at which it
/// cannot be told from 0. If that change comes at a singular point, as it does for abs(x) - x, the
/// first point says nothing of the other.
template <std::predicate<Ball> Test>
bool fades_smoothly(Terrain& terrain, Ball plain, Ball faded, Test is_plain) {
  constexpr double resolution = 48;
  constexpr int most_halvings = 1200;
  for (int count = 0; count < most_halvings; ++count) {
    const Ball between = plain.hull(faded, 2 * whole_bits(resolution));
    if (!terrain.is_singular_at(between)) return true;
    if (between.radius().log2() < std::max(between.log2(), 0.0) - resolution) return false;
    const Ball middle = between.midpoint();
    (is_plain(middle) ? plain : faded) = middle;
  }
  return true;
}

}  // namespace

bool seems_identically_zero(Terrain& terrain, const Ball& x, const Factor* part) {
  const long bits = whole_bits(256 + (2 * terrain.span()));
  const auto value_at = [&](const Ball& y) { return terrain.read(y, bits, part).value; };
  const auto is_plain = [&](const Ball& y) { return value_at(y).excludes_zero(); };
  // By the identity theorem, one such point shows that an analytic f is not 0. Features are likely
  // at the scales of 1 and of x.
  std::vector<Ball> faded{x};
  for (const Ball& scale : {Ball(1), x.real_part()}) {
    for (const double factor : {0.73, -0.73, 0.011, -0.011, 5.9, -5.9, 47.0, -47.0}) {
      const Ball y = (scale * Ball(factor)).midpoint();
      const Ball value = value_at(y);
      if (value.excludes_zero() && fades_smoothly(terrain, y, x, is_plain)) return false;
      // An exact 0 may come from a piece, which says nothing of x.
      if (value.is_finite() && !value.excludes_zero() && !value.is_zero()) faded.push_back(y);
    }
  }
  // Far out, a deep look can take millions of bits, so the first point that needs few is taken.
  constexpr long many_bits = 100'000;
  std::optional<std::pair<long, Ball>> cheapest;
  for (const Ball& y : faded) {
    const std::optional<long> deep = terrain.deep_look_bits(y, part);
    if (deep && (!cheapest || *deep < cheapest->first)) cheapest = {*deep, y};
    if (cheapest && cheapest->first < many_bits) break;
  }
  return cheapest && !terrain.read(cheapest->second, cheapest->first, part).value.excludes_zero();
}

}  // namespace multizero::detail
