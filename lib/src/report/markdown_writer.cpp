#include "multizero/io/text.hpp"
#include "report/writers.hpp"

namespace multizero::detail {

namespace {

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : printable(text)) {
    if (c == '<' || c == '>' || c == '&') {
      result += c == '&' ? "&amp;" : (c == '<' ? "&lt;" : "&gt;");
      continue;
    }
    if (std::string_view("\\`*_[]|#$~^").find(c) != std::string_view::npos) result += '\\';
    result += c;
  }
  return result;
}

std::string table_text(const Table& table, const std::vector<std::size_t>& columns) {
  if (table.is_record) {
    std::string text;
    for (const std::size_t k : columns) {
      text += "- " + escaped(table.columns[k].heading) + ": " +
              escaped(shown_text(table.rows[0][k])) + '\n';
    }
    return text;
  }
  std::string text = "|";
  std::string rule = "|";
  for (const std::size_t k : columns) {
    text += ' ' + escaped(table.columns[k].heading) + " |";
    rule += is_numeric(table, k) ? " ---: |" : " :--- |";
  }
  text += '\n' + rule + '\n';
  for (const std::vector<Cell>& row : table.rows) {
    text += '|';
    for (const std::size_t k : columns) text += ' ' + escaped(shown_text(row[k])) + " |";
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
    if (!table.caption.empty()) text += escaped(table.caption) + "\n\n";
    text += table_text(table, columns) + '\n';
  }
  for (const std::string& note : report.notes) text += escaped(note) + "\n\n";
  for (const std::string& warning : report.warnings)
    text += "**Warning:** " + escaped(warning) + "\n\n";
  return text + "*" + escaped(report.provenance()) + "*\n";
}

}  // namespace multizero::detail
