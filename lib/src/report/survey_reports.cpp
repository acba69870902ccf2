#include <fmt/core.h>

#include <algorithm>

#include "multizero/io/text.hpp"
#include "multizero/report/reports.hpp"
#include "report/cells.hpp"

// The reports that set several methods side by side: `compare`, `basins` and `methods`.
namespace multizero {

using namespace detail;

namespace {

std::string label_of(const TestProblem& problem) {
  return problem.name.empty() ? problem.expression : problem.name;
}

std::string remarks_on(const Comparison& cell) {
  std::vector<std::string> remarks;
  if (cell.other_root) remarks.push_back("other root: " + real_cell(cell.trace.root, 6).brief);
  if (!cell.trace.steps.empty() && cell.trace.steps.back().rounding)
    remarks.emplace_back("ends in rounding");
  return joined(remarks, "; ");
}

Table comparison_record(const Comparison& cell, const std::vector<std::string>& parameter_names) {
  const Trace& trace = cell.trace;
  const bool ran = !trace.steps.empty();
  const auto if_run = [ran](Cell value) { return ran ? std::move(value) : Cell{}; };
  const TraceStep last = ran ? trace.steps.back() : TraceStep{};
  const TestProblem& problem = cell.problem;
  Table row = Table::record();
  row.add({"row"}, Cell::count(cell.row));
  row.add({"problem", "problem"},
          {Cell::Kind::text, label_of(problem), excerpt(label_of(problem))});
  row.add({"expression"}, Cell::text(problem.expression));
  row.add({"x0", "x_0", "$x_0$"}, is_decimal_number(problem.x0) ? Cell::real(lower_case(problem.x0))
                                                                : Cell::text(problem.x0));
  add_parameters(row, parameter_names, problem.parameters);
  row.add({"method", "method"}, Cell::text(trace.method));
  row.add({"status", "status"}, status_cell(trace.status));
  row.add({"iterations", "iter"}, if_run(Cell::count(trace.iterations)));
  row.add({"evaluations", "evals"}, if_run(Cell::count(trace.evaluations)));
  for (std::size_t k = 1; k <= 3; ++k) {
    const std::string name = fmt::format("|x_{}-x_{}|", k, k - 1);
    row.add({fmt::format("step_{}", k), name, '$' + name + '$'},
            k < trace.steps.size() ? size_cell(trace.steps[k].step) : Cell{});
  }
  row.add({"residual", "|f(x_n)|", "$|f(x_n)|$"}, size_cell(last.residual));
  row.add({"error", "|e_n|", "$|e_n|$"}, size_cell(last.error));
  row.add({"coc", "COC"}, fixed_cell(cell.orders.coc));
  row.add({"acoc", "ACOC"}, fixed_cell(cell.orders.acoc));
  row.add({"multiplicity_estimate", "p_n", "$p_n$"}, real_cell(cell.multiplicity_estimate, 5));
  row.add({"multiplicity_estimate_imag"}, imag_cell(cell.multiplicity_estimate));
  row.add({"seconds", "time/s"}, if_run(Cell::real(to_decimal(trace.time.count(), 2))));
  row.add({"efficiency_index", "EI"}, fixed_cell(cell.efficiency_index, 3));
  row.add({"digits"}, digits_cell(trace.digits));
  row.add({"root"}, real_cell(trace.root, 0));
  row.add({"root_imag"}, imag_cell(trace.root));
  row.add({"other_root"}, Cell::flag(cell.other_root));
  row.add({"rounding"}, Cell::flag(last.rounding));
  row.add({"", "remark"}, Cell::text(remarks_on(cell)));
  std::vector<std::string> messages = trace.warnings;
  messages.insert(messages.end(), trace.notes.begin(), trace.notes.end());
  row.add({"message"}, text_or_empty(joined(messages, " ")));
  return row;
}

Cell share_cell(double share) {
  return Cell::real(fmt::format("{:.10g}", share), fmt::format("{:.2f}%", 100 * share));
}

}  // namespace

Report make_report(const std::vector<Comparison>& comparisons) {
  Report report;
  std::vector<std::string> names;
  for (const Comparison& cell : comparisons) {
    for (const Parameter& parameter : cell.problem.parameters) {
      if (std::ranges::count(names, parameter.name) == 0) names.push_back(parameter.name);
    }
  }
  Table table{"rows", "", comparison_record({}, names).columns};
  set_order_caption(
      table,
      "They and p_n are the last that rounding has not touched; n is the last step. EI = "
      "order^(1/cost), as declared.",
      R"(They and $p_n$ are the last that rounding has not touched; $n$ is the last step. )"
      R"($\mathrm{EI} = \mathrm{order}^{1/\mathrm{cost}}$, as declared.)");
  std::vector<int> digits;
  bool borrowed = false;
  for (const Comparison& cell : comparisons) {
    const Trace& trace = cell.trace;
    table.rows.push_back(comparison_record(cell, names).rows[0]);
    if (!trace.steps.empty()) digits.push_back(trace.digits.value_or(0));
    for (const std::string& note : trace.notes)
      borrowed = borrowed || note.ends_with("taken from solve.");
    for (const std::string& warning : trace.warnings) {
      const std::string placed =
          trace.status == Status::bad_input
              ? warning
              : fmt::format("{} from {}, {}: {}", excerpt(label_of(cell.problem)),
                            excerpt(cell.problem.x0), trace.method, warning);
      if (report.warnings.empty() || report.warnings.back() != placed)
        report.warnings.push_back(placed);
    }
  }
  if (borrowed)
    report.notes.emplace_back(
        "Where a method needs m and none was given, it was taken from solve.");
  if (!digits.empty()) {
    const auto [least, most] = std::ranges::minmax(digits);
    report.precision = (least < most ? fmt::format("{} to ", least) : "") +
                       precision_text(most > 0 ? std::optional(most) : std::nullopt);
  }
  report.tables.push_back(std::move(table));
  return report;
}

Report make_report(const Basins& basins, std::optional<int> digits) {
  Table roots{
      "roots",
      "",
      {{"number", "number"}, {"root", "root"}, {"root_imag"}, {"multiplicity", "multiplicity"}}};
  Table planes{"methods",
               "Shares of all starts. Means are over all starts, unless they say converged.",
               {{"method", "method"}, {"shares"}}};
  for (std::size_t k = 0; k < basins.roots.size(); ++k) {
    const DecimalComplex root{basins.roots[k].root, basins.roots[k].root_imag};
    roots.rows.push_back({Cell::count(k + 1), real_cell(root, 10), imag_cell(root),
                          Cell::number(basins.roots[k].multiplicity)});
    planes.columns.push_back({"", fmt::format("root {}", k + 1)});
  }
  planes.columns.insert(planes.columns.end(), {{"share_other", "other roots"},
                                               {"share_not_converged", "not converged"},
                                               {"mean_iterations", "mean iter"},
                                               {"mean_iterations_converged", "converged"},
                                               {"mean_evaluations", "mean evals"}});
  for (const Plane& plane : basins.planes) {
    std::vector<Cell> shares;
    shares.reserve(plane.shares.size());
    for (const double share : plane.shares) shares.push_back(share_cell(share));
    std::vector<Cell>& row = planes.rows.emplace_back();
    row = {Cell::text(plane.method), Cell::list(shares)};
    row.insert(row.end(), shares.begin(), shares.end());
    row.insert(row.end(), {share_cell(plane.share_other), share_cell(plane.share_not_converged),
                           fixed_cell(plane.mean_iterations, 2),
                           fixed_cell(plane.mean_iterations_converged, 2),
                           fixed_cell(plane.mean_evaluations, 2)});
  }
  const Box& box = basins.box;
  Table summary = Table::record();
  summary.add({"box", "box"}, Cell::list({Cell::text(box.real.low), Cell::text(box.real.high),
                                          Cell::text(box.imag.low), Cell::text(box.imag.high)}));
  summary.add({"size", "size"}, Cell::number(basins.size));
  return {.precision = precision_text(digits),
          .tables = {std::move(summary), std::move(roots), std::move(planes)},
          .main_table = 2,
          .notes = basins.notes};
}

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
