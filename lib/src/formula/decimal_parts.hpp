#pragma once

#include <string>
#include <string_view>

namespace multizero::detail {

/// The integer `digits` times 10^exponent.
struct DecimalParts {
  std::string digits;
  long exponent = 0;
};

/// Takes apart an unsigned decimal number. Throws if its exponent is past the limit.
DecimalParts decimal_parts(std::string_view text);

}  // namespace multizero::detail
