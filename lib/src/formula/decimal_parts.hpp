#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "multizero/functions/operation.hpp"

namespace multizero::detail {

/// The integer `digits` times 10^exponent.
struct DecimalParts {
  std::string digits;
  long exponent = 0;
};

/// Takes apart an unsigned decimal number. Throws if its exponent is past the limit.
DecimalParts decimal_parts(std::string_view text);

/// The fraction that a few digits stand for, with or without a point. Empty for any other text.
std::optional<Node> plain_decimal(std::string_view text);

}  // namespace multizero::detail
