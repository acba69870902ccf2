#pragma once

#include <string>

namespace multizero::detail {

/// Turns the decimal commas of a formula from a file into points. A comma that may be something
/// else is refused here, or left for the parser.
std::string with_decimal_points(std::string text, bool commas_are_decimal);

}  // namespace multizero::detail
