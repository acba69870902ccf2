#pragma once

#include <span>

namespace multizero::detail {

/// The order p of e+ = C e^a (e-)^b ...: the largest root of p = a + b/p + ..., or 0 if none is
/// above 1. A law without memory has the order a.
double order_of(std::span<const double> exponents);

}  // namespace multizero::detail
