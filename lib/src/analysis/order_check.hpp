#pragma once

#include "multizero/analysis/derive_order.hpp"

namespace multizero::detail {

/// Runs the method on f, and puts f's Taylor coefficients into the constant as it is printed.
/// `free_values` are those of the method's symbols.
OrderCheck check_order(const Derivation& derivation, const Method& method,
                       const Parameters& free_values, const OrderExample& example,
                       Seconds time_limit);

}  // namespace multizero::detail
