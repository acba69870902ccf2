#pragma once

#include <vector>

#include "multizero/analysis/basins.hpp"
#include "multizero/analysis/compare.hpp"
#include "multizero/analysis/derive_order.hpp"
#include "multizero/analysis/system_trace.hpp"
#include "multizero/formula/function_list.hpp"
#include "multizero/report/table.hpp"

// Each kind of result as a Report, ready for `render`. The caller fills in the command.
namespace multizero {

Table solution_record(const Solution& solution);

Report make_report(const Solution& solution, int digits);
Report make_report(const RootList& list, int digits);
Report make_report(const Trace& trace);
Report make_report(const std::vector<Comparison>& comparisons);
Report make_report(const Derivation& derivation);
Report make_report(const SystemTrace& trace);
Report make_report(const Basins& basins, std::optional<int> digits);
Report make_report(const std::vector<Method>& methods);
Report function_report(const std::vector<FunctionInfo>& functions);

}  // namespace multizero
