#pragma once

#include "proof/implicit_curve.hpp"
#include "search/derived_systems.hpp"
#include "search/system_walk.hpp"

namespace multizero::detail {

/// Doubles the digits of a system's root with each step, at a precision that grows with them.
class SystemPolisher {
 public:
  struct Limits {
    int deflations = 0;
    std::size_t order = 0;
  };

  /// By Newton's method, as if the root were regular.
  SystemPolisher(SystemEvaluator& f, const Approach& approach);

  /// For the singular root that the approach's box seems to hold. The system is deflated until its
  /// corank is 1 at most; a root of order m on the curve that then remains is a simple zero of
  /// derivative m - 1. Empty if the limits do not suffice.
  static std::optional<SystemPolisher> singular(SystemEvaluator& f, const Approach& approach,
                                                Limits limits, GenericNumbers& numbers);

  /// Whether every component now has that many bits, or is 0 as far as they show.
  bool refine(double bits);

  [[nodiscard]] Balls x() const;
  /// About the highest derivative of the equations that the steps use
  [[nodiscard]] std::size_t order() const { return deflations_ + (curve_ ? curve_->order : 1); }

 private:
  /// An equation outside the block, and the order of its zero on the block's curve
  struct CurveOrder {
    std::size_t order = 0;
    std::size_t equation = 0;
  };

  void deflate(const Elimination& slopes, Balls& box, GenericNumbers& numbers);
  std::optional<CurveOrder> leading_term(double log_reach, std::size_t most, long bits);
  /// Empty if the Jacobian cannot be told from a singular one.
  std::optional<Balls> newton_step(long bits);
  std::optional<Balls> step_along_curve(const Balls& correction, long bits);
  [[nodiscard]] bool is_settled(const Balls& step, double bits) const;
  void take(const Balls& step, bool is_clear, long bits);

  std::size_t unknowns_;
  SystemEvaluator* f_;
  std::unique_ptr<SystemEvaluator> deflated_;
  std::size_t deflations_ = 0;
  std::optional<Block> block_;
  std::optional<CurveOrder> curve_;
  /// With the variables of the deflations
  Balls x_;
  LogScales scales_;
  double depth_;
  double spare_bits_;
};

}  // namespace multizero::detail
