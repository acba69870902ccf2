#pragma once

#include <optional>
#include <span>

#include "ball/ball.hpp"
#include "multizero/analysis/trace.hpp"

namespace multizero::detail {

struct MeasuredError {
  Ball value{};
  double bits = 0;  ///< How many of its bits are free of rounding.
};

/// The simplest law whose constant settles on the last errors of a run, if one does.
std::optional<ErrorLaw> identify_error_law(std::span<const MeasuredError> errors);

}  // namespace multizero::detail
