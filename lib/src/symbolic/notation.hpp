#pragma once

#include <span>

#include "symbolic/ring.hpp"

namespace multizero::detail::symbolic {

/// Factored, with each sum collected by the Taylor coefficients of f.
Expression written(const Exact& x);

/// constant * e_k^a * e_{k-1}^b * ...
struct Term {
  /// Empty if the errors stand in the constant.
  std::vector<Rational> exponents;
  Exact constant;
};

Expression written(std::span<const Term> terms);

}  // namespace multizero::detail::symbolic
