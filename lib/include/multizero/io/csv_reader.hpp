#pragma once

#include <optional>
#include <string>
#include <vector>

#include "multizero/io/text_file.hpp"

namespace multizero {

/// Reads a table as spreadsheets save it. It finds the header below any title, and from it the
/// separator; columns may come in any order and letter case, and unknown ones are kept apart.
class CsvReader {
 public:
  struct Field {
    /// In lower case, without spaces or underscores. The first is the one that messages use.
    std::vector<std::string> names;
    bool required = true;
  };

  struct Row {
    std::vector<std::string> values{};  ///< One for each field, trimmed; empty where it is missing.
    std::string place{};                ///< "file:line"
    std::string error{};                ///< Why the values cannot be trusted, if so.
    std::vector<std::string> others{};  ///< One for each of the other headings.
  };

  /// Throws an InputError if no line names all the required fields.
  CsvReader(LineReader lines, std::vector<Field> fields);

  /// Skips empty rows, comments that start with #, and repeats of the header.
  std::optional<Row> next();

  /// A reader of the rows to come that leaves them to this one, as `LineReader::scout` does.
  [[nodiscard]] CsvReader scout();

  [[nodiscard]] char separator() const { return separator_; }
  /// Of the columns that are no field's, as they are written.
  [[nodiscard]] std::vector<std::string> other_headings() const;
  [[nodiscard]] const LineReader& lines() const { return lines_; }

 private:
  CsvReader(LineReader lines, const CsvReader& model);

  bool take_as_header(const std::vector<std::string>& cells);

  LineReader lines_;
  std::vector<Field> fields_;
  char separator_ = ',';
  std::vector<std::string> header_;
  std::vector<std::optional<std::size_t>> columns_;
  std::vector<std::size_t> other_columns_;
};

namespace detail {

/// The trimmed cells of a record. Empty if a quoted cell is still open at the end of the text.
std::optional<std::vector<std::string>> split_cells(std::string_view record, char separator);

}  // namespace detail

}  // namespace multizero
