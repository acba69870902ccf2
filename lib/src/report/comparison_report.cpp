#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "multizero/io/text.hpp"
#include "multizero/report/reports.hpp"
#include "report/cells.hpp"

// The report of `compare`.
namespace multizero {

using namespace detail;

namespace {

Cell size_at(const TraceStep& step, const std::optional<Size>& size) {
  Cell cell = size_cell(size);
  cell.is_rounding = size && step.rounding;
  return cell;
}

/// A figure of which any step can be a column, as in step_5.
struct StepFigure {
  std::string_view key;
  std::string_view heading;  ///< With {0} for the step, and {1} for the one before
  std::size_t first_step;
  Cell (*cell)(const TraceStep&);
};

constexpr std::array<StepFigure, 8> step_figures{{
    {"step", "|x_{0}-x_{1}|", 1, [](const TraceStep& s) { return size_at(s, s.step); }},
    {"residual", "|f(x_{0})|", 0, [](const TraceStep& s) { return size_at(s, s.residual); }},
    {"error", "|e_{0}|", 0, [](const TraceStep& s) { return size_at(s, s.error); }},
    {"ratio", "|e_{0}|/|e_{1}|^p", 1, [](const TraceStep& s) { return size_cell(s.ratio); }},
    {"step_ratio", "|d_{0}|/|d_{1}|^p", 2,
     [](const TraceStep& s) { return size_cell(s.step_ratio); }},
    {"coc", "COC_{0}", 2, [](const TraceStep& s) { return fixed_cell(s.orders.coc); }},
    {"acoc", "ACOC_{0}", 3, [](const TraceStep& s) { return fixed_cell(s.orders.acoc); }},
    {"residual_order", "ROC_{0}", 2,
     [](const TraceStep& s) { return fixed_cell(s.orders.residual_order); }},
}};

void add_step_figure(Table& row, const StepFigure& figure, std::size_t k, const Trace& trace) {
  const std::string key = fmt::format("{}_{}", figure.key, k);
  if (std::ranges::count(row.columns, key, &Column::key) > 0) return;
  const auto heading = [&](const char* index) {
    return fmt::format(fmt::runtime(figure.heading), fmt::format(fmt::runtime(index), k),
                       fmt::format(fmt::runtime(index), k - 1));
  };
  const std::string latex = heading("{{{}}}");
  const auto step = std::ranges::find(trace.steps, k, &TraceStep::k);
  row.add({key, heading("{}"), latex[0] == '|' ? '$' + latex + '$' : "$\\mathrm{" + latex + "}$"},
          step == trace.steps.end() ? Cell{} : figure.cell(*step));
}

void add_chosen_figure(Table& row, std::string_view name, const Trace& trace) {
  const std::size_t mark = name.rfind('_');
  const auto* const figure =
      std::ranges::find(step_figures, name.substr(0, mark), &StepFigure::key);
  const char* const end = name.data() + name.size();
  std::size_t k = 0;
  if (figure == step_figures.end() || mark == std::string_view::npos) return;
  if (std::from_chars(std::to_address(name.begin()) + mark + 1, end, k).ptr == end &&
      k >= figure->first_step)
    add_step_figure(row, *figure, k, trace);
}

std::string remarks_on(const Comparison& cell) {
  std::vector<std::string> remarks;
  if (cell.other_root) remarks.push_back("other root: " + real_cell(cell.trace.root, 6).brief);
  if (cell.trace.status == Status::completed && !cell.trace.root)
    remarks.emplace_back("approaches no root");
  if (!cell.trace.steps.empty() && cell.trace.steps.back().rounding)
    remarks.emplace_back("ends in rounding");
  // The last COC of such a run is not its order.
  if (const std::optional<PeriodicLaw>& law = cell.trace.periodic_law)
    remarks.push_back(fmt::format("period {}, order {:.4g}", law->steps.size(), law->order));
  return joined(remarks, "; ");
}

Table comparison_record(const Comparison& cell, const std::vector<std::string>& parameter_names,
                        const std::vector<std::string>& chosen) {
  const Trace& trace = cell.trace;
  const bool ran = !trace.steps.empty();
  const auto if_run = [ran](Cell value) { return ran ? std::move(value) : Cell{}; };
  const TraceStep last = ran ? trace.steps.back() : TraceStep{};
  const TestProblem& problem = cell.problem;
  Table row = Table::record();
  row.add({"row"}, Cell::count(cell.row));
  row.add({"problem", "problem"}, {Cell::Kind::text, problem.label(), excerpt(problem.label())});
  row.add({"expression"}, Cell::text(problem.expression));
  row.add({"x0", "x_0", "$x_0$"}, is_decimal_number(problem.x0) ? Cell::real(lower_case(problem.x0))
                                                                : Cell::text(problem.x0));
  add_parameters(row, parameter_names, problem.parameters);
  row.add({"method", "method"}, Cell::text(trace.method));
  row.add({"status", "status"}, status_cell(trace.status));
  row.add({"iterations", "iter"}, if_run(Cell::count(trace.iterations)));
  row.add({"evaluations", "evals"}, if_run(Cell::count(trace.evaluations)));
  for (std::size_t k = 1; k <= 3; ++k) add_step_figure(row, step_figures[0], k, trace);
  row.add({"residual", "|f(x_n)|", "$|f(x_n)|$"}, size_at(last, last.residual));
  row.add({"error", "|e_n|", "$|e_n|$"}, size_at(last, last.error));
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
  const auto add_if_chosen = [&](Column column, Cell value) {
    if (std::ranges::count(chosen, column.key) > 0) row.add(std::move(column), std::move(value));
  };
  add_if_chosen({"last_step", "|x_n-x_{n-1}|", "$|x_n-x_{n-1}|$"}, size_at(last, last.step));
  add_if_chosen({"ratio", "|e_{k+1}|/|e_k|^p", "$|e_{k+1}|/|e_k|^p$"}, size_cell(cell.ratio));
  add_if_chosen({"step_ratio", "|d_{k+1}|/|d_k|^p", "$|d_{k+1}|/|d_k|^p$"},
                size_cell(cell.step_ratio));
  add_if_chosen({"residual_order", "ROC"}, fixed_cell(cell.orders.residual_order));
  for (const std::string& name : chosen) add_chosen_figure(row, name, trace);
  return row;
}

}  // namespace

Report make_report(const std::vector<Comparison>& comparisons) {
  return make_report(comparisons, {});
}

Report make_report(const std::vector<Comparison>& comparisons,
                   const std::vector<std::string>& further_columns) {
  Report report;
  std::vector<std::string> names;
  for (const Comparison& cell : comparisons) {
    for (const Parameter& parameter : cell.problem.parameters) {
      if (std::ranges::count(names, parameter.name) == 0) names.push_back(parameter.name);
    }
  }
  Table table{"rows", "", comparison_record({}, names, further_columns).columns};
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
    table.rows.push_back(comparison_record(cell, names, further_columns).rows[0]);
    if (!trace.steps.empty()) digits.push_back(trace.digits.value_or(0));
    for (const std::string& note : trace.notes)
      borrowed = borrowed || note.ends_with("taken from solve.");
    for (const std::string& warning : trace.warnings) {
      const std::string placed =
          trace.status == Status::bad_input
              ? warning
              : fmt::format("{} from {}, {}: {}", excerpt(cell.problem.label()),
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

}  // namespace multizero
