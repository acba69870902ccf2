#include "multizero/report/table_style.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "ball/decimal_text.hpp"
#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"
#include "report/cells.hpp"
#include "report/writers.hpp"

namespace multizero {

namespace {

using namespace detail;
using Row = std::vector<Cell>;

bool describes_problem(const std::string& key) {
  return key == "problem" || key == "expression" || key == "x0" || key.starts_with("parameters.");
}

/// Empty if the table has no such column.
Cell cell_of(const Table& table, const Row& row, std::string_view key) {
  const auto column = std::ranges::find(table.columns, key, &Column::key);
  return column == table.columns.end()
             ? Cell{}
             : row[static_cast<std::size_t>(column - table.columns.begin())];
}

/// Why a row's figures are not those of a run to the intended root; empty if they are.
std::string mishap_of(const Table& table, const Row& row) {
  const std::string status = cell_of(table, row, "status").value;
  if (!status.empty() && status != to_string(Status::converged) &&
      status != to_string(Status::completed))
    return "ended with " + status;
  const bool lacks_root = std::ranges::count(table.columns, "root", &Column::key) > 0 &&
                          cell_of(table, row, "root").value.empty();
  if (lacks_root) return "approaches no root";
  return cell_of(table, row, "other_root").value == "true" ? "reached another root" : "";
}

/// The first row of each problem, and the number of rows.
std::vector<std::size_t> problem_bounds(const Table& table) {
  std::vector<std::size_t> bounds;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    bool is_new = row == 0;
    for (std::size_t k = 0; k < table.columns.size() && !is_new; ++k) {
      is_new = describes_problem(table.columns[k].key) &&
               table.rows[row][k].value != table.rows[row - 1][k].value;
    }
    if (is_new) bounds.push_back(row);
  }
  bounds.push_back(table.rows.size());
  return bounds;
}

Cell heading_of(const Table& table, const Row& row) {
  std::vector<std::string> text;
  std::vector<std::string> latex;
  for (std::size_t k = 0; k < row.size(); ++k) {
    const Column& column = table.columns[k];
    if (!describes_problem(column.key) || column.heading.empty() || row[k].value.empty()) continue;
    const bool is_named = column.key != "problem";
    text.push_back((is_named ? column.heading + " = " : "") + shown_text(row[k]));
    latex.push_back((is_named ? latex_of(column) + " = " : "") + latex_of(row[k]));
  }
  return {.kind = Cell::Kind::text, .value = joined(text), .latex = joined(latex)};
}

/// -1 if the least value of this column is the best, 1 if the greatest is, and else 0.
int preference_of(std::string_view key) {
  if (key == "efficiency_index") return 1;
  const std::size_t end = key.find_last_not_of("0123456789_") + 1;
  constexpr std::array costs{"iterations",
                             "evaluations",
                             "step",
                             "last_step",
                             "residual",
                             "error",
                             "seconds",
                             "share_not_converged",
                             "mean_iterations_charged"};
  return std::ranges::count(costs, key.substr(0, end)) > 0 ? -1 : 0;
}

void mark_best(const Table& table, std::span<Row> rows, std::size_t column) {
  const int preference = preference_of(table.columns[column].key);
  std::vector<Cell*> rivals;
  for (Row& row : rows) {
    Cell& cell = row[column];
    if (is_decimal_number(cell.value) && !cell.is_rounding && mishap_of(table, row).empty())
      rivals.push_back(&cell);
  }
  if (preference == 0 || rivals.empty() || rows.size() < 2) return;
  const auto merit = [&](const Cell* cell) {
    return preference * read_decimal(cell->value, "0", 64).log2();
  };
  // What looks the same is as good.
  const std::string best = shown_text(*std::ranges::max(rivals, {}, merit));
  for (Cell* cell : rivals) cell->is_bold = shown_text(*cell) == best;
}

void restyle(Cell& cell, const std::string& key, const TableStyle& style) {
  if (cell.is_size) cell.brief = size_text(cell.value, style.significant_digits, style.notation);
  const auto name = style.names.find(cell.value);
  if ((key != "method" && key != "problem") || name == style.names.end()) return;
  cell.brief = name->second;
  if (style.raw_latex) cell.latex = name->second;
}

/// What the columns that were dropped would have shown.
void warn_of_hidden(const Table& whole, const Table& kept, std::vector<std::string>& warnings) {
  const auto has = [&](std::string_view key) {
    return std::ranges::count(kept.columns, key, &Column::key) > 0;
  };
  for (std::size_t k = 0; k < whole.rows.size(); ++k) {
    const Row& row = whole.rows[k];
    const std::string method = shown_text(cell_of(whole, row, "method"));
    if (method.empty()) continue;
    const std::string place = heading_of(whole, row).value + ", " + method;
    const std::string mishap = mishap_of(whole, row);
    const bool is_shown =
        mishap.starts_with("ended")
            ? has("status")
            : has("remark") || (mishap.starts_with("reached") && has("other_root"));
    if (!mishap.empty() && !is_shown)
      warnings.push_back(fmt::format("{}: the run {}.", place, mishap));
    std::vector<std::string> noisy;
    for (std::size_t column = 0; column < kept.columns.size(); ++column) {
      if (kept.rows[k][column].is_rounding) noisy.push_back(kept.columns[column].key);
    }
    if (!noisy.empty())
      warnings.push_back(fmt::format("{}: rounding has changed {}.", place, joined(noisy)));
  }
}

std::string why_empty(const std::string& key) {
  const bool is_ratio = key.starts_with("ratio") || key.starts_with("step_ratio");
  return "No row has a value for " + key +
         (is_ratio ? ", which needs a declared order or an error law." : ".");
}

void require_valid(const TableStyle& style) {
  constexpr int most_digits = 17;
  if (style.significant_digits < 1 || style.significant_digits > most_digits)
    throw InputError("the significant digits must be from 1 to 17");
  const auto is_plain = [](unsigned char c) {
    return c < 0x80 &&
           (std::isalnum(c) != 0 ||
            std::string_view(":._-").find(static_cast<char>(c)) != std::string_view::npos);
  };
  if (!std::ranges::all_of(style.label, is_plain)) {
    throw InputError("the label '" + excerpt(style.label) +
                     "' may hold only letters, digits and : . _ -");
  }
}

}  // namespace

void apply_style(Report& report, const TableStyle& style) {
  require_valid(style);
  Table& table = report.tables.at(report.main_table);
  table.label = style.label;
  if (style.caption) {
    table.caption = *style.caption;
    table.latex_caption = style.raw_latex ? *style.caption : "";
  }
  for (Row& row : table.rows) {
    for (std::size_t k = 0; k < row.size(); ++k) restyle(row[k], table.columns[k].key, style);
  }
  const std::vector<std::size_t> bounds = problem_bounds(table);
  for (std::size_t group = 0; group + 1 < bounds.size(); ++group) {
    const std::span<Row> rows =
        std::span(table.rows).subspan(bounds[group], bounds[group + 1] - bounds[group]);
    for (std::size_t k = 0; k < table.columns.size() && style.bold_best; ++k)
      mark_best(table, rows, k);
    if (style.group_by_problem) table.headings[bounds[group]] = heading_of(table, rows[0]);
  }
  if (!style.columns.empty()) {
    const Table whole = table;
    table.keep_columns(style.columns);
    warn_of_hidden(whole, table, report.warnings);
    for (std::size_t k = 0; k < table.columns.size() && !table.rows.empty(); ++k) {
      const auto is_empty = [k](const Row& row) { return row[k].kind == Cell::Kind::empty; };
      if (!table.columns[k].heading.empty() && std::ranges::all_of(table.rows, is_empty))
        report.notes.push_back(why_empty(table.columns[k].key));
    }
  }
  for (Column& column : table.columns) {
    if (style.group_by_problem && describes_problem(column.key)) column.heading.clear();
  }
}

}  // namespace multizero
