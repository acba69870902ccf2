#include "analysis/bare_run.hpp"

#include <cmath>

#include "analysis/stop_rule.hpp"
#include "multizero/core/limits.hpp"

namespace multizero::detail {

Ball read_start(const Constant& x0, std::optional<int> digits) {
  Ball start = constant_ball(x0, target_bits(digits.value_or(double_digits)) + 64).midpoint();
  if (!digits && !start.is_zero() && (start.log2() >= 1024 || start.log2() < -1074)) {
    x0.reject("is out of range for hardware floating point");
  }
  return start;
}

Ball read_positive(const std::string& text, const char* role) {
  const Constant constant(text, role);
  const Ball value = constant_ball(constant, 128);
  if (!value.is_real() || value.sign() <= 0) constant.reject("must be positive");
  return value.midpoint();
}

Deadline deadline_for(const RunSettings& settings, int digits) {
  if (settings.digits && settings.hardware_double) {
    throw InputError("give a number of digits or hardware doubles, not both");
  }
  if (settings.max_iterations.value_or(0) > limits::iterations) {
    throw InputError("the iterations are past the limit of " + std::to_string(limits::iterations));
  }
  if (settings.steps &&
      (settings.tolerance || settings.max_iterations || settings.stop != StopRule::step)) {
    throw InputError("a number of steps goes with no tolerance, stopping rule or iteration limit");
  }
  if (settings.steps && (*settings.steps < 1 || *settings.steps > limits::iterations)) {
    throw InputError("the steps must be from 1 to " + std::to_string(limits::iterations));
  }
  if (settings.stop != StopRule::step && !settings.tolerance)
    throw InputError("a stopping rule needs a tolerance");
  return deadline_for(digits,
                      settings.time_limit.value_or(Seconds(20 + (digits * seconds_per_digit))));
}

void BareRun::end_at(std::size_t k) {
  status = Status::converged;
  iterations = k;
  evaluations = steps[k].evaluations;
  steps.resize(k + 1);
  steps[k].multiplicity_estimate.reset();
  steps[k].roots.clear();
}

Watch::Listener step_listener(const RunSettings& settings, const Progress& progress) {
  return {&progress, Watch::Unit::steps,
          settings.steps.value_or(settings.max_iterations.value_or(limits::iterations))};
}

BareRun record_run(const Formula& f, const Constant& x0, const Method& method,
                   std::optional<int> digits, const BareLimits& limits, Deadline deadline) {
  const bool complex = f.is_complex() || x0.is_complex() ||
                       (method.file() != nullptr && method.file()->is_complex());
  const std::size_t most_steps = std::min(
      limits::iterations, 4 * limits::history_digits /
                              static_cast<std::size_t>(digits.value_or(1)) / (complex ? 2 : 1));
  std::vector<BareStep> steps;
  bool late = false;
  std::optional<std::size_t> met_at;
  const bool has_own_rule = limits.stop != StopRule::step;
  const auto observe = [&](BareStep step) {
    if (has_own_rule && !met_at && !steps.empty()) {
      const LogRow row{(step.x - steps.back().x).log2(),
                       step.value.is_finite() ? step.value.log2() : infinity,
                       steps.back().value.log2(), infinity};
      if (meets(limits.stop, row, limits.tolerance.value_or(Ball()).log2())) met_at = steps.size();
    }
    Watch::report(Watch::Unit::steps, static_cast<double>(steps.size()));
    steps.push_back(std::move(step));
    late = is_past(deadline);
    return !late && !met_at && steps.size() <= most_steps;
  };
  BareLimits runners = limits;
  if (has_own_rule) runners.tolerance = Ball();
  BareRun run = (complex ? make_complex_runner : make_real_runner)(f, method, digits)
                    ->run(read_start(x0, digits), runners, observe);
  if (run.status == Status::stopped)
    run.status = late ? Status::time_limit : Status::iteration_limit;
  run.steps = std::move(steps);
  // Without the rule, it was a step of length zero that ended the run.
  if (has_own_rule && run.status == Status::converged) run.status = Status::stalled;
  if (met_at) run.end_at(*met_at);
  return run;
}

}  // namespace multizero::detail
