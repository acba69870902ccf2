#pragma once

#include <optional>

#include "formula/system_evaluator.hpp"

// Krawczyk's test, with parameters. docs/guarantees.md has the argument.
namespace multizero::detail {

/// The proof that a block's equations F fix its variables u on a polydisc. Every equation of the
/// system is analytic there. For each value t of the other variables in their discs, F has exactly
/// one zero u in the block's discs, and it is regular, and so analytic in t.
class FixedBlock {
 public:
  /// The polydisc is around the exact `centre`. Its radii are those given, all positive, except
  /// that the block's may grow. `residual` bounds each equation at the centre.
  static std::optional<FixedBlock> prove(SystemEvaluator& f, const Block& block,
                                         const Balls& centre, const Mags& residual, Mags radii,
                                         long bits);

  /// At a point of the polydisc, `residual` bounds each equation. The result bounds, for each
  /// variable, its distance from the zero with the same t. Empty if no bound is found.
  [[nodiscard]] std::optional<Mags> distance_from_zero(const Mags& residual) const;

  /// Bounds the change of an equation between two points of the polydisc.
  [[nodiscard]] Mag variation(std::size_t equation, const Mags& distance) const;

 private:
  FixedBlock(Block block, std::vector<Balls> inverse)
      : block_(std::move(block)), inverse_(std::move(inverse)) {}

  bool bound_slopes(SystemEvaluator& f, const Balls& centre, const Mags& radii, long bits);
  [[nodiscard]] Mags correction(const Mags& residual) const;
  /// Whether correction + C * radii is less than each radius of the block. If not, they grow.
  bool maps_into_itself(const Mags& correction, Mags& radii) const;

  Block block_;
  /// Y, an exact matrix near the inverse of F_u: for each of the block's rows, a column.
  std::vector<Balls> inverse_;
  /// Of all equations on the polydisc
  SparseMatrix jacobian_;
  /// C, which bounds the Jacobian of u - Y F: for each of the block's variables, a row.
  std::vector<Mags> contraction_;
};

Mags upper_bounds(std::span<const Ball> balls);

}  // namespace multizero::detail
