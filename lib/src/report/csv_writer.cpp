#include "multizero/io/text.hpp"
#include "multizero/report/table.hpp"

#include <algorithm>

namespace multizero {

namespace {

std::string text_field(std::string_view raw) {
  std::string text(detail::trimmed(detail::printable(raw)));
  // A spreadsheet would run this as a formula. A plain negative number stays a number.
  if (text.find_first_of("=+-@") == 0 && !detail::is_decimal_number(text)) text.insert(0, 1, '\'');
  if (text.find_first_of(",\";") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

bool has_column_per_item(const Cell& cell) {
  return cell.kind == Cell::Kind::list && !cell.has_any_length;
}

std::string field(const Cell& cell) {
  if (cell.kind == Cell::Kind::list) {
    std::vector<std::string> items(cell.items.size());
    std::ranges::transform(cell.items, items.begin(), &Cell::value);
    return text_field(detail::joined(items, " "));
  }
  return cell.kind == Cell::Kind::text ? text_field(cell.value) : cell.value;
}

}  // namespace

std::string csv_header(const Table& table) {
  std::string text;
  for (std::size_t k = 0; k < table.columns.size(); ++k) {
    const std::string& key = table.columns[k].key;
    if (key.empty()) continue;
    if (table.rows.empty() || !has_column_per_item(table.rows[0][k])) {
      text += text_field(key) + ',';
      continue;
    }
    for (std::size_t item = 1; item <= table.rows[0][k].items.size(); ++item) {
      text += text_field(key + '_' + std::to_string(item)) + ',';
    }
  }
  return text + "version,precision,command\n";
}

std::string csv_rows(const Table& table, const Report& provenance) {
  // A very long command would multiply the file's size, so it then stands in the first row alone.
  const std::string start = std::string(version()) + ',' + text_field(provenance.precision) + ',';
  const std::string command = text_field(provenance.command);
  std::string text;
  for (const std::vector<Cell>& row : table.rows) {
    const bool repeat = text.empty() || command.size() < 1000;
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (table.columns[k].key.empty()) continue;
      if (has_column_per_item(row[k])) {
        for (const Cell& item : row[k].items) text += field(item) + ',';
      } else {
        text += field(row[k]) + ',';
      }
    }
    text += start + (repeat ? command : "") + '\n';
  }
  return text;
}

}  // namespace multizero
