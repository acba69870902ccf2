#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "multizero/report/reports.hpp"
#include "report/cells.hpp"

// The reports of `trace` and `system`.
namespace multizero {

using namespace detail;

namespace {

Table steps_table(const Trace& trace) {
  Table table{"steps", "", {{"k", "k", "$k$"}, {"x", "x_k", "$x_k$"}, {"x_imag"}, {"evaluations"}}};
  add_size_columns(table);
  table.columns.insert(table.columns.end(),
                       {{"multiplicity_estimate", "p_k", "$p_k$"}, {"multiplicity_estimate_imag"}});
  add_order_columns(table);
  table.columns.insert(table.columns.end(), {{"ratio", "", "$|e_k|/|e_{k-1}|^p$"},
                                             {"step_ratio", "", "$|d_k|/|d_{k-1}|^p$"}});
  for (const TraceStep& step : trace.steps) {
    std::vector<Cell>& row = table.rows.emplace_back();
    const int digits = step.x.imag == "0" ? 17 : 10;
    row = {Cell::count(step.k), real_cell(step.x, digits), imag_cell(step.x),
           Cell::count(step.evaluations)};
    add_size_cells(row, step);
    row.insert(row.end(), {real_cell(step.multiplicity_estimate, digits / 2),
                           imag_cell(step.multiplicity_estimate)});
    add_order_cells(row, step);
    row.insert(row.end(), {size_cell(step.ratio), size_cell(step.step_ratio)});
  }
  // A run can wander in rounding for hundreds of steps, and three of them show that.
  const auto noise =
      std::ranges::find(trace.steps.rbegin(), trace.steps.rend(), false, &TraceStep::rounding) -
      trace.steps.rbegin();
  if (noise > 5) table.hidden_rows = static_cast<std::size_t>(noise - 3);
  return table;
}

std::string law_text(const ErrorLaw& law) {
  constexpr std::array<std::string_view, 3> errors{"e_k", "e_{k-1}", "e_{k-2}"};
  std::string text = "e_{k+1} = C";
  for (std::size_t age = 0; age < law.exponents.size(); ++age) {
    if (law.exponents[age] > 0) text += fmt::format(" {}", errors[age]);
    if (law.exponents[age] > 1) text += fmt::format("^{}", law.exponents[age]);
  }
  return text;
}

Table law_record(const std::optional<ErrorLaw>& law) {
  Table record = Table::record("error_law");
  if (!law) return record;
  record.add({"", "error law"}, Cell::text(law_text(*law)));
  record.add({"exponents", "exponents"},
             numbers_cell({law->exponents.begin(), law->exponents.end()}));
  record.add({"constant", law->order == 1 ? "rate C" : "constant C"}, real_cell(law->constant, 0));
  record.add({"constant_imag"}, imag_cell(law->constant));
  record.add({"order", "order"}, Cell::real(fmt::format("{:.15g}", law->order)));
  return record;
}

Table periodic_record(const std::optional<PeriodicLaw>& law) {
  Table record = Table::record("periodic_law");
  if (!law) return record;
  const std::size_t period = law->steps.size();
  std::vector<double> exponents;
  Cell constants = Cell::list({});
  Cell imaginary_parts = Cell::list({});
  record.add({"period", "period"}, Cell::count(period));
  for (std::size_t k = 0; k < period; ++k) {
    const ErrorLaw& step = law->steps[k];
    record.add({"", fmt::format("k = {}, {}, ...", k, k + period)},
               Cell::text(law_text(step) + ", C = " + real_cell(step.constant, 0).brief));
    exponents.push_back(step.order);
    constants.items.push_back(real_cell(step.constant, 0));
    imaginary_parts.items.push_back(imag_cell(step.constant));
  }
  record.add({"orders"}, numbers_cell(exponents));
  record.add({"constants"}, std::move(constants));
  record.add({"constants_imag"}, std::move(imaginary_parts));
  record.add({"order", "order a step"}, Cell::real(fmt::format("{:.15g}", law->order)));
  return record;
}

Table theory_record(const Theory& theory) {
  Table record = Table::record("theory");
  record.add({"log_derivative", "g'(c)/g(c)", "$g'(c)/g(c)$"}, real_cell(theory.log_derivative, 0));
  record.add({"log_derivative_imag"}, imag_cell(theory.log_derivative));
  record.add({"leading_degree"}, Cell::number(theory.leading_degree));
  if (const std::optional<Neighbourhoods>& found = theory.neighbourhoods) {
    const auto ends = [](const Interval& interval) {
      return Cell::list({Cell::real(interval.low), Cell::real(interval.high)});
    };
    record.add({"M0", "M0 (sampled)", "$M_0$ (sampled)"}, Cell::real(found->m0));
    record.add({"M1", "M1 (sampled)", "$M_1$ (sampled)"}, Cell::real(found->m1));
    record.add({"N0", "N0", "$\\mathcal N_0$"}, ends(found->n0));
    record.add({"N1", "N1", "$\\mathcal N_1$"}, ends(found->n1));
  }
  return record;
}

Table theory_table(const Theory& theory) {
  Table table{"theory_steps", "", {{"k", "k", "$k$"}}};
  for (const Column& column : {Column{"estimate_error", "p_k-p", "$p_k-p$"},
                               {"predicted_estimate_error", "Lemma 1"},
                               {"next_error", "e_{k+1}", "$e_{k+1}$"},
                               {"predicted_next_error", "Theorem 2"}}) {
    table.columns.insert(table.columns.end(), {column, {column.key + "_imag"}});
  }
  table.caption =
      "With f = (x-c)^p g and c1 = g'(c)/g(c), Lemma 1 predicts p_k - p = c1 (e_k + e_{k-1}),\n"
      "and Theorem 2 predicts e_{k+1} = -(c1/p) e_k e_{k-1}.";
  if (theory.leading_degree > 1) {
    table.caption +=
        fmt::format("\nHere c1 = 0, so the predictions use g's Taylor term of degree {}.",
                    theory.leading_degree);
  }
  for (const TheoryStep& step : theory.steps) {
    std::vector<Cell>& row = table.rows.emplace_back(1, Cell::count(step.k));
    for (const DecimalComplex* value : {&step.estimate_error, &step.predicted_estimate_error,
                                        &step.next_error, &step.predicted_next_error}) {
      row.insert(row.end(), {real_cell(*value, 9), imag_cell(*value)});
    }
  }
  return table;
}

}  // namespace

Report make_report(const Trace& trace) {
  Table summary = Table::record();
  summary.add({"method", "method"}, Cell::text(trace.method));
  summary.add({"status", "status"}, status_cell(trace.status));
  summary.add({"iterations", "iterations"}, Cell::count(trace.iterations));
  summary.add({"evaluations", "evaluations"}, Cell::count(trace.evaluations));
  summary.add({"root", "root"}, real_cell(trace.root, 30));
  summary.add({"root_imag"}, imag_cell(trace.root));
  summary.add({"multiplicity", "multiplicity"},
              trace.multiplicity ? Cell::number(*trace.multiplicity) : Cell{});
  summary.add({"digits"}, digits_cell(trace.digits));
  summary.add({"confirmed_at"}, digits_cell(trace.confirmed_at));
  summary.add({"digits_needed"}, digits_cell(trace.digits_needed));
  summary.add({"ratio_order"}, fixed_cell(trace.ratio_order));
  std::vector<Cell> wrong;
  wrong.reserve(trace.wrong_branch_steps.size());
  for (const std::size_t k : trace.wrong_branch_steps) wrong.push_back(Cell::count(k));
  summary.add({"wrong_branch_steps"}, Cell::list(std::move(wrong)));
  summary.add({"timed_out"}, Cell::flag(trace.timed_out));
  if (!trace.error_law && !trace.periodic_law)
    summary.add({"", "error law"}, Cell::text("not identified"));

  Report report{.precision = precision_text(trace.digits),
                .tables = {steps_table(trace), std::move(summary), law_record(trace.error_law),
                           periodic_record(trace.periodic_law)},
                .notes = trace.notes,
                .warnings = trace.warnings};
  if (trace.theory)
    report.tables.insert(report.tables.end(),
                         {theory_table(*trace.theory), theory_record(*trace.theory)});
  if (trace.confirmed_at) {
    report.notes.push_back(fmt::format(
        "The precision of {} was chosen for this run; one at {} digits confirms every figure.",
        report.precision, *trace.confirmed_at));
  }
  return report;
}

Report make_report(const SystemTrace& trace) {
  const auto vector_cell = [](const std::vector<std::string>& x, int digits) {
    std::vector<Cell> items;
    items.reserve(x.size());
    for (const std::string& coordinate : x)
      items.push_back(Cell::real(coordinate, shortened(coordinate, digits)));
    return Cell::list(std::move(items));
  };
  const std::size_t count = trace.variables.size();
  Table steps{"steps", "", {{"k", "k", "$k$"}, {"x"}}};
  // People see the iterates of a small system, a column for each variable.
  for (std::size_t j = 0; j < count && count <= 4; ++j)
    steps.columns.push_back({"", trace.variables[j]});
  add_size_columns(steps);
  add_order_columns(steps);
  for (std::string* caption : {&steps.caption, &steps.latex_caption})
    *caption += " Sizes are 2-norms.";
  for (const SystemTraceStep& step : trace.steps) {
    std::vector<Cell>& row = steps.rows.emplace_back();
    row = {Cell::count(step.k), vector_cell(step.x, 10)};
    for (std::size_t j = 0; j < count && count <= 4; ++j) row.push_back(row[1].items[j]);
    add_size_cells(row, step);
    add_order_cells(row, step);
  }

  const std::vector<std::string>& last = trace.steps.back().x;
  Table summary = Table::record();
  summary.add({"status", "status"}, status_cell(trace.status));
  summary.add({"iterations", "iterations"}, Cell::count(trace.iterations));
  for (std::size_t j = 0; j < count; ++j) {
    summary.add({"", trace.variables[j]}, Cell::real(last[j]));
  }
  summary.add({"variables"}, texts_cell(trace.variables));
  summary.add({"x"}, vector_cell(last, 10));
  summary.add({"certified"}, Cell::flag(false));
  summary.add({"digits"}, digits_cell(trace.digits));
  summary.add({"confirmed_digits"}, Cell::number(trace.confirmed_digits));
  return {.precision = precision_text(trace.digits),
          .tables = {std::move(steps), std::move(summary)},
          .notes = trace.notes};
}

}  // namespace multizero
