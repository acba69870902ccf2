#pragma once

#include <map>
#include <memory>

#include "functions/function_series.hpp"
#include "multizero/formula/tape.hpp"

namespace multizero::detail {

class Integral;

/// The Taylor series in balls of every operation of a tape.
class TapeArithmetic : public FunctionSeries {
 public:
  /// The tape must outlive it.
  TapeArithmetic(const Tape& tape, bool complex) : tape_(tape), complex_(complex) {}

  /// As `apply`, which knows no integrals.
  Defect evaluate(const Node& node, SeriesOut out, const Operands& operands) {
    return node.op == Op::integral ? integrate(node, out, operands) : apply(node, out, operands);
  }

 private:
  Defect integrate(const Node& node, SeriesOut out, const Operands& operands);

  const Tape& tape_;
  bool complex_;
  std::map<std::int64_t, std::shared_ptr<Integral>> integrals_;
};

}  // namespace multizero::detail
