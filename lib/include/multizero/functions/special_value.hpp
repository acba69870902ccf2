#pragma once

#include <optional>
#include <string>

#include "multizero/functions/operation.hpp"

namespace multizero::detail {

struct ComplexText {
  std::string real;
  std::string imag;
};

/// A function of one operand to `digits` digits, from Arb; empty where it has no finite value.
/// Boost has no erf or gamma for complex numbers, and text suits every scalar type.
std::optional<ComplexText> special_value(const Node& node, const ComplexText& z, int digits);

}  // namespace multizero::detail
