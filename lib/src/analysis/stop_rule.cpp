#include "analysis/stop_rule.hpp"

#include <cmath>

namespace multizero::detail {

bool meets(StopRule rule, const LogRow& row, double log_tolerance) {
  const auto share = [&](double log_size) { return std::exp2(log_size - log_tolerance); };
  switch (rule) {
    case StopRule::step: return share(row.step) < 1;
    case StopRule::residual: return share(row.residual) < 1;
    case StopRule::sum: return share(row.step) + share(row.residual) < 1;
    case StopRule::sum_before: return share(row.step) + share(row.residual_before) < 1;
    case StopRule::either: return share(row.step) < 1 || share(row.residual) < 1;
    case StopRule::both: return share(row.step) < 1 && share(row.residual) < 1;
    case StopRule::error: return share(row.error) < 1;
  }
  return false;
}

}  // namespace multizero::detail
