#pragma once

#include <map>
#include <vector>

#include "ball/budget.hpp"
#include "ball/short_vector.hpp"
#include "formula/polynomial_form.hpp"
#include "formula/tape_arithmetic.hpp"

namespace multizero::detail {

/// The varying nodes to compute, in order.
using Plan = std::vector<NodeId>;

/// Encloses the Taylor coefficients of a tape's nodes at every point of a ball.
class BallEvaluator {
 public:
  /// Which variables have a series: the first is for `evaluate`, and all for `evaluate_along`.
  enum class Variables : bool { first_moves, all_move };

  /// The tape must outlive the evaluator. Constants start at `bits` and follow the precision up.
  BallEvaluator(const Tape& tape, bool complex, long bits,
                Variables variables = Variables::first_moves);

  [[nodiscard]] Plan plan(NodeId root) const;

  /// The series are in variable 0. Any further variables have the `others` as their values.
  void evaluate(const Plan& plan, const Ball& x, std::size_t terms, Precision precision,
                Series others = {});
  /// Each variable is the given series.
  void evaluate_along(const Plan& plan, std::span<const Series> variables, std::size_t terms,
                      Precision precision);
  /// A node's derivative by one of its operands, on the values of the last evaluation.
  Ball slope(NodeId id, NodeId operand);

  /// Of the last evaluation, for a node of its plan or a constant.
  [[nodiscard]] Series series(NodeId node) const {
    if (!tape_[node].varies) return {&constants_[node], 1};
    return {store_.data() + places_[node].offset, places_[node].length};
  }
  [[nodiscard]] const Ball& coefficient(NodeId node, std::size_t j) const {
    const Series coefficients = series(node);
    return j < coefficients.size() ? coefficients[j] : zero_;
  }
  [[nodiscard]] Defect defect(NodeId node) const { return places_[node].defect; }
  /// Whether the node is evaluated by Horner's rule, without its operands.
  [[nodiscard]] bool is_polynomial(NodeId node) const { return forms_.suits_horner(node); }
  [[nodiscard]] std::int64_t degree(NodeId polynomial) const { return forms_.degree(polynomial); }
  /// The node as it is computed: a constant exponent that comes out exactly whole, such as sqrt(4),
  /// has no branch point.
  [[nodiscard]] Node operation(NodeId id) const;
  /// Whether some value overflowed or underflowed even Arb's practical range.
  [[nodiscard]] bool left_range() const { return left_range_; }

 private:
  struct Place {
    std::size_t offset = 0;
    std::size_t length = 1;
    Defect defect = Defect::none;
  };

  /// Which evaluation the places are for.
  struct Layout {
    NodeId root = 0;
    std::size_t terms = 0;
    std::size_t balls = 0;
  };

  void compute_constants(long bits);
  void prepare(const Plan& plan, std::size_t terms, Precision precision, bool is_real);
  template <std::invocable<const Node&, SeriesOut> Leaf>
  void run(const Plan& plan, const Ball& x, Leaf leaf);
  void lay_out(const Plan& plan, std::size_t terms, long bits);
  const Operands& operands_of(const Node& node);
  /// Returns the node's own defect.
  Defect compute(const Node& node, SeriesOut out, const Operands& operands);
  const std::vector<Ball>& polynomial(NodeId node);

  const Tape& tape_;
  bool complex_;
  Variables variables_;
  PolynomialForms forms_;
  TapeArithmetic arithmetic_;
  long constant_bits_ = 0;
  ShortVector<Ball, 24> constants_;
  std::map<NodeId, std::vector<Ball>> polynomials_;
  ShortVector<Place, 24> places_;
  Layout layout_;
  ShortVector<Ball, 40> store_;
  bool store_is_real_ = true;
  bool left_range_ = false;
  bool constant_left_range_ = false;
  Operands operands_;
  Ball zero_;
};

}  // namespace multizero::detail
