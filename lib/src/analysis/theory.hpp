#pragma once

#include <span>

#include "analysis/bare_run.hpp"

namespace multizero::detail {

/// Lemma 1 and Theorem 2 of the paper, on steps that are free of rounding. The root has the whole
/// multiplicity p, and is right to `root_digits` digits.
Theory check_theory(const Formula& f, const Ball& root, int root_digits, std::size_t p,
                    std::span<const BareStep> steps, const std::optional<Interval>& interval);

}  // namespace multizero::detail
