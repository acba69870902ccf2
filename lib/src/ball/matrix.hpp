#pragma once

#include <span>
#include <vector>

#include "ball/ball.hpp"

namespace multizero::detail {

/// A vector, or a box of vectors.
using Balls = std::vector<Ball>;
using Mags = std::vector<Mag>;

struct MatrixEntry {
  std::size_t column = 0;
  Ball value{};
};

/// By ascending columns. What is missing is exactly zero.
using SparseRow = std::vector<MatrixEntry>;

struct SparseMatrix {
  std::size_t columns = 0;
  std::vector<SparseRow> rows{};
};

/// target -= factor * source
void subtract_multiple(SparseRow& target, const Ball& factor, const SparseRow& source, long bits);

Balls midpoints(std::span<const Ball> box);
bool are_finite(std::span<const Ball> box);
/// Whether every component is finite and may be zero.
bool may_vanish(std::span<const Ball> box);

/// The rows and columns of a square block.
struct Block {
  std::vector<std::size_t> rows{};
  std::vector<std::size_t> columns{};

  [[nodiscard]] std::size_t size() const { return rows.size(); }
  static Block whole(std::size_t size);
};

/// The numbers below `count` that are not among those given, ascending.
std::vector<std::size_t> all_but(std::span<const std::size_t> taken, std::size_t count);

/// Gaussian elimination in balls, with complete pivoting, until no entry is clearly non-zero. Every
/// matrix in the balls is regular on the block of the pivots, so their number bounds its rank from
/// below whatever its scaling. Arb's own stops at the first doubtful column, and is dense.
class Elimination {
 public:
  /// `log_scales` are the sizes of the unknowns, which steer the choice of pivots. With `within`,
  /// pivots come from that block alone.
  Elimination(SparseMatrix matrix, std::span<const double> log_scales, long bits,
              const Block* within = nullptr);

  [[nodiscard]] const Block& block() const { return block_; }
  [[nodiscard]] std::size_t rank() const { return block_.size(); }
  [[nodiscard]] std::vector<std::size_t> other_rows() const;
  [[nodiscard]] std::vector<std::size_t> free_columns() const;

  /// The x for which A x + b vanishes in the block's rows, and whose free components are those of
  /// `x`, or 0 if that is empty.
  [[nodiscard]] Balls cancel(Balls b, Balls x = {}) const;

  /// Of the block, with its rows and columns ascending.
  [[nodiscard]] Ball determinant() const;
  /// Multiplications made so far.
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  struct Step {
    Ball pivot;
    SparseRow rest;  ///< The pivot's row without it
    /// The multiples of that row which were taken from others; `column` is the other row.
    SparseRow multiples;
  };

  std::size_t rows_;
  std::size_t columns_;
  long bits_;
  Block block_;
  std::vector<Step> steps_;
  std::size_t work_ = 0;
};

}  // namespace multizero::detail
