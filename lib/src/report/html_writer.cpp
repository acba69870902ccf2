#include "multizero/io/text.hpp"
#include "report/writers.hpp"

namespace multizero::detail {

namespace {

/// A notebook would take text between dollar signs or backslashed brackets for mathematics, unless
/// an element comes between them.
std::string in_html(std::string_view text) {
  std::string result;
  for (const char c : with_entities(printable(text)))
    result += c == '$' || c == '\\' ? std::string("<span>") + c + "</span>" : std::string(1, c);
  return result;
}

std::string element(const std::string& tag, const std::string& content, bool is_right = false) {
  return "<" + tag + " style=\"text-align:" + (is_right ? "right" : "left") + "\">" + content +
         "</" + tag + ">";
}

std::string html_rows(const Table& table, const std::vector<std::size_t>& columns) {
  std::string text;
  if (table.is_record) {
    for (const std::size_t k : columns) {
      text += "<tr>" + element("th", in_html(table.columns[k].heading)) +
              element("td", in_html(shown_text(table.rows[0][k]))) + "</tr>\n";
    }
    return text;
  }
  std::vector<bool> is_right;
  text += "<tr>";
  for (const std::size_t k : columns) {
    is_right.push_back(is_numeric(table, k));
    text += element("th", in_html(table.columns[k].heading), is_right.back());
  }
  text += "</tr>\n";
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    if (const auto heading = table.headings.find(row); heading != table.headings.end()) {
      text += "<tr><td colspan=\"" + std::to_string(columns.size()) +
              R"(" style="text-align:left"><i>)" + in_html(shown_text(heading->second)) +
              "</i></td></tr>\n";
    }
    text += "<tr>";
    for (std::size_t j = 0; j < columns.size(); ++j) {
      const Cell& cell = table.rows[row][columns[j]];
      const std::string shown = in_html(shown_text(cell));
      text += element("td", cell.is_bold ? "<b>" + shown + "</b>" : shown, is_right[j]);
    }
    text += "</tr>\n";
  }
  return text;
}

}  // namespace

std::string write_html(const Report& report) {
  std::string text;
  for (const Table& table : report.tables) {
    const std::vector<std::size_t> columns = shown_columns(table);
    if (columns.empty()) continue;
    text += "<table>\n";
    if (!table.caption.empty()) text += element("caption", in_html(table.caption)) + '\n';
    text += html_rows(table, columns) + "</table>\n";
  }
  for (const std::string& note : report.notes) text += "<p>" + in_html(note) + "</p>\n";
  for (const std::string& warning : report.warnings)
    text += "<p><b>Warning:</b> " + in_html(warning) + "</p>\n";
  return text + "<p><small>" + in_html(report.provenance()) + "</small></p>\n";
}

}  // namespace multizero::detail
