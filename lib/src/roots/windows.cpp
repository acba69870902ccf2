#include "roots/windows.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

Windows::Windows(Survey& survey, const Ball& origin, double log_reach)
    : survey_(survey),
      origin_(origin.midpoint()),
      sides_{{{-1, survey.bounds().real.low, origin_, std::ceil(log_reach)},
              {1, survey.bounds().real.high, origin_, std::ceil(log_reach)}}} {}

void Windows::extend(Side& side) {
  side.edge.set_sum(origin_, Ball(side.direction).times_power_of_two(side.log_reach), exact_bits);
  side.is_done =
      !(side.direction < 0 ? side.end.is_below(side.edge) : side.edge.is_below(side.end));
  if (side.is_done) side.edge = side.end;
  side.roots_before = survey_.roots().size();
  // Each is twice as long as the last at the usual scales, and many times at the others.
  side.log_reach += std::max(std::floor(std::abs(side.log_reach) / 16), 1.0);
}

std::optional<Ends> Windows::next() {
  if (!std::exchange(has_begun_, true)) {
    for (Side& side : sides_) extend(side);
    return reached();
  }
  // Well past the range of doubles, and past the sizes that the formula and the start spell out.
  const double log_farthest = 4096 + (2 * survey_.problem().span()) + std::max(origin_.log2(), 0.0);
  while (!is_exhausted()) {
    const bool goes_up =
        sides_[0].is_done || (!sides_[1].is_done && sides_[1].log_reach <= sides_[0].log_reach);
    Side& side = sides_[goes_up ? 1 : 0];
    if (!side.end.is_finite()) {
      // While roots keep coming, the attempt at a proof would be wasted.
      side.is_done = side.roots_before == survey_.roots().size() &&
                     side.edge.sign() == side.end.sign() && survey_.has_no_root_beyond(side.edge);
      if (side.is_done) continue;
      if (side.log_reach > log_farthest) break;
    }
    const Ball inner = side.edge;
    extend(side);
    return goes_up ? Ends{inner, side.edge} : Ends{side.edge, inner};
  }
  return std::nullopt;
}

}  // namespace multizero::detail
