#pragma once

#include <vector>

#include "formula/ball_evaluator.hpp"

namespace multizero::detail {

/// A function of t and of up to two outer values, on balls.
class Integrand {
 public:
  struct Sample {
    /// Holds the values at the points that have one.
    Ball value{};
    /// As a function of t and the outer values together.
    Defect defect = Defect::singular;
    /// Whether for each t it is analytic in the outer values that move.
    bool is_smooth_in_outer = false;
  };

  /// Node `body` of `tape`, where variable 0 is t.
  Integrand(const Tape& tape, NodeId body, bool complex);

  /// Says which outer values depend on the unknown.
  void set_moving(std::span<const Operand> outer);
  /// A quotient 0/0 is taken by its limit at 0 and at those `ends` that are exact.
  void set_outer(Series outer, Series ends, long bits);

  Sample at(const Ball& t);
  /// Empty unless it is analytic on the ball. Only for an integrand without outer values.
  std::optional<std::vector<Ball>> jet_at(const Ball& t, std::size_t terms);

 private:
  [[nodiscard]] Operand operand(NodeId id) const;
  void compute(NodeId id, const Ball& t);
  std::optional<Ball> cancelled_quotient(const Node& node, const Ball& t);

  Tape tape_;
  NodeId root_;
  bool complex_;
  BallEvaluator series_;
  Plan plan_;
  std::vector<NodeId> order_;
  TapeArithmetic real_arithmetic_;
  TapeArithmetic complex_arithmetic_;
  std::vector<bool> moves_;
  std::vector<Sample> samples_;
  std::vector<Ball> outer_;
  std::vector<Ball> special_points_;
  long bits_ = 0;
};

}  // namespace multizero::detail
