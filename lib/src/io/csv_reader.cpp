#include "multizero/io/csv_reader.hpp"

#include <algorithm>

#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

using detail::trimmed;

namespace {

std::string normalised(std::string_view heading) {
  std::string name = detail::lower_case(heading);
  std::erase_if(name, [](char c) { return c == ' ' || c == '_' || c == '#'; });
  return name;
}

}  // namespace

std::optional<std::vector<std::string>> detail::split_cells(std::string_view record,
                                                            char separator) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (std::size_t at = 0; at < record.size(); ++at) {
    const char c = record[at];
    if (quoted && record.substr(at, 2) == "\"\"") {
      cells.back() += record[at++];
    } else if (c == '"' && (quoted || trimmed(cells.back()).empty())) {
      quoted = !quoted;
    } else if (c == separator && !quoted) {
      cells.emplace_back();
    } else {
      cells.back() += c;
    }
  }
  if (quoted) return std::nullopt;
  for (std::string& cell : cells) cell = std::string(trimmed(cell));
  return cells;
}

CsvReader::CsvReader(LineReader lines, std::vector<Field> fields)
    : lines_(std::move(lines)), fields_(std::move(fields)) {
  constexpr std::size_t longest_title = 200;
  std::string first_line;
  while (lines_.line_number() < longest_title) {
    const std::optional<std::string> line = lines_.next();
    if (!line) break;
    if (first_line.empty()) first_line = trimmed(*line);
    for (const char separator : {',', ';', '\t', '|'}) {
      separator_ = separator;
      const auto cells = detail::split_cells(*line, separator);
      if (cells && take_as_header(*cells)) return;
    }
  }
  std::vector<std::string> wanted;
  for (const Field& field : fields_) {
    if (field.required) wanted.push_back(field.names.front());
  }
  throw InputError(lines_.name() + ": no header line names the columns " +
                   detail::joined(wanted, " and ") +
                   (first_line.empty() ? "; the file is empty"
                                       : "; it starts with '" + detail::excerpt(first_line) + "'"));
}

CsvReader::CsvReader(LineReader lines, const CsvReader& model)
    : lines_(std::move(lines)),
      fields_(model.fields_),
      separator_(model.separator_),
      header_(model.header_),
      columns_(model.columns_),
      other_columns_(model.other_columns_) {}

CsvReader CsvReader::scout() { return {lines_.scout(), *this}; }

bool CsvReader::take_as_header(const std::vector<std::string>& cells) {
  std::vector<std::string> names;
  names.reserve(cells.size());
  for (const std::string& cell : cells) names.push_back(normalised(cell));
  columns_.assign(fields_.size(), std::nullopt);
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    const std::vector<std::string>& spellings = fields_[k].names;
    // The earliest spelling wins, so that a column "formula" can stand beside "expression".
    const auto spelling = std::ranges::find_first_of(spellings, names);
    if (spelling != spellings.end()) {
      columns_[k] = std::ranges::find(names, *spelling) - names.begin();
    } else if (fields_[k].required) {
      return false;
    }
  }
  for (const std::optional<std::size_t>& column : columns_) {
    if (column && std::ranges::count(names, names[*column]) > 1) {
      throw InputError(lines_.name() + ":" + std::to_string(lines_.line_number()) +
                       ": the column '" + detail::excerpt(cells[*column]) + "' appears twice");
    }
  }
  header_ = cells;
  while (header_.back().empty()) header_.pop_back();
  for (std::size_t column = 0; column < header_.size(); ++column) {
    if (std::ranges::count(columns_, std::optional(column)) == 0) other_columns_.push_back(column);
  }
  return true;
}

std::vector<std::string> CsvReader::other_headings() const {
  std::vector<std::string> headings;
  headings.reserve(other_columns_.size());
  for (const std::size_t column : other_columns_) headings.push_back(header_[column]);
  return headings;
}

std::optional<CsvReader::Row> CsvReader::next() {
  constexpr std::size_t longest_cell = 100;  // In lines
  while (std::optional<std::string> record = lines_.next()) {
    const std::size_t first_line = lines_.line_number();
    Row row{std::vector<std::string>(fields_.size()),
            lines_.name() + ":" + std::to_string(first_line)};
    auto cells = detail::split_cells(*record, separator_);
    while (!cells) {
      const std::optional<std::string> more =
          lines_.line_number() < first_line + longest_cell ? lines_.next() : std::nullopt;
      if (!more) {
        row.error = row.place + ": a quotation mark is never closed, up to line " +
                    std::to_string(lines_.line_number());
        return row;
      }
      *record += '\n' + *more;
      cells = detail::split_cells(*record, separator_);
    }
    while (!cells->empty() && cells->back().empty()) cells->pop_back();
    // A name such as #1 may start a full row.
    const bool comment = trimmed(*record).starts_with('#') &&
                         (cells->size() == 1 || trimmed(*record).starts_with("# ") ||
                          trimmed(*record).starts_with("##") || columns_[0] == 0);
    const bool fence = trimmed(*record) == "```";  // Left over from a paste out of Markdown
    if (cells->empty() || comment || fence || *cells == header_) continue;
    for (std::size_t k = 0; k < fields_.size(); ++k) {
      const std::size_t column = columns_[k].value_or(cells->size());
      if (column < cells->size()) row.values[k] = (*cells)[column];
    }
    for (const std::size_t column : other_columns_)
      row.others.push_back(column < cells->size() ? (*cells)[column] : "");
    if (cells->size() > header_.size()) {
      row.error = row.place + ": the row has " + std::to_string(cells->size()) +
                  " cells, but the header has " + std::to_string(header_.size()) +
                  "; put quotation marks around a cell that holds the separator";
    }
    return row;
  }
  return std::nullopt;
}

}  // namespace multizero
