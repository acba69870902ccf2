#pragma once

#include "multizero/report/table.hpp"

// The paper's statements that are not numbers in a table. The last cell of each row says "matches"
// or "DIFFERS".
namespace multizero::detail {

/// Lemma 1 and Theorem 2 on both examples, at 50, 100 and 500 digits.
Table theory_claims();

/// The leading term of Theorem 2, derived from the stepper.
Table derived_claims();

/// Depth m solves f_i = ((Ax - b)_i)^{p_i} at x_{m+1} if there are m distinct exponents.
Table system_claims();

}  // namespace multizero::detail
