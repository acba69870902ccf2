#pragma once

#include <optional>

#include "proof/pellet.hpp"

namespace multizero::detail {

/// The radius around a point on which Cauchy's estimate is taken.
Mag wide_radius(const Ball& point);

/// A step to the zero of a Taylor polynomial. Only an evaluation can fill it, and it keeps the
/// bounds that spare the proof an evaluation of its own. docs/guarantees.md has the argument.
class TaylorStep {
 public:
  struct Request {
    /// The zero is that of this derivative of g.
    std::size_t derivative = 0;
    /// The terms of its polynomial, which is the order of convergence.
    std::size_t terms = 2;
    Precision precision{};
    /// Whether to bound g on a wide disc too.
    bool is_last = false;
  };

  /// Leaves the series of g at x in the problem.
  void take(Problem& problem, const Function& g, const Ball& x, const Request& request);

  [[nodiscard]] const Ball& step() const { return step_; }
  /// Encloses x + step.
  [[nodiscard]] const Ball& end() const { return end_; }

  /// What the step shows of g around one exact point.
  class Evidence {
   public:
    /// If there is one, the whole formula is analytic within its radius.
    [[nodiscard]] std::optional<CauchyBound> wide_bound() const;
    /// Whether Pellet's test counts one zero in both discs. They and the bound are around that
    /// point.
    [[nodiscard]] bool counts_one_zero(const Discs& discs, const CauchyBound& cauchy) const;

   private:
    friend class TaylorStep;
    Evidence(const TaylorStep& step, Mag miss) : step_(step), miss_(std::move(miss)) {}

    const TaylorStep& step_;
    /// From the point to every point of the step's end.
    Mag miss_;
  };

  /// Empty if this is no step for g. It must not outlive the step, or be used after the next.
  [[nodiscard]] std::optional<Evidence> evidence(const Function& g, const Ball& centre) const;

 private:
  void solve(Series b, Precision precision);

  std::optional<NodeId> node_;
  Request request_;
  Ball step_;
  Ball end_;
  Mag length_;
  /// Of g itself: bounds on its slope from below, on the last divisor, and on the distance from the
  /// step to the one before, at which that divisor was taken.
  Mag slope_;
  Mag chord_;
  Mag lag_;
  std::optional<CauchyBound> bound_;
};

}  // namespace multizero::detail
