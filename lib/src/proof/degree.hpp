#pragma once

#include <vector>

#include "proof/root_set.hpp"

namespace multizero::detail {

/// For each node, a bound on its degree, or -1 if it is not written as a polynomial.
std::vector<double> formal_degrees(const Tape& tape);

/// What the coefficients of a polynomial say of its roots before any search.
class Polynomial {
 public:
  /// Throws an InputError if the degree is past the limit.
  explicit Polynomial(Problem& problem);

  /// For each factor, lowest power first, without the leading ones that cannot be told from zero.
  [[nodiscard]] const std::vector<std::vector<Ball>>& coefficients() const { return coefficients_; }
  /// Of the polynomial with those coefficients.
  [[nodiscard]] double degree() const { return degree_; }
  [[nodiscard]] const Mag& root_bound() const { return bound_; }

  /// Whether these are proved to be all its roots.
  [[nodiscard]] bool is_exhausted_by(const RootSet& roots) const;

 private:
  std::vector<std::vector<Ball>> coefficients_;
  double degree_ = 0;
  bool degree_is_certain_ = true;
  Mag bound_;
};

}  // namespace multizero::detail
