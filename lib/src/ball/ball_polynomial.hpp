#pragma once

#include <vector>

#include "ball/ball.hpp"

namespace multizero::detail {

/// A polynomial by its coefficients, for many evaluations at exact points.
class BallPolynomial {
 public:
  /// From the constant term up; there is at least one.
  explicit BallPolynomial(std::vector<Ball> coefficients);

  [[nodiscard]] const std::vector<Ball>& coefficients() const { return coefficients_; }
  /// About how many multiplications an evaluation takes.
  [[nodiscard]] double cost() const;

  [[nodiscard]] Ball at(const Ball& z, long bits) const;
  /// Its derivative divided by `divisor`, so that Taylor coefficients follow one from another.
  [[nodiscard]] BallPolynomial derivative(long divisor, long bits) const;

 private:
  [[nodiscard]] double sparse_cost() const;
  [[nodiscard]] Ball by_terms(const Ball& z, long bits) const;
  [[nodiscard]] Ball by_blocks(const Ball& z, long bits) const;

  std::vector<Ball> coefficients_;
  /// Of the terms that are not 0, descending
  std::vector<std::size_t> degrees_;
};

}  // namespace multizero::detail
