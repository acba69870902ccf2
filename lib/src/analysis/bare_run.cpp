#include "analysis/bare_run.hpp"

#include <cmath>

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
  return deadline_for(digits, settings.time_limit.value_or(Seconds(20 + (digits / 500.0))));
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
  BareRun run = (complex ? make_complex_runner : make_real_runner)(f, method, digits)
                    ->run(read_start(x0, digits), limits, [&](BareStep step) {
                      steps.push_back(std::move(step));
                      late = std::chrono::steady_clock::now() > deadline;
                      return !late && steps.size() <= most_steps;
                    });
  if (run.status == Status::stopped)
    run.status = late ? Status::time_limit : Status::iteration_limit;
  run.steps = std::move(steps);
  return run;
}

}  // namespace multizero::detail
