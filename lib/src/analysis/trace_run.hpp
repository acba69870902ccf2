#pragma once

#include "multizero/analysis/trace.hpp"

namespace multizero::detail {

enum class Extent : bool { figures_only, with_iterates_and_advice };

/// `trace`, or the part of it that a comparison needs.
Trace trace_run(const Formula& f, std::string_view x0, const Method& method,
                const TraceOptions& options, Extent extent);

}  // namespace multizero::detail
