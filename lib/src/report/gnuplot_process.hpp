#pragma once

#include <string>
#include <string_view>

namespace multizero::detail {

/// What gnuplot writes to standard output for this script. Throws an OutputError if it is missing
/// or fails.
std::string run_gnuplot(std::string_view script);

}  // namespace multizero::detail
