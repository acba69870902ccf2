#pragma once

#include <complex>
#include <optional>
#include <string>

#include "multizero/formula/tape.hpp"

// The value of a function or an integral for a bare run: from Arb, rounded.
namespace multizero::detail {

struct ComplexText {
  std::string real;
  std::string imag;
};

/// To `digits` digits; empty where it has no finite value. Text suits every scalar type.
std::optional<ComplexText> special_value(const Tape& tape, const Node& node,
                                         const PerOperand<ComplexText>& operands, bool complex,
                                         int digits);

/// The same in doubles; NaN where it has no value.
std::complex<double> special_value(const Tape& tape, const Node& node,
                                   const PerOperand<std::complex<double>>& operands, bool complex);

}  // namespace multizero::detail
