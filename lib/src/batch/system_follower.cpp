#include "batch/system_follower.hpp"

#include "batch/solve_row.hpp"
#include "batch/system_continuation.hpp"

namespace multizero::detail {

namespace {

std::vector<std::string> as_starts(const std::vector<DecimalComplex>& root, bool complex,
                                   const Parameters& parameters) {
  std::vector<std::string> starts;
  starts.reserve(root.size());
  for (const DecimalComplex& component : root)
    starts.push_back(as_start(component, complex, parameters));
  return starts;
}

bool has_complex_start(const SystemRow& row) {
  return std::ranges::any_of(row.x0, [&](const std::string& text) {
    return Constant(text, "x0", row.parameters).is_complex();
  });
}

}  // namespace

SystemFollower::SystemFollower(const SystemSweep& sweep, const BatchOptions& options)
    : sweep_(sweep),
      rough_{.digits = continuation_digits, .time_limit = options.solve.time_limit},
      footholds_(sweep.grid) {}

void SystemFollower::lead(SystemRow& row) {
  if (sweep_.grid.axes().empty()) return;
  const std::size_t index = row.row - 1;
  const std::size_t axis = footholds_.axis_to(index);
  Foothold foothold = footholds_[axis];
  if (std::exchange(foothold.axis, axis) != axis) {
    foothold.base = foothold.root;
    foothold.base_index = foothold.index;
  }
  if (!foothold.root.empty()) row.x0 = foothold.root;
  SystemArrival arrival;
  if (foothold.is_current) {
    arrival = continue_system(sweep_.system, leg_to(sweep_.grid, index, axis, foothold.base_index),
                              foothold.base, deadline_for(rough_.digits, rough_.time_limit));
    if (!arrival.x.empty()) row.x0 = as_starts(arrival.x, has_complex_start(row), row.parameters);
  }

  SystemSolution solution = solve_problem(sweep_.system, row, rough_);
  foothold.is_current = solution.converged();
  if (solution.converged()) {
    const bool is_on_branch = arrival.is_at(solution.x);
    if (!is_on_branch && arrival.has_branch) row.remark = lost_branch_remark;
    foothold.root = as_starts(solution.x, has_complex_start(row), row.parameters);
    foothold.index = index;
    if (!is_on_branch || solution.multiplicity <= foothold.base_multiplicity) {
      foothold.base = foothold.root;
      foothold.base_index = index;
      foothold.base_multiplicity = solution.multiplicity;
    }
  } else {
    row.solution = std::move(solution);
  }
  footholds_.keep(axis, foothold);
}

}  // namespace multizero::detail
