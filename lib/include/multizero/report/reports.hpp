#pragma once

#include <vector>

#include "multizero/analysis/basins.hpp"
#include "multizero/analysis/compare.hpp"
#include "multizero/analysis/derive_order.hpp"
#include "multizero/analysis/fixed_points.hpp"
#include "multizero/analysis/system_trace.hpp"
#include "multizero/formula/function_list.hpp"
#include "multizero/report/table_style.hpp"
#include "multizero/solve/solve_system.hpp"

// Each kind of result as a Report, ready for `render`. The caller fills in the command.
namespace multizero {

Table solution_record(const Solution& solution);
/// Each list has an item for each variable, after a failure too.
Table solution_record(const SystemSolution& solution, const std::vector<std::string>& variables);

Report make_report(const Solution& solution, int digits);
Report system_report(const SystemSolution& solution, int digits);
Report make_report(const RootList& list, int digits);
Report make_report(const Trace& trace);
Report make_report(const std::vector<Comparison>& comparisons);
/// With those of these columns that a comparison has only on request, such as `error_5`.
Report make_report(const std::vector<Comparison>& comparisons,
                   const std::vector<std::string>& further_columns);
Report make_report(const Derivation& derivation);
Report make_report(const SystemTrace& trace);
Report make_report(const Basins& basins, std::optional<int> digits);
/// Of several problems.
Report make_report(const std::vector<Basins>& rows, std::optional<int> digits);
Report make_report(const MapDynamics& dynamics, int digits);
Report make_report(const std::vector<Method>& methods);
Report function_report(const std::vector<FunctionInfo>& functions);

}  // namespace multizero
