#include "solve/estimate.hpp"

#include <algorithm>
#include <cmath>

#include "search/formula_terrain.hpp"
#include "search/search.hpp"

namespace multizero::detail {

void add_estimate(Terrain& terrain, Root& root) {
  std::optional<double>& estimate = root.multiplicity_estimate;
  const Ball& centre = root.discs().centre;
  const double log_size = centre.is_zero() ? 0 : centre.log2();
  Sampler sampler(terrain, {});
  const auto is_telling = [&] {
    return estimate && std::abs(*estimate - root.facts().multiplicity) < 0.02;
  };
  const Mag& inner = root.discs().inner;
  const double log_nearest =
      inner.is_zero() ? -static_cast<double>(terrain.zero_test_bits()) : inner.log2();
  bool nearest = false;
  for (double bits = 32; !nearest && !is_telling(); bits *= 4) {
    const double log_offset = std::max(log_size - bits, log_nearest);
    nearest = log_offset > log_size - bits;
    for (const double side : {1.0, -1.0}) {
      const Sample sample =
          sampler.at(moved(centre, Ball(side).times_power_of_two(log_offset), steering_bits));
      if (!sample.is_regular()) continue;
      estimate = estimate_multiplicity(root, sample.x, sample.w);
      break;
    }
  }
}

Solution with_estimate(Problem& problem, Root& root, int digits) {
  FormulaTerrain terrain(problem);
  add_estimate(terrain, root);
  return make_solution(root, digits);
}

}  // namespace multizero::detail
