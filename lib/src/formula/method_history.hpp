#pragma once

#include <span>
#include <string>

#include "multizero/formula/compiled_method.hpp"

// What a method keeps from one step to the next.
namespace multizero::detail {

/// Fills in the phases, the memory, the orders and the cost. The program's outputs are `next` and
/// then the remembered names, and `first_steps` is how many steps `first` sets apart. Throws an
/// InputError, which starts with `place`, if a step would need a value that it cannot have.
void settle_history(CompiledMethod& method, std::int64_t first_steps, const std::string& place);

/// Writes the earlier values of names in terms of earlier iterates, and drops the first steps.
/// Returns a name that rests on its own earlier value, if there is one, and then changes nothing.
std::optional<std::string> write_out_history(CompiledMethod& method);

}  // namespace multizero::detail
