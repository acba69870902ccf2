#include "multizero/io/text.hpp"
#include "report/writers.hpp"

namespace multizero::detail {

namespace {

std::string in_markdown(std::string_view text) {
  std::string result;
  for (const char c : with_entities(printable(text))) {
    if (std::string_view("\\`*_[]|#$~^").find(c) != std::string_view::npos) result += '\\';
    result += c;
  }
  return result;
}

std::string markdown_table(const Table& table, const std::vector<std::size_t>& columns) {
  if (table.is_record) {
    std::string text;
    for (const std::size_t k : columns) {
      text += "- " + in_markdown(table.columns[k].heading) + ": " +
              in_markdown(shown_text(table.rows[0][k])) + '\n';
    }
    return text;
  }
  std::string text = "|";
  std::string rule = "|";
  for (const std::size_t k : columns) {
    text += ' ' + in_markdown(table.columns[k].heading) + " |";
    rule += is_numeric(table, k) ? " ---: |" : " :--- |";
  }
  text += '\n' + rule + '\n';
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    if (const auto heading = table.headings.find(row); heading != table.headings.end())
      text += "| *" + in_markdown(shown_text(heading->second)) + "* " +
              std::string(columns.size(), '|') + '\n';
    text += '|';
    for (const std::size_t k : columns) {
      const Cell& cell = table.rows[row][k];
      const std::string shown = in_markdown(shown_text(cell));
      text += ' ' + (cell.is_bold ? "**" + shown + "**" : shown) + " |";
    }
    text += '\n';
  }
  return text;
}

}  // namespace

std::string write_markdown(const Report& report) {
  std::string text;
  for (const Table& table : report.tables) {
    const std::vector<std::size_t> columns = shown_columns(table);
    if (columns.empty()) continue;
    if (!table.caption.empty()) text += in_markdown(table.caption) + "\n\n";
    text += markdown_table(table, columns) + '\n';
  }
  for (const std::string& note : report.notes) text += in_markdown(note) + "\n\n";
  for (const std::string& warning : report.warnings)
    text += "**Warning:** " + in_markdown(warning) + "\n\n";
  return text + "*" + in_markdown(report.provenance()) + "*\n";
}

}  // namespace multizero::detail
