#include "batch/solve_row.hpp"

namespace multizero::detail {

Solution solve_problem(const TestProblem& problem, const std::optional<Interval>& interval,
                       const SolveOptions& options, const FormulaPattern* pattern) {
  if (!problem.error.empty()) return {.status = Status::bad_input, .message = problem.error};
  try {
    const std::optional<Formula> filled =
        pattern != nullptr ? pattern->with(problem.parameters) : std::nullopt;
    const Formula f = filled ? *filled : problem.formula();
    const std::string x0 = with_values(problem.x0, "x0", problem.parameters);
    if (!interval) return solve(f, x0, options);
    const auto end = [&](const std::string& text) {
      return with_values(text, "bound", problem.parameters);
    };
    return solve_in(f, {end(interval->low), end(interval->high)}, options, x0);
  } catch (const InputError& error) {
    return {.status = Status::bad_input,
            .message = (problem.place.empty() ? "" : problem.place + ": ") + error.what()};
  }
}

SystemSolution solve_problem(const SystemFile& system, const SystemRow& row,
                             const SolveOptions& options) {
  try {
    return solve_system({system.equations, system.places, system.variables, row.x0}, row.parameters,
                        options);
  } catch (const InputError& error) {
    return {.status = Status::bad_input, .message = error.what()};
  }
}

}  // namespace multizero::detail
