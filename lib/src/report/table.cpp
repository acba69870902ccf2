#include "multizero/report/table.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"
#include "report/writers.hpp"

namespace multizero {

std::string_view version() { return MULTIZERO_VERSION; }

Cell Cell::number(double value) {
  if (!std::isfinite(value)) return {};
  std::array<char, 40> text{};
  const auto format = std::abs(value) < 1e16 && std::abs(value) > 1e-4 ? std::chars_format::fixed
                                                                       : std::chars_format::general;
  char* const first = text.data();
  return {Kind::number,
          std::string(first, std::to_chars(first, first + text.size(), value, format).ptr)};
}

void Table::add(Column column, Cell cell) {
  columns.push_back(std::move(column));
  rows.resize(1);
  rows[0].push_back(std::move(cell));
}

void Table::keep_columns(const std::vector<std::string>& names) {
  std::vector<std::string> known;
  known.reserve(columns.size());
  for (const Column& column : columns)
    known.push_back(column.key.empty() ? column.heading : column.key);
  std::vector<Column> kept;
  std::vector<std::vector<Cell>> kept_rows(rows.size());
  const auto keep = [&](std::size_t k, std::string heading) {
    if (std::ranges::count(kept, known[k], &Column::key) > 0) return;
    kept.push_back({known[k], std::move(heading), columns[k].latex});
    for (std::size_t row = 0; row < rows.size(); ++row) kept_rows[row].push_back(rows[row][k]);
  };
  for (const std::string& name : names) {
    // A heading comes first, as a system's variable may be called x, like the list of them all.
    auto k = static_cast<std::size_t>(std::ranges::find(columns, name, &Column::heading) -
                                      columns.begin());
    if (k == columns.size())
      k = static_cast<std::size_t>(std::ranges::find(known, name) - known.begin());
    if (k == columns.size() || name.empty()) {
      throw InputError(
          "there is no column '" + detail::excerpt(name) + "'; the columns are " +
          detail::joined(known) +
          (std::ranges::count(known, "step_3") > 0
               ? ", last_step, ratio, step_ratio, residual_order, and any step's own, as in error_5"
               : ""));
    }
    keep(k, columns[k].heading.empty() ? name : columns[k].heading);
    if (k + 1 < columns.size() && known[k + 1] == known[k] + "_imag") keep(k + 1, "");
  }
  columns = std::move(kept);
  rows = std::move(kept_rows);
}

std::string Report::provenance() const {
  std::string line = "multizero " + std::string(version());
  if (!precision.empty()) line += ", " + precision;
  if (!command.empty()) line += ": " + detail::printable(command);
  return line;
}

std::string render(const Report& report, Format format) {
  if (format == Format::json) return detail::write_json(report);
  if (format == Format::csv) {
    const Table& table = report.tables.at(report.main_table);
    return csv_header(table) + csv_rows(table, report);
  }
  Report shown = report;
  for (Table& table : shown.tables) {
    if (table.hidden_rows == 0) continue;
    table.rows.resize(table.rows.size() - table.hidden_rows);
    shown.notes.push_back("The last " + std::to_string(table.hidden_rows) +
                          " rows are left out here; JSON and CSV have them.");
  }
  if (format == Format::tabular) return detail::write_tabular(shown);
  if (format == Format::html) return detail::write_html(shown);
  if (format == Format::markdown) return detail::write_markdown(shown);
  return format == Format::latex ? detail::write_latex(shown) : detail::write_text(shown);
}

std::vector<std::size_t> detail::shown_columns(const Table& table) {
  std::vector<std::size_t> shown;
  for (std::size_t k = 0; k < table.columns.size(); ++k) {
    const auto has_value = [k](const std::vector<Cell>& row) {
      return !shown_text(row[k]).empty();
    };
    if (!table.columns[k].heading.empty() && std::ranges::any_of(table.rows, has_value))
      shown.push_back(k);
  }
  return shown;
}

std::string detail::shown_text(const Cell& cell) {
  if (!cell.brief.empty() || cell.kind != Cell::Kind::list) {
    return std::string(trimmed(printable(cell.brief.empty() ? cell.value : cell.brief)));
  }
  std::vector<std::string> items;
  items.reserve(cell.items.size());
  for (const Cell& item : cell.items) items.push_back(shown_text(item));
  return joined(items);
}

bool detail::is_numeric(const Table& table, std::size_t column) {
  return std::ranges::any_of(table.rows, [column](const std::vector<Cell>& row) {
    return row[column].kind == Cell::Kind::real || row[column].kind == Cell::Kind::number;
  });
}

}  // namespace multizero
