#pragma once

#include <optional>

#include "ball/exact_polynomial.hpp"
#include "multizero/formula/tape.hpp"

namespace multizero::detail {

/// A node multiplied out. Empty unless it is made of variable 0 and fractions by arithmetic alone,
/// or if the numbers get too long. Its degree as written must be modest.
std::optional<ExactPolynomial> expand_exactly(const Tape& tape, NodeId root);

}  // namespace multizero::detail
