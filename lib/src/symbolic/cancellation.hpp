#pragma once

#include "symbolic/step_expansion.hpp"

namespace multizero::detail::symbolic {

/// The ways to make an expression vanish for every f, by a choice of what is free.
struct Cancellation {
  /// Each extends the assignments that were given. Those with the fewest come first.
  std::vector<Assignments> solutions{};
  /// A summand on which nothing free has any bearing.
  std::optional<Exact> fixed_part{};
  /// A condition that is neither linear nor quadratic in any unknown, so solutions may be missing.
  std::optional<Exact> unsolved{};
};

Cancellation cancel(std::span<const Exact> expressions, const Assignments& given);

}  // namespace multizero::detail::symbolic
