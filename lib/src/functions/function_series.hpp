#pragma once

#include "ball/series.hpp"
#include "functions/ball_functions.hpp"

namespace multizero::detail {

/// The Taylor series in balls of every operation.
class FunctionSeries : public SeriesArithmetic {
 public:
  /// How many coefficients of the node can be non-zero.
  static std::size_t length(const Node& node, std::size_t a, std::size_t b, std::size_t terms);

  Defect apply(const Node& node, SeriesOut out, Series a, Series b, bool b_varies);

 private:
  void sine_or_cosine(Op op, SeriesOut out, Series a);
  void tangent_tail(Op op, SeriesOut out, Series a);
  void inverse_tail(Op op, SeriesOut out, Series a);
  void power_tail(SeriesOut out, Series a, Series exponent);
  void function_tail(Op op, SeriesOut out, Series a);
};

}  // namespace multizero::detail
