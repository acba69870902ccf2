#pragma once

#include <optional>

#include "proof/problem.hpp"

namespace multizero::detail {

/// The power of the distance like which |f| falls towards a root that is known to `bits` bits, to
/// the decimal places on which two distant scales agree. It is measured, not proved. Empty if there
/// is no such power, or if the formula could hide another one deeper than can be looked.
std::optional<double> measure_multiplicity(Problem& problem, const Ball& root, double bits);

}  // namespace multizero::detail
