#pragma once

#include "command.hpp"
#include "multizero/solve/solve.hpp"

namespace multizero::cli {

/// `solve --batch`.
ExitStatus run_batch(const Arguments& arguments, const SolveOptions& options);

/// `solve` with a list or a range among the `settings`.
ExitStatus run_sweep(const Arguments& arguments, const Parameters& settings,
                     const SolveOptions& options);

/// The same for a system.
ExitStatus run_system_sweep(const Arguments& arguments, const Parameters& settings,
                            const SolveOptions& options);

}  // namespace multizero::cli
