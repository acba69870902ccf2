#pragma once

#include <optional>
#include <span>
#include <vector>

#include "ball/ball.hpp"
#include "ball/short_vector.hpp"
#include "multizero/formula/tape.hpp"

namespace multizero::detail {

/// Finds the sums of terms c * x^k on a tape that Horner's rule evaluates faster than the tape.
class PolynomialForms {
 public:
  /// x is the variable of this number. If there is none, nothing suits.
  explicit PolynomialForms(const Tape& tape, std::int64_t variable = 0);

  [[nodiscard]] bool suits_horner(NodeId node) const;

  /// Of a node that does.
  [[nodiscard]] std::int64_t degree(NodeId node) const { return shapes_[node].degree; }

  /// Lowest power first. `constants` holds the value of each constant node.
  [[nodiscard]] std::vector<Ball> coefficients(NodeId node, std::span<const Ball> constants,
                                               long bits) const;

 private:
  struct Shape {
    std::int64_t degree = -1;  ///< Negative if the node is no sum of monomials.
    std::int64_t terms = 1;
    int depth = 0;  ///< Of a monomial's operations.
  };

  [[nodiscard]] Shape shape_of(const Node& node) const;
  [[nodiscard]] Ball monomial_coefficient(NodeId id, std::span<const Ball> constants) const;

  const Tape& tape_;
  std::int64_t variable_;
  ShortVector<Shape, 24> shapes_;
};

}  // namespace multizero::detail
