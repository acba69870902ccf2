#include "batch/follower.hpp"

#include <algorithm>

#include "batch/solve_row.hpp"

namespace multizero::detail {

Follower::Follower(const Grid& grid, const BatchOptions& options)
    : grid_(grid),
      options_(options),
      rough_{.digits = continuation_digits, .time_limit = options.solve.time_limit},
      footholds_(grid) {}

void Follower::lead(BatchRow& row) {
  if (grid_.axes().empty()) return;
  const std::size_t index = row.row - 1;
  const std::size_t axis = footholds_.axis_to(index);
  Foothold foothold = footholds_[axis];
  if (std::exchange(foothold.axis, axis) != axis) foothold.heading = {};

  TestProblem& problem = row.problem;
  if (!foothold.root.empty()) problem.x0 = foothold.root;
  std::optional<Arrival> arrival;
  if (foothold.is_current) {
    const Leg leg = leg_to(grid_, index, axis, index - grid_.axes()[axis].stride);
    arrival = continue_root(problem.expression, leg, foothold.root, foothold.heading,
                            deadline_for(rough_.digits, rough_.time_limit));
    if (arrival->root)
      problem.x0 = as_start(*arrival->root, Constant(problem.x0).is_complex(), problem.parameters);
  }

  Solution solution = solve_problem(problem, options_.interval, rough_);
  foothold.is_current = solution.converged();
  foothold.heading = {};
  if (solution.converged()) {
    const bool complex =
        !problem.x0.empty() && Constant(problem.x0, "x0", problem.parameters).is_complex();
    foothold.root = as_start({solution.root, solution.root_imag}, complex, problem.parameters);
    if (arrival && arrival->root &&
        is_same_root({solution.root, solution.root_imag}, *arrival->root)) {
      foothold.heading = arrival->heading;
    } else if (arrival && arrival->has_set_out) {
      row.remark = lost_branch_remark;
    }
  } else {
    row.solution = std::move(solution);
  }
  footholds_.keep(axis, foothold);
}

}  // namespace multizero::detail
