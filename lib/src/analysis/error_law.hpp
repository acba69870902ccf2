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

/// A law is fitted to one step for each exponent and one for its constant, and tested on one more.
/// Fewer can fit by an identity, as any three in a row with the orders 2, 2 and 3 fit
/// C e_k e_{k-1} e_{k-2}^2. The first steps of a run only fill the law's memory.
constexpr std::size_t steps_needed(std::size_t memory, std::size_t period = 1) {
  return memory + ((memory + 2) * period) + 1;
}

/// At most one is set.
struct MeasuredLaw {
  std::optional<ErrorLaw> single{};
  std::optional<PeriodicLaw> periodic{};
};

/// The simplest law that, fitted to some late steps of a run, predicts the next, and that the other
/// steps do not refute. The errors start with that of x_0.
MeasuredLaw identify_error_law(std::span<const MeasuredError> errors);

}  // namespace multizero::detail
