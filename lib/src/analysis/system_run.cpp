#include "analysis/system_run.hpp"

#include "analysis/boost_numbers.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/systems/newton_anderson_system.hpp"

namespace multizero::detail {

namespace {

/// The outputs of a program at x, column by column.
template <class Result, RealScalar T>
Result outputs_at(Machine<T>& machine, const Vector<T>& x, Eigen::Index columns) {
  machine.run({x.data(), static_cast<std::size_t>(x.size())});
  Result result(x.size(), columns);
  for (Eigen::Index k = 0; k < result.size(); ++k)
    result(k) = machine.output(static_cast<std::size_t>(k));
  return result;
}

template <RealScalar T>
BareSystemRun run_on(const Equations& equations, const std::vector<Ball>& x0,
                     const SystemTraceOptions& options, std::optional<int> digits,
                     const SystemLimits& limits, Deadline deadline) {
  const auto working = static_cast<unsigned>(digits.value_or(double_digits));
  const PrecisionScope<T> scope(working);
  require_memory_for(4 * x0.size() * x0.size(), digits_to_bits(working));
  Vector<T> start(std::ssize(x0));
  for (Eigen::Index k = 0; k < start.size(); ++k) {
    start[k] = from_ball<T>(x0[static_cast<std::size_t>(k)]);
  }
  SystemOptions<T> typed{
      .anderson = {options.depth, Constant(options.damping, "damping").value<T>(),
                   options.safeguard,
                   Constant(options.safeguard_ratio, "safeguard ratio").value<T>()},
      .max_iterations = limits.max_iterations};
  if (limits.tolerance) typed.tolerance = from_ball<T>(*limits.tolerance);
  if (limits.residual_tolerance)
    typed.residual_tolerance = from_ball<T>(*limits.residual_tolerance);

  Machine<T> residuals(equations.residuals());
  Machine<T> slopes(equations.jacobian());
  const auto system =
      with_jacobian([&](const Vector<T>& x) { return outputs_at<Vector<T>>(residuals, x, 1); },
                    [&](const Vector<T>& x) { return outputs_at<Matrix<T>>(slopes, x, x.size()); });
  BareSystemRun run;
  bool late = false;
  run.status = newton_anderson_system(system, start, typed, [&](const SystemStep<T>& step) {
                 std::vector<Ball>& iterate = run.iterates.emplace_back();
                 for (const T& coordinate : step.x) iterate.push_back(to_ball(coordinate));
                 run.residuals.push_back(to_ball(step.residual));
                 Watch::report(Watch::Unit::steps, static_cast<double>(step.k));
                 late = is_past(deadline);
                 return !late && step.k < limits::iterations &&
                        step.k * x0.size() * (working + 100) < limits::history_digits;
               }).status;
  if (run.status == Status::stopped)
    run.status = late ? Status::time_limit : Status::iteration_limit;
  return run;
}

}  // namespace

BareSystemRun record_system_run(const Equations& equations, const std::vector<Ball>& x0,
                                const SystemTraceOptions& options, std::optional<int> digits,
                                const SystemLimits& limits, Deadline deadline) {
  return (digits ? run_on<BigReal> : run_on<double>)(equations, x0, options, digits, limits,
                                                     deadline);
}

}  // namespace multizero::detail
