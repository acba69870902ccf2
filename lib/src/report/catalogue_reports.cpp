#include "multizero/io/text.hpp"
#include "multizero/report/reports.hpp"
#include "report/cells.hpp"

// The lists of functions and of methods.
namespace multizero {

using namespace detail;

Report function_report(const std::vector<FunctionInfo>& functions) {
  Table table{"functions",
              "",
              {{"call", "function"}, {"other_names", "other names"}, {"definition", "short for"}}};
  for (const FunctionInfo& function : functions) {
    table.rows.push_back({Cell::text(function.call),
                          text_or_empty(joined(function.other_names, " ")),
                          text_or_empty(function.definition)});
  }
  return {.precision = "any", .tables = {std::move(table)}};
}

Report make_report(const std::vector<Method>& methods) {
  Table table{"methods",
              "The order is that at a multiple root; 1 is linear. Cost is values of f and its "
              "derivatives per step.\nEI is the efficiency index order^(1/cost).",
              {{"name", "name"},
               {"order", "order"},
               {"order_at_simple_root", "at a simple root"},
               {"cost", "cost"},
               {"efficiency_index", "EI"},
               {"needs_multiplicity", "needs m", "needs $m$"},
               {"source", "source"}}};
  const auto order_cell = [](double order) { return order > 0 ? fixed_cell(order, 3) : Cell{}; };
  for (const Method& method : methods) {
    const MethodInfo info = method.info();
    table.rows.push_back({Cell::text(method.name()), order_cell(info.order_at_multiple_root),
                          order_cell(info.order_at_simple_root), Cell::number(info.cost),
                          order_cell(efficiency_index(info.order_at_multiple_root, info.cost)),
                          Cell::flag(info.needs_multiplicity),
                          text_or_empty(std::string(info.source))});
  }
  return {.precision = "as declared", .tables = {std::move(table)}};
}

}  // namespace multizero
