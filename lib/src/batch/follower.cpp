#include "batch/follower.hpp"

#include <algorithm>

#include "batch/pipeline.hpp"

namespace multizero::detail {

namespace {

constexpr std::size_t least_steps_of_line = 64;

/// A branch that has been complex stays in the plane, even where it meets the real axis.
std::string as_start(const DecimalComplex& root, bool complex, const Parameters& parameters) {
  std::string text = root.to_string() + (complex && root.imag == "0" ? "+0*i" : "");
  if (text.ends_with('i') && !named_by({"i"}, parameters).empty()) text.back() = 'I';
  return text;
}

bool is_same_root(const Solution& solution, const DecimalComplex& root) {
  const auto value = [](const DecimalComplex& z) {
    return constant_ball(Constant(z.to_string()), 128);
  };
  const Ball expected = value(root);
  return (value({solution.root, solution.root_imag}) - expected).log2() <= expected.log2() - 60;
}

}  // namespace

Follower::Follower(const Grid& grid, const BatchOptions& options)
    : grid_(grid),
      options_(options),
      rough_{.digits = continuation_digits, .time_limit = options.solve.time_limit},
      footholds_(grid.axes().size()) {}

void Follower::lead(BatchRow& row) {
  const std::vector<Grid::Axis>& axes = grid_.axes();
  if (axes.empty()) return;
  const std::size_t index = row.row - 1;
  std::size_t axis = axes.size() - 1;
  while (axis > 0 && axes[axis].step_at(index) == 0) --axis;
  Foothold foothold = footholds_[axis];
  if (std::exchange(foothold.axis, axis) != axis) foothold.heading = {};

  TestProblem& problem = row.problem;
  if (!foothold.root.empty()) problem.x0 = foothold.root;
  std::optional<Arrival> arrival;
  if (foothold.is_current) {
    const std::size_t position = axes[axis].position;
    const Leg leg{problem.expression, problem.parameters, position,
                  grid_[index - axes[axis].stride][position].value,
                  (least_steps_of_line / axes[axis].size) + 1};
    arrival = continue_root(leg, foothold.root, foothold.heading,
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
    if (arrival && arrival->root && is_same_root(solution, *arrival->root)) {
      foothold.heading = arrival->heading;
    } else if (arrival && arrival->has_set_out) {
      row.remark =
          " The branch could not be followed to this value, so the root may be on another.";
    }
  } else {
    row.solution = std::move(solution);
  }
  std::ranges::fill(std::span(footholds_).subspan(axis), foothold);
}

}  // namespace multizero::detail
