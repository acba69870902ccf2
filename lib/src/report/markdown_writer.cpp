#include <array>

#include "multizero/io/text.hpp"
#include "report/writers.hpp"

namespace multizero::detail {

namespace {

std::string in_markdown(std::string_view text) {
  std::string result;
  for (const char c : printable(text)) {
    if (const std::size_t entity = std::string_view("&<>").find(c);
        entity != std::string_view::npos) {
      result += std::array{"&amp;", "&lt;", "&gt;"}[entity];
      continue;
    }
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
  for (const std::vector<Cell>& row : table.rows) {
    text += '|';
    for (const std::size_t k : columns) text += ' ' + in_markdown(shown_text(row[k])) + " |";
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
