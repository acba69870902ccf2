#pragma once

#include <optional>

#include "formula/system_evaluator.hpp"

// The kinds of step that a walk on a system can take.
namespace multizero::detail {

/// log2 of the size of each variable or equation
using LogScales = std::vector<double>;

/// log2 of the 2-norm, with each component in units of its scale. It is infinite for a vector that
/// is not finite.
double log_norm(const Balls& vector, const LogScales& scales);
/// The same for the radii.
double log_blur(const Balls& vector, const LogScales& scales);

/// The inner product of the midpoints in those units, with a conjugated.
Ball scaled_product(const Balls& a, const Balls& b, const LogScales& scales, long bits);

/// a + factor * b
Balls combined(const Balls& a, const Ball& factor, const Balls& b, long bits);

/// The midpoints of the polynomials at t
Balls point_on(const Arc& path, const Ball& t, long bits);

/// log2 of about the distance from 0 to the series' nearest zero. It is -infinity if the series may
/// vanish at 0, and infinity if it may be constant.
double log_zero_distance(const Balls& series);

/// The size of each equation: its value, and how much it changes as the variables move by theirs.
LogScales equation_scales(const Balls& values, const SparseMatrix& jacobian,
                          const LogScales& variables);

/// Algorithm 1 of the paper at depth 1, from Newton's step w, the one before, and the last move.
std::optional<Balls> anderson_step(const Balls& w, const Balls& last_w, const Balls& last_move,
                                   const LogScales& scales, long bits);

/// Newton's step w in the logarithm of each real variable whose sign it would change. Empty if
/// there is none.
std::optional<Balls> sign_keeping_step(const Balls& x, const Balls& w, long bits);

/// Levenberg and Marquardt's steps, which minimise |f + J d|^2 + mu |d|^2 in scaled units.
class DampedSteps {
 public:
  DampedSteps(const Balls& values, const SparseMatrix& jacobian, const LogScales& equations,
              LogScales variables, long bits);

  [[nodiscard]] Balls with(double log_mu, SystemEvaluator& f) const;

 private:
  LogScales variables_;
  long bits_;
  SparseMatrix normal_;
  Balls gradient_;
};

}  // namespace multizero::detail
