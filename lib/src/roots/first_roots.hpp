#pragma once

#include "roots/survey.hpp"

namespace multizero::detail {

/// Searches an interval from its first finite end until `count` roots are behind it. They are put
/// in `first`, and the list holds all but the roots.
RootList search_first(Survey& survey, std::size_t count, std::vector<Survey::Member>& first);

}  // namespace multizero::detail
