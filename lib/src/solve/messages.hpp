#pragma once

#include <string>

#include "multizero/core/status.hpp"
#include "multizero/formula/formula.hpp"
#include "multizero/formula/machine.hpp"

namespace multizero::detail {

/// Why a search failed near the point `where`, and what to try.
std::string failure_message(Status status, const std::string& where);

/// The same at a point where f tends to 0 but has no value.
std::string hole_message(const std::string& where);

/// The same on a stretch where f cannot be told from 0, and does not seem to be the zero function.
std::string too_small_message(const std::string& where);

/// The same for a formula whose constants already rule out a search.
std::string constant_message(Status status);

/// The same for a system; `where` names its variables.
std::string system_failure_message(Status status, const std::string& where);
std::string near_miss_message(const std::string& where);

/// Sentences to append: on a left side that was dropped, on a rounded number such as 0.1 in a
/// recorded lambda, and on the integrals that can be evaluated.
std::string remarks_on(const Program& program, bool succeeded);

/// For a black box whose values move in steps.
std::string rough_message(const std::string& where, const std::string& step);

inline constexpr std::string_view black_box_interval_message =
    "No root was found in the interval, but a black box cannot be shown to have none. Try a "
    "smaller interval, or a start.";

inline constexpr std::string_view misfit_slope_remark =
    " The derivative that was given is not that of f to these digits, so differences took its "
    "place.";

}  // namespace multizero::detail
