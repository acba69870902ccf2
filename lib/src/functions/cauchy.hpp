#pragma once

#include <functional>
#include <span>

#include "functions/singularities.hpp"

namespace multizero::detail {

/// Encloses a function of several complex balls, and says whether it is analytic in all of them
/// there. It may be, though the enclosure is not finite.
using ValueOnBalls = std::function<bool(Ball& value, Series arguments, long bits)>;

/// The series of a function of series, from its values alone: the trapezoidal rule on Cauchy's
/// integral, with the error bounded by Cauchy's estimate. It is not finite if that fails.
void cauchy_series(SeriesOut out, std::span<const Series> arguments, long bits,
                   const ValueOnBalls& function);

}  // namespace multizero::detail
