#pragma once

#include "formula/ball_evaluator.hpp"

namespace multizero::detail {

/// Bounds how far each node of a real formula moves from its value while x moves within `radius` of
/// the real `point`, in the plane. A node with a finite bound is analytic there. `values` must hold
/// the evaluation of `plan` at that point; the bounds then cost a few operations on doubles.
class Variations {
 public:
  /// No bound is less than this, or finite and more than its inverse. So no product of a few of
  /// them leaves the range of a double.
  static constexpr double least = 0x1p-200;

  Variations(const Tape& tape, const BallEvaluator& values, const Plan& plan, const Ball& point,
             double radius);

  [[nodiscard]] double operator[](NodeId id) const { return bounds_[id].variation; }

 private:
  struct Bounds {
    /// Of the absolute value at the point.
    double lower = 0;
    double upper = infinity;
    double variation = infinity;
    bool has_value = false;
  };

  [[nodiscard]] double size_from_operands(const Node& node) const;
  [[nodiscard]] double variation_of(const Node& node, const Bounds& own) const;

  ShortVector<Bounds, 32> bounds_;
};

}  // namespace multizero::detail
