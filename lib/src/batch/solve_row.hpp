#pragma once

#include "formula/formula_pattern.hpp"
#include "multizero/batch/system_sweep.hpp"

// Bad input gives the status `bad_input` here, so that the other rows go on.
namespace multizero::detail {

Solution solve_problem(const TestProblem& problem, const std::optional<Interval>& interval,
                       const SolveOptions& options, const FormulaPattern* pattern = nullptr);

SystemSolution solve_problem(const SystemFile& system, const SystemRow& row,
                             const SolveOptions& options);

}  // namespace multizero::detail
