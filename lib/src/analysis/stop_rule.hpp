#pragma once

#include "multizero/analysis/trace.hpp"

namespace multizero::detail {

/// The base-2 logarithms of the sizes at an iterate.
struct LogRow {
  double step = 0;
  double residual = 0;
  double residual_before = 0;
  double error = 0;
};

/// Whether a run ends there.
bool meets(StopRule rule, const LogRow& row, double log_tolerance);

}  // namespace multizero::detail
