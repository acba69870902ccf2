#include <algorithm>

#include "multizero/io/text.hpp"
#include "report/writers.hpp"

namespace multizero::detail {

namespace {

using Line = std::vector<std::string>;

std::string aligned(const std::vector<Line>& lines, const std::vector<bool>& to_the_right,
                    const std::map<std::size_t, Cell>& headings = {}) {
  std::vector<std::size_t> widths(to_the_right.size());
  for (const Line& line : lines) {
    for (std::size_t k = 0; k < line.size(); ++k)
      widths[k] = std::max(widths[k], display_width(line[k]));
  }
  std::string text;
  for (std::size_t number = 0; number < lines.size(); ++number) {
    const Line& line = lines[number];
    if (const auto heading = headings.find(number - 1); heading != headings.end())
      text += '\n' + shown_text(heading->second) + '\n';
    for (std::size_t k = 0; k < line.size(); ++k) {
      const std::size_t padding = widths[k] - display_width(line[k]);
      text.append(to_the_right[k] ? padding : 0, ' ');
      text += line[k];
      text.append((to_the_right[k] ? 0 : padding) + 2, ' ');
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string table_text(const Table& table, const std::vector<std::size_t>& columns) {
  std::vector<Line> lines;
  if (table.is_record) {
    for (const std::size_t k : columns)
      lines.push_back({table.columns[k].heading, shown_text(table.rows[0][k])});
    return aligned(lines, {false, false});
  }
  std::vector<bool> to_the_right;
  lines.resize(table.rows.size() + 1);
  for (const std::size_t k : columns) {
    to_the_right.push_back(is_numeric(table, k));
    lines[0].push_back(printable(table.columns[k].heading));
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      lines[row + 1].push_back((table.rows[row][k].is_bold ? "*" : "") +
                               shown_text(table.rows[row][k]));
  }
  return aligned(lines, to_the_right, table.headings);
}

/// Keeps the line breaks of a message with a caret.
std::string lines_of(std::string_view message) {
  std::string text;
  for (std::size_t start = 0; start <= message.size();) {
    const std::size_t end = std::min(message.find('\n', start), message.size());
    text += printable(message.substr(start, end - start)) + '\n';
    start = end + 1;
  }
  return text;
}

}  // namespace

std::string write_text(const Report& report) {
  std::string text;
  for (const Table& table : report.tables) {
    const std::vector<std::size_t> columns = shown_columns(table);
    if (columns.empty()) continue;
    if (!table.caption.empty()) text += lines_of(table.caption);
    text += table_text(table, columns) + '\n';
  }
  for (const std::string& note : report.notes) text += lines_of(note);
  for (const std::string& warning : report.warnings) text += "Warning: " + lines_of(warning);
  return text + "# " + report.provenance() + '\n';
}

}  // namespace multizero::detail
