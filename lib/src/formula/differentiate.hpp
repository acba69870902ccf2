#pragma once

#include <memory>

#include "multizero/formula/machine.hpp"

namespace multizero::detail {

/// The program for the Jacobian of n outputs in n variables, column by column.
std::shared_ptr<const Program> jacobian_of(const Program& residuals);

/// Adds the derivative of each root in a direction, which has a node for each variable.
std::vector<NodeId> derivatives_along(Tape& tape, std::span<const NodeId> roots,
                                      std::span<const NodeId> direction);

/// Adds a derivative of `root` in one variable, as a user's `diff` means it: it has no value where
/// two pieces meet.
NodeId derivative_of(Tape& tape, NodeId root, std::int64_t variable, std::size_t order);

/// Throws an InputError if it is past the limit.
void require_derivative_order(std::size_t order);

}  // namespace multizero::detail
