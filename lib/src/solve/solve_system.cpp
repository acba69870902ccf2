#include "multizero/solve/solve_system.hpp"

#include <algorithm>

#include "search/system_search.hpp"
#include "solve/customary.hpp"
#include "solve/messages.hpp"
#include "solve/solution.hpp"
#include "solve/watched.hpp"

namespace multizero {

namespace {

using namespace detail;

std::string point_text(const std::vector<std::string>& variables, const Balls& x) {
  constexpr std::size_t most_shown = 6;
  std::string text;
  for (std::size_t j = 0; j < std::min(x.size(), most_shown); ++j)
    text += (j > 0 ? ", " : "") + variables[j] + " = " + x[j].to_string();
  return x.size() > most_shown ? text + ", ..." : text;
}

SystemSolution search_for_root(const Equations& equations, SystemProblem& problem,
                               const Balls& start, int digits) {
  if (const std::optional<Status> status = problem.check_constants())
    return {.status = *status, .message = constant_message(*status)};
  SystemSearch search(problem, digits);
  if (const std::optional<SystemRoot> root = search.near(start))
    return make_solution(*root, digits);
  const SystemFailure failure = search.failure().value_or(SystemFailure{Status::stalled, start});
  const std::string where = point_text(equations.variables(), failure.where);
  return {.status = failure.status,
          .message = failure.is_near_miss ? near_miss_message(where)
                                          : system_failure_message(failure.status, where)};
}

SystemSolution solve_near(const Equations& equations, const Balls& start, bool complex, int digits,
                          Deadline deadline) {
  std::optional<SystemProblem> problem;
  SystemSolution solution;
  try {
    problem.emplace(equations.residuals(), complex, digits, deadline);
    solution = search_for_root(equations, *problem, start, digits);
  } catch (const BudgetSpent& spent) {
    solution = {
        .status = spent.status,
        .message = system_failure_message(spent.status, point_text(equations.variables(), start))};
  }
  if (problem) {
    solution.iterations = problem->f().effort().iterations;
    solution.evaluations = problem->f().effort().evaluations;
  }
  return solution;
}

SystemSolution solve_from(const Equations& equations, const SystemStart& x0,
                          const SolveOptions& options) {
  const Deadline deadline = deadline_for(options.digits, options.time_limit);
  if (!options.known_roots.empty())
    throw InputError("known roots cannot be divided out of a system");
  require_start_for(equations, x0.formulas());
  bool complex = equations.is_complex();
  Balls start;
  for (const std::string& text : x0.formulas()) {
    const Constant component(text, "x0");
    complex = complex || component.is_complex();
    start.push_back(constant_ball(component, 64).midpoint());
  }
  const auto solve_confined = [&](Program confined) -> SystemSolution {
    if (complex) return {};
    return solve_near({std::move(confined), start.size()}, start, false, rough_digits, deadline);
  };
  return preferring_customary(*equations.residuals(), start,
                              solve_near(equations, start, complex, options.digits, deadline),
                              solve_confined, [&](const Balls& near) {
                                return solve_near(equations, midpoints(near), false, options.digits,
                                                  deadline);
                              });
}

}  // namespace

SystemSolution solve_system(const Equations& equations, const SystemStart& x0,
                            const SolveOptions& options) {
  SystemSolution solution = watched(options, [&] { return solve_from(equations, x0, options); });
  solution.equations = equations;
  solution.message += remarks_on(*equations.residuals(), solution.converged());
  return solution;
}

}  // namespace multizero
