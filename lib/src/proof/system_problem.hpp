#pragma once

#include "formula/system_evaluator.hpp"
#include "proof/problem.hpp"

namespace multizero::detail {

/// A system under study. Evaluations in this thread end at its deadline while it lives.
class SystemProblem {
 public:
  SystemProblem(const std::shared_ptr<const Program>& equations, bool complex, int digits,
                Deadline deadline);

  [[nodiscard]] SystemEvaluator& f() { return f_; }
  [[nodiscard]] std::size_t size() const { return f_.unknowns(); }
  [[nodiscard]] bool is_complex() const { return f_.is_complex(); }
  [[nodiscard]] Deadline deadline() const { return sum_.deadline(); }
  [[nodiscard]] bool is_costly() const { return sum_.is_costly(); }

  /// As Problem's, over all the equations.
  [[nodiscard]] double span() const { return sum_.span(); }
  /// The span of all values on a box that is known to so many bits; see depth.hpp.
  double span_on(const Balls& box, double bits);
  /// The same a little aside, where the terms that vanish at the point show their sizes. It is
  /// infinite if no such place is found.
  double span_beside(const Balls& point, double bits);
  /// The bits of a deep look at that span. Empty if it would take too long.
  [[nodiscard]] std::optional<double> deep_bits(double span) const;

  /// A failure if a constant has no value.
  std::optional<Status> check_constants();

 private:
  TimeLimit limit_;
  Effort effort_;
  SystemEvaluator f_;
  /// The sum of the equations has all their values, so its span is theirs.
  Program sum_program_;
  Problem sum_;
  int digits_;
};

/// With each factor g^k of an equation replaced by g, which has the same zeros.
std::shared_ptr<const Program> without_powers(Program equations);

/// log2 of the size of each component, where one that may be zero counts as 1.
std::vector<double> log_scales_of(std::span<const Ball> box);

/// The exact point, with an error of 2^-bits of each component.
Balls blurred(const Balls& point, double bits, bool complex);

}  // namespace multizero::detail
