#pragma once

#include <memory>

#include "multizero/formula/machine.hpp"

namespace multizero::detail {

/// The program for the Jacobian of n outputs in n variables, column by column.
std::shared_ptr<const Program> jacobian_of(const Program& residuals);

}  // namespace multizero::detail
