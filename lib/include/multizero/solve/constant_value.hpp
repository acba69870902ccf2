#pragma once

#include <mpc.h>

#include "multizero/formula/formula.hpp"

namespace multizero::detail {

/// The constant to the precision of `value`, whatever it cancels. Throws an InputError if it has
/// none.
void round_constant(const Constant& constant, mpc_ptr value);

}  // namespace multizero::detail
