#pragma once

#include <string>
#include <string_view>

#include "multizero/core/errors.hpp"

namespace multizero::detail {

class GnuplotMissing : public OutputError {
 public:
  using OutputError::OutputError;
};

/// What gnuplot writes to standard output for this script. Throws an OutputError if it is missing
/// or fails.
std::string run_gnuplot(std::string_view script);

}  // namespace multizero::detail
