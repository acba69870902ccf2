#include <algorithm>

#include "io/latex_text.hpp"
#include "multizero/io/text.hpp"
#include "report/writers.hpp"

namespace multizero::detail {

namespace {

constexpr std::size_t rows_per_page = 40;

/// A real or complex decimal number, with powers of ten for its exponents.
std::string mathematics(std::string_view number) {
  std::string result = "$";
  for (std::size_t at = 0; at < number.size(); ++at) {
    if (number[at] != 'e') {
      result += number[at];
      if (at % longest_run == longest_run - 1) result += "\\allowbreak%\n{}";
      continue;
    }
    const std::size_t end = std::min(number.find_first_not_of("0123456789", at + 2), number.size());
    const std::size_t first = at + (number[at + 1] == '+' ? 2 : 1);
    result += "\\times10^{" + std::string(number.substr(first, end - first)) + '}';
    at = end - 1;
  }
  return result + '$';
}

std::string caption_text(const Table& table) {
  return table.latex_caption.empty() ? in_latex(table.caption) : table.latex_caption;
}

std::string record_text(const Table& table, const std::vector<std::size_t>& columns) {
  std::string text = table.caption.empty() ? "" : "\\par\\noindent " + caption_text(table) + '\n';
  text += "\\begin{description}\\raggedright\n";
  for (const std::size_t k : columns) {
    text += "\\item[{" + latex_of(table.columns[k]) + "}] " + latex_of(table.rows[0][k]) + '\n';
  }
  return text + "\\end{description}\n";
}

bool is_wide(const Table& table, std::size_t column) {
  return std::ranges::any_of(table.rows, [column](const std::vector<Cell>& row) {
    return shown_text(row[column]).size() > longest_run;
  });
}

std::string tabular(const Table& table, const std::vector<std::size_t>& columns, std::size_t first,
                    std::size_t end) {
  const auto line = [&](auto text_of) {
    std::vector<std::string> cells;
    cells.reserve(columns.size());
    for (const std::size_t k : columns) cells.push_back(text_of(k));
    const std::string text = joined(cells, " & ");
    return text + (text.find("\\frac") == std::string::npos ? " \\\\\n" : " \\\\[1ex]\n");
  };
  std::string text = "\\begin{tabular}{";
  for (const std::size_t k : columns) {
    const char* const narrow = is_numeric(table, k) ? "r" : "l";
    text += is_wide(table, k) ? "p{32em}" : narrow;
  }
  text += "}\n\\toprule\n" + line([&](std::size_t k) { return latex_of(table.columns[k]); });
  for (std::size_t row = first; row < end; ++row) {
    const auto heading = table.headings.find(row);
    if (row == first || heading != table.headings.end()) text += "\\midrule\n";
    if (heading != table.headings.end())
      text += "\\multicolumn{" + std::to_string(columns.size()) + "}{l}{" +
              latex_of(heading->second) + "} \\\\\n";
    text += line([&](std::size_t k) { return latex_of(table.rows[row][k]); });
  }
  return text + "\\bottomrule\n\\end{tabular}";
}

/// A tabular cannot break across pages, so a long table becomes several.
std::string latex_table(const Table& table, const std::vector<std::size_t>& columns) {
  std::string text;
  for (std::size_t first = 0, end = 0; first < table.rows.size(); first = end) {
    for (std::size_t lines = 0; end < table.rows.size() && lines < rows_per_page; ++end)
      lines += table.headings.contains(end) ? 3U : 1U;
    if (first > 0) text += "\\clearpage\n";
    text += "\\begin{table}[!htbp]\n\\centering\\small\n";
    if (first == 0 && (!table.caption.empty() || !table.label.empty())) {
      text += "\\caption{" + caption_text(table) + "}" +
              (table.label.empty() ? "" : "\\label{" + table.label + "}") + "\n\\smallskip\n";
    }
    text += "\\multizerofit{%\n" + tabular(table, columns, first, end) + "}\n\\end{table}\n";
  }
  return text;
}

}  // namespace

std::string latex_of(const Cell& cell) {
  if (!cell.latex.empty()) return cell.latex;
  const std::string text = shown_text(cell);
  const bool numeric = (cell.kind == Cell::Kind::real || cell.kind == Cell::Kind::number) &&
                       !text.empty() &&
                       text.find_first_not_of("0123456789.+-ei()") == std::string::npos;
  const std::string plain = numeric ? mathematics(text) : in_latex(text);
  return cell.is_bold ? "{\\bfseries\\boldmath" + (numeric ? plain : ' ' + plain) + '}' : plain;
}

std::string latex_of(const Column& column) {
  return column.latex.empty() ? in_latex(column.heading) : column.latex;
}

std::string write_tabular(const Report& report) {
  const Table& table = report.tables.at(report.main_table);
  const std::vector<std::size_t> columns = shown_columns(table);
  return "% " + report.provenance().substr(0, 2000) + '\n' +
         (columns.empty() ? "" : tabular(table, columns, 0, table.rows.size()) + "%\n");
}

std::string write_latex(const Report& report) {
  std::string text = "% " + report.provenance().substr(0, 2000) + R"(
% Compile this file as it is, or \input it in a document that loads booktabs.
% With graphicx, a table that is wider than the text shrinks to fit.
\expandafter\ifx\csname @nodocument\endcsname\relax \let\multizeroend\relax \else
\documentclass{article}
\usepackage{booktabs,graphicx}
\usepackage[a3paper,landscape,margin=2cm]{geometry}
\def\multizeroend{\end{document}}
\begin{document}
\fi
\def\multizerofit#1{\sbox0{#1}\ifdefined\resizebox\ifdim\wd0>\linewidth
  \sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi\usebox0}
)";
  for (const Table& table : report.tables) {
    const std::vector<std::size_t> columns = shown_columns(table);
    if (columns.empty()) continue;
    text += '\n' + (table.is_record ? record_text(table, columns) : latex_table(table, columns));
  }
  for (const std::string& note : report.notes) text += "\n\\noindent " + in_latex(note) + '\n';
  for (const std::string& warning : report.warnings)
    text += "\n\\noindent Warning: " + in_latex(warning) + '\n';
  return text + "\n\\multizeroend\n";
}

}  // namespace multizero::detail
