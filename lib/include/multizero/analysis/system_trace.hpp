#pragma once

#include <optional>
#include <string>
#include <vector>

#include "multizero/analysis/trace.hpp"
#include "multizero/formula/equations.hpp"
#include "multizero/systems/safeguard.hpp"

namespace multizero {

struct SystemTraceOptions {
  /// Without a precision: 50 digits, or four times those of the finer tolerance if that is more.
  RunSettings run{};
  std::optional<std::string> residual_tolerance{};
  int depth = 1;
  std::string damping = "1";
  Safeguard safeguard = Safeguard::none;
  std::string safeguard_ratio = "0.9";
  /// Told the steps made, of the most that may be.
  Progress progress{};
};

/// Sizes are 2-norms. Errors are distances from where a longer run at a higher precision ends.
struct SystemTraceStep : StepMeasures {
  std::vector<std::string> x{};
};

struct SystemTrace {
  Status status = Status::iteration_limit;
  std::size_t iterations = 0;
  std::optional<int> digits{};  ///< Empty for hardware doubles.
  std::vector<std::string> variables{};
  std::vector<SystemTraceStep> steps{};
  std::vector<std::string> notes{};
  /// Of the last iterate, by the longer run: the fewest of any component, or decimal places of one
  /// that tends to 0.
  int confirmed_digits = 0;
};

/// One bare run of Newton-Anderson on a system of formulas, measured. Nothing is certified.
SystemTrace trace_system(const Equations& equations, const std::vector<std::string>& x0,
                         const SystemTraceOptions& options = {});

}  // namespace multizero
