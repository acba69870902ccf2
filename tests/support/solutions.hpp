#pragma once

#include "multizero/solve/solve.hpp"
#include "support/support.hpp"

namespace multizero::test {

/// A time limit so long that no verdict depends on how busy the machine is.
inline constexpr Seconds patience(300);

inline BigComplex value_of(const DecimalComplex& z) { return {Big(z.real), Big(z.imag)}; }

inline BigComplex printed_root(const Solution& solution) {
  return {Big(solution.root), Big(solution.root_imag)};
}

/// One unit of the last digit, if the root has `digits` of them.
inline Big last_unit(const DecimalComplex& root, int digits) {
  const Big size = std::max(abs(Big(root.real)), abs(Big(root.imag)));
  // The nudge keeps a rounded power of ten from counting as just below it.
  return size == 0 ? Big(0)
                   : pow(Big(10), floor(log10(size) + pow(Big(10), -digits - 3)) + 1 - digits);
}

inline Big last_unit(const Solution& solution, int digits) {
  return last_unit(DecimalComplex{solution.root, solution.root_imag}, digits);
}

/// Whether the solution is `root` to all the digits asked for, with that multiplicity.
inline boost::test_tools::assertion_result is_root(const Solution& solution, const BigComplex& root,
                                                   double multiplicity, int digits = 50) {
  boost::test_tools::assertion_result result(
      solution.converged() && solution.digits >= digits &&
      abs(printed_root(solution) - root) <= last_unit(solution, solution.digits) &&
      std::abs(solution.multiplicity - multiplicity) < 1e-12);
  result.message() << solution.root_formula() << " (" << solution.multiplicity << ") against "
                   << root.str(30) << " (" << multiplicity << "): " << solution.message;
  return result;
}

}  // namespace multizero::test
