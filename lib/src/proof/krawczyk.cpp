#include "proof/krawczyk.hpp"

#include <algorithm>

#include "proof/system_problem.hpp"

namespace multizero::detail {

Mags upper_bounds(std::span<const Ball> balls) {
  Mags bounds(balls.size());
  std::ranges::transform(balls, bounds.begin(), &Ball::upper);
  return bounds;
}

std::optional<FixedBlock> FixedBlock::prove(SystemEvaluator& f, const Block& block,
                                            const Balls& centre, const Mags& residual, Mags radii,
                                            long bits) {
  // Y may be any matrix: a poor one only fails the test.
  f.values(centre, bits);
  const Elimination elimination(f.jacobian(), log_scales_of(centre), bits, &block);
  if (elimination.rank() < block.size()) return std::nullopt;
  std::vector<Balls> inverse;
  for (const std::size_t row : block.rows) {
    Balls unit(f.equations());
    unit[row] = Ball(-1);
    inverse.push_back(midpoints(elimination.cancel(std::move(unit))));
  }
  FixedBlock proof(block, std::move(inverse));
  const Mags correction = proof.correction(residual);
  constexpr int most_boxes = 4;
  constexpr int most_growths = 12;
  for (int box = 0; box < most_boxes; ++box) {
    if (!proof.bound_slopes(f, centre, radii, bits)) break;
    if (proof.maps_into_itself(correction, radii)) return proof;
    // The old bounds say how large a box to try next, and prove nothing of it.
    for (int growth = 0; !proof.maps_into_itself(correction, radii); ++growth) {
      if (growth == most_growths) return std::nullopt;
    }
  }
  return std::nullopt;
}

bool FixedBlock::bound_slopes(SystemEvaluator& f, const Balls& centre, const Mags& radii,
                              long bits) {
  Balls box = centre;
  for (std::size_t j = 0; j < box.size(); ++j) box[j].widen(radii[j], true);
  f.values(box, bits);
  if (!f.is_analytic()) return false;
  jacobian_ = f.jacobian();
  for (const SparseRow& row : jacobian_.rows) {
    if (!std::ranges::all_of(row, &Ball::is_finite, &MatrixEntry::value)) return false;
  }
  contraction_.clear();
  for (const std::size_t variable : block_.columns) {
    TimeLimit::check();
    Balls row(box.size());
    row[variable] = Ball(-1);
    for (std::size_t k = 0; k < block_.size(); ++k) {
      const Ball& weight = inverse_[k][variable];
      if (weight.is_zero()) continue;
      for (const auto& [column, slope] : jacobian_.rows[block_.rows[k]])
        row[column].add_product(weight, slope, bits);
    }
    contraction_.push_back(upper_bounds(row));
  }
  return true;
}

/// |Y| times the residual, for each of the block's variables.
Mags FixedBlock::correction(const Mags& residual) const {
  Mags sums(block_.size());
  for (std::size_t k = 0; k < block_.size(); ++k) {
    for (std::size_t i = 0; i < block_.size(); ++i)
      sums[i] += inverse_[k][block_.columns[i]].upper() * residual[block_.rows[k]];
  }
  return sums;
}

bool FixedBlock::maps_into_itself(const Mags& correction, Mags& radii) const {
  bool holds = true;
  for (std::size_t i = 0; i < block_.size(); ++i) {
    Mag image = correction[i];
    for (std::size_t j = 0; j < radii.size(); ++j) image += contraction_[i][j] * radii[j];
    Mag& radius = radii[block_.columns[i]];
    // Only `distance_from_zero` has radii of 0, and it needs no strict inequality.
    if (image < radius || image.is_zero()) continue;
    holds = false;
    radius = image.times_power_of_two(1);
  }
  return holds;
}

/// The distances d satisfy d <= correction + C d, and the powers of C tend to 0. So any e with
/// correction + C e <= e bounds them.
std::optional<Mags> FixedBlock::distance_from_zero(const Mags& residual) const {
  if (!std::ranges::all_of(residual, &Mag::is_finite)) return std::nullopt;
  const Mags first = correction(residual);
  Mags distance(jacobian_.columns);
  for (std::size_t round = 0; round < 12 + std::min<std::size_t>(block_.size(), 50); ++round) {
    if (maps_into_itself(first, distance)) return distance;
  }
  return std::nullopt;
}

Mag FixedBlock::variation(std::size_t equation, const Mags& distance) const {
  Mag sum;
  for (const auto& [column, slope] : jacobian_.rows[equation])
    sum += slope.upper() * distance[column];
  return sum;
}

}  // namespace multizero::detail
