#pragma once

#include <string>

namespace multizero::cli {

/// Notes that `reader`, such as "--batch", will read the file at `path`; `-` is standard input.
/// Throws an InputError if that is standard input or a pipe, and another reader has it already.
/// Returns the name by which this reader first asked for the same input.
std::string claim_input(const std::string& path, const std::string& reader);

}  // namespace multizero::cli
