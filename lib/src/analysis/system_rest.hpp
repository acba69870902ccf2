#pragma once

#include "analysis/system_run.hpp"

namespace multizero::detail {

/// `converged` if a run that met its stopping rule seems to have done so near a root, and else what
/// it came to rest on. This is evidence at a higher precision, not a proof.
Status judge_rest(const Equations& equations, const BareSystemRun& run, const SystemLimits& limits,
                  int digits, Deadline deadline);

}  // namespace multizero::detail
