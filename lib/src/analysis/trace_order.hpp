#pragma once

#include "analysis/experiment.hpp"
#include "multizero/analysis/trace.hpp"

// What the rows of a trace show of the method's order.
namespace multizero::detail {

/// Adds the law that the errors follow, and warns if its order is not the declared one.
void add_error_law(Trace& trace, const RunPair& pair, const Method& method);

/// Adds each row's error and step over the q-th power of those before. The order q is the declared
/// one, or else that of the error law.
void add_ratios(Trace& trace, const Method& method);

}  // namespace multizero::detail
