#pragma once

#include <optional>
#include <vector>

#include "analysis/bare_run.hpp"
#include "multizero/analysis/system_trace.hpp"

namespace multizero::detail {

/// A run of newton_anderson_system on formulas, in exact balls.
struct BareSystemRun {
  Status status = Status::iteration_limit;
  std::vector<std::vector<Ball>> iterates{};
  std::vector<Ball> residuals{};
};

struct SystemLimits : BareLimits {
  std::optional<Ball> residual_tolerance{};
};

/// No digits means hardware doubles. Of `options`, only the method's parameters are read.
BareSystemRun record_system_run(const Equations& equations, const std::vector<Ball>& x0,
                                const SystemTraceOptions& options, std::optional<int> digits,
                                const SystemLimits& limits, Deadline deadline);

}  // namespace multizero::detail
