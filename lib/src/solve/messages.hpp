#pragma once

#include <string>

#include "multizero/core/status.hpp"

namespace multizero::detail {

/// Why a search failed near the point `where`, and what to try.
std::string failure_message(Status status, const std::string& where);

/// The same for a formula whose constants already rule out a search.
std::string constant_message(Status status);

}  // namespace multizero::detail
