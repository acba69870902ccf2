#pragma once

#include <deque>
#include <vector>

#include "proof/polynomial_part.hpp"
#include "proof/root_set.hpp"

namespace multizero::detail {

/// For each node, a bound on its degree, or -1 if it is not written as a polynomial.
std::vector<double> formal_degrees(const Tape& tape);

/// A polynomial f, taken apart before any search.
class Polynomial {
 public:
  /// Throws an InputError if the degree is past the limit.
  explicit Polynomial(Problem& problem);

  [[nodiscard]] const std::deque<PolynomialPart>& parts() const { return parts_; }
  /// If not, the parts lack leading terms that cannot be told from zero.
  [[nodiscard]] bool has_certain_degree() const { return has_certain_degree_; }

  /// Whether these are proved to be all its roots.
  [[nodiscard]] bool is_exhausted_by(const RootSet& roots) const;

 private:
  struct ExactFactor {
    ExactPolynomial value;
    double exponent = 0;
    PolynomialPart::Written written{};
  };

  void add_inexact(Problem& problem, const Factor& g, std::size_t degree,
                   std::vector<ExactFactor>& exact);
  static void make_coprime(std::vector<ExactFactor>& factors);

  Pool<BallEvaluator> evaluators_;
  std::deque<PolynomialPart> parts_;
  double degree_ = 0;
  bool has_certain_degree_ = true;
};

}  // namespace multizero::detail
