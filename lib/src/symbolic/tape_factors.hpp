#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ball/budget.hpp"
#include "multizero/formula/compiled_method.hpp"
#include "multizero/symbolic/error_equation.hpp"

namespace multizero::detail::symbolic {

struct TapeFactor {
  NodeId node = 0;
  long times = 0;        ///< Negative below the line
  Expression written{};  ///< Empty unless it is a polynomial in the variables.
};

/// The names of the variables of a tape.
using VariableNames = std::map<std::int64_t, std::string>;

/// Brings each expression to lowest terms, and adds its irreducible factors to the tape, after a
/// constant one. Equal factors are one node. What is no rational operation counts as a further
/// variable. Empty if that takes too long or divides by zero.
std::optional<std::vector<std::vector<TapeFactor>>> factors_on(Tape& tape,
                                                               std::span<const NodeId> roots,
                                                               const VariableNames& names,
                                                               Deadline deadline);

}  // namespace multizero::detail::symbolic
