#pragma once

#include <optional>

#include "proof/claims.hpp"
#include "proof/system_count.hpp"
#include "proof/system_problem.hpp"

namespace multizero::detail {

/// What is proved of a system's zeros in the polydiscs, beyond their `count` if that is proved. The
/// centre is said to be good to `bits` bits. It returns what it has if time runs out.
Claims prove_claims(SystemProblem& problem, const Polydiscs& discs,
                    std::optional<std::size_t> count, double bits);

}  // namespace multizero::detail
