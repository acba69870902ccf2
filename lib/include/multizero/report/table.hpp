#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The one model of a result, from which every output format is written.
namespace multizero {

std::string_view version();

struct Cell {
  enum class Kind : std::uint8_t {
    empty,   ///< null in JSON
    text,    ///< Escaped in every format.
    real,    ///< A decimal number, which JSON holds as a string so that no digit is lost.
    number,  ///< A count or a multiplicity, which JSON holds as a number.
    flag,
    list,
  };

  Kind kind = Kind::empty;
  std::string value{};
  /// What people are shown instead of the value, if anything.
  std::string brief{};
  std::vector<Cell> items{};
  /// Trusted LaTeX for the value, if it is mathematics.
  std::string latex{};
  bool is_size = false;      ///< A step, a residual or an error, whose notation can be chosen
  bool is_rounding = false;  ///< A run at a higher precision gives another value.
  bool is_bold = false;
  /// A list whose length varies from row to row is one field of CSV, with spaces between its items.
  bool has_any_length = false;

  static Cell text(std::string value) { return {Kind::text, std::move(value)}; }
  static Cell real(std::string value, std::string brief = "") {
    return {Kind::real, std::move(value), std::move(brief)};
  }
  static Cell count(std::size_t value) { return {Kind::number, std::to_string(value)}; }
  static Cell number(double value);
  static Cell flag(bool value) {
    return {Kind::flag, value ? "true" : "false", value ? "yes" : "no"};
  }
  static Cell list(std::vector<Cell> items) { return {Kind::list, "", "", std::move(items)}; }
};

struct Column {
  /// In JSON and CSV, which leave out a column without one. JSON gathers the keys
  /// `parameters.NAME` in an object.
  std::string key;
  /// In text, Markdown and LaTeX, which leave out a column without one.
  std::string heading{};
  /// Trusted LaTeX for the heading, if it is mathematics.
  std::string latex{};
};

struct Table {
  std::string key{};  ///< In JSON; the fields of a record without one stand at the top level.
  std::string caption{};
  std::vector<Column> columns{};
  std::vector<std::vector<Cell>> rows{};
  /// At most one row, shown as a list of names and values, and in JSON as an object or null.
  bool is_record = false;
  /// Trusted LaTeX for the caption, if it holds mathematics.
  std::string latex_caption{};
  /// How many rows at the end only JSON and CSV hold.
  std::size_t hidden_rows = 0;
  std::string label{};  ///< For LaTeX's \ref
  /// What people are shown above some of the rows, by their numbers.
  std::map<std::size_t, Cell> headings{};

  static Table record(std::string key = "", std::string caption = "") {
    return {std::move(key), std::move(caption), {}, {}, true};
  }

  /// Adds a field to a record.
  void add(Column column, Cell cell);

  /// Keeps only the columns with these keys or headings, in this order, each with its `_imag`
  /// partner. Throws an InputError for an unknown name.
  void keep_columns(const std::vector<std::string>& names);
};

struct Report {
  std::string command{};
  std::string precision{};
  std::vector<Table> tables{};
  /// The one table that CSV holds.
  std::size_t main_table = 0;
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};

  /// The version, precision and command in one line.
  [[nodiscard]] std::string provenance() const;
};

/// `tabular` is the main table in that environment of LaTeX, and nothing else.
enum class Format : std::uint8_t { text, json, csv, markdown, latex, tabular, html };

std::string render(const Report& report, Format format);

/// A record as one line of JSON.
std::string json_line(const Table& record);

/// A table as CSV; the version, precision and command are its last columns, which keeps it plain.
/// A column of lists, all of one length, becomes the columns key_1, key_2, ...
std::string csv_header(const Table& table);
std::string csv_rows(const Table& table, const Report& provenance);

}  // namespace multizero
