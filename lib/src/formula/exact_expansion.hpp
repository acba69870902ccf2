#pragma once

#include <optional>

#include "ball/exact_polynomial.hpp"
#include "multizero/formula/tape.hpp"

namespace multizero::detail {

/// A node multiplied out. Empty unless it is made of variable 0 and fractions by arithmetic alone,
/// or if a degree or the numbers get too large.
std::optional<ExactPolynomial> expand_exactly(const Tape& tape, NodeId root);

}  // namespace multizero::detail
