#pragma once

#include "command.hpp"
#include "multizero/solve/solve.hpp"

namespace multizero::cli {

/// `solve --batch`.
ExitStatus run_batch(const Arguments& arguments, const SolveOptions& options);

}  // namespace multizero::cli
