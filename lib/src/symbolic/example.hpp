#pragma once

#include "symbolic/step_expansion.hpp"
#include "symbolic/theorem.hpp"

namespace multizero::detail::symbolic {

/// What the conditions leave free is as the file has it, and each helper becomes its Taylor
/// polynomial. The expansion has given the error of the next iterate under those conditions.
Example example_of(const CompiledMethod& method, StepExpansion& expansion,
                   const Assignments& conditions);

}  // namespace multizero::detail::symbolic
