#include "multizero/paper/reproduction.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "io/embedded_data.hpp"
#include "multizero/io/csv_reader.hpp"
#include "paper/paper_claims.hpp"
#include "paper/paper_quantities.hpp"
#include "report/cells.hpp"

namespace multizero {

namespace {

using namespace detail;

constexpr int high_digits = 100;

using Rows = std::vector<std::vector<std::string>>;

/// The columns that name a cell of the paper, and then `others`.
Rows read_rows(const std::string& text, const std::string& name,
               std::initializer_list<const char*> others) {
  std::vector<CsvReader::Field> fields{{{"function"}}, {{"x0"}}, {{"method"}}, {{"quantity"}}};
  for (const char* other : others) fields.push_back({{other}});
  CsvReader reader(LineReader::of_text(text, name), fields);
  Rows rows;
  while (std::optional<CsvReader::Row> row = reader.next()) {
    if (!row->error.empty()) throw InputError(row->error);
    rows.push_back(std::move(row->values));
  }
  return rows;
}

// The columns of the two files, after the four that they share.
constexpr std::size_t key_columns = 4;
constexpr std::size_t table_column = 4;
constexpr std::size_t published_column = 5;
constexpr std::size_t precision_column = 4;
constexpr std::size_t recomputed_column = 5;
constexpr std::size_t cause_column = 6;

struct Tally {
  std::size_t cells = 0;
  std::array<std::size_t, 2> matching{};
};

Cell value_cell(const std::string& value) {
  return value.find_first_not_of("0123456789.") == std::string::npos ? Cell::real(value)
                                                                     : Cell::text(value);
}

Table empty_table(const std::string& key) {
  const std::map<std::string, std::string> captions{
      {"table_1",
       "Table 1: steps to |x_{k+1}-x_k| < 1e-10, and final multiplicity estimates, for q = 2"},
      {"table_2", "Table 2: the same for q = 6"},
      {"table_3", "Table 3: Newton-Anderson's q_k = ln|e_k| / ln|e_{k-1}|"},
      {"figure_1", "Figure 1: what the paper's text says of Example 2"}};
  return {key,
          captions.contains(key) ? captions.at(key) : key,
          {{"function", "f"},
           {"x0", "x_0", "$x_0$"},
           {"method", "method"},
           {"quantity", "quantity"},
           {"published", "published"},
           {"double", "double"},
           {"double_verdict", "verdict"},
           {"high", precision_text(high_digits)},
           {"high_verdict", "verdict"},
           {"cause", "cause"}}};
}

/// A difference is listed only if the recomputed value is the listed one as well.
std::vector<Cell> compare_cell(const std::vector<std::string>& cell, const Rows& differences,
                               Tally& tally) {
  const std::string& published = cell[published_column];
  const std::size_t point = published.find('.');
  const int decimals =
      point == std::string::npos ? 0 : static_cast<int>(published.size() - point - 1);
  std::vector<Cell> row{Cell::text(cell[0]), value_cell(cell[1]), Cell::text(cell[2]),
                        Cell::text(cell[3]), value_cell(published)};
  std::string cause;
  ++tally.cells;
  for (const bool high : {false, true}) {
    const std::string value = paper_quantity(
        {cell[0], cell[1], cell[2], high ? std::optional(high_digits) : std::nullopt}, cell[3],
        decimals);
    const auto listed =
        std::ranges::find_if(differences, [&](const std::vector<std::string>& known) {
          return std::equal(cell.begin(), cell.begin() + key_columns, known.begin()) &&
                 known[recomputed_column] == value &&
                 known[precision_column] != (high ? "double" : "high");
        });
    std::string verdict = "DIFFERS";
    if (value == published) {
      verdict = "matches";
      ++tally.matching[high ? 1 : 0];
    } else if (listed != differences.end()) {
      verdict = "differs";
      cause = (*listed)[cause_column];
    }
    row.insert(row.end(), {value_cell(value), Cell::text(verdict)});
  }
  row.push_back(text_or_empty(cause));
  return row;
}

}  // namespace

PublishedData PublishedData::shipped() {
  return {std::string(data_file("paper/values.csv")),
          std::string(data_file("paper/differences.csv"))};
}

Reproduction reproduce(const PublishedData& published) {
  const Rows differences =
      read_rows(published.differences, "differences.csv", {"precision", "recomputed", "cause"});
  Reproduction result{{.precision = "double and " + precision_text(high_digits)},
                      paper_figure(std::nullopt),
                      paper_figure(high_digits)};
  std::vector<Table>& tables = result.report.tables;
  std::map<std::string, Tally> tallies;
  for (const std::vector<std::string>& cell :
       read_rows(published.values, "values.csv", {"table", "published"})) {
    const std::string& key = cell[table_column];
    if (tables.empty() || tables.back().key != key) tables.push_back(empty_table(key));
    std::string group = cell[3] == "estimate" ? "Tables 1 and 2, multiplicity estimates"
                                              : "Tables 1 and 2, iteration counts";
    if (key == "table_3") group = "Table 3";
    if (key == "figure_1") group = "Figure 1, statements";
    tables.back().rows.push_back(compare_cell(cell, differences, tallies[group]));
  }
  tables.insert(tables.end(), {theory_claims(), derived_claims(), system_claims()});
  for (const Table& table : tables) {
    for (const std::vector<Cell>& row : table.rows) {
      result.unexplained +=
          static_cast<std::size_t>(std::ranges::count(row, "DIFFERS", &Cell::value));
    }
  }

  Table summary{"summary",
                "Cells that match the paper",
                {{"part", "part"},
                 {"cells", "cells"},
                 {"matching_double", "double"},
                 {"matching_high", precision_text(high_digits)}}};
  for (const auto& [group, tally] : tallies) {
    summary.rows.push_back({Cell::text(group), Cell::count(tally.cells),
                            Cell::count(tally.matching[0]), Cell::count(tally.matching[1])});
  }
  Table total = Table::record();
  total.add({"unexplained"}, Cell::count(result.unexplained));
  result.report.main_table = tables.size();
  tables.insert(tables.end(), {std::move(summary), std::move(total)});
  if (result.unexplained == 0) {
    result.report.notes.emplace_back("Every difference from the paper is a known one.");
  } else {
    result.report.warnings.push_back(fmt::format(
        "{} values, marked DIFFERS, differ in a way that is not known.", result.unexplained));
  }
  return result;
}

}  // namespace multizero
