#pragma once

#include <cstdint>

namespace multizero {

/// Dallas and Pollock's gamma-safeguard, for depth 1. It widens the domain of convergence, but
/// makes convergence to a multiple root of one equation linear.
enum class Safeguard : std::uint8_t { none, standard, adaptive };

}  // namespace multizero
