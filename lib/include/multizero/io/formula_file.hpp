#pragma once

#include <string>

#include "multizero/io/text_file.hpp"

namespace multizero {

/// The one formula that a file holds. Its lines are joined by spaces, or without one where a line
/// ends in a backslash, and `#` starts a comment.
std::string read_formula_file(LineReader lines);

}  // namespace multizero
