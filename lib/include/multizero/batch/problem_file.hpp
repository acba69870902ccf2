#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "multizero/analysis/compare.hpp"
#include "multizero/formula/equations.hpp"
#include "multizero/io/csv_reader.hpp"

namespace multizero {

namespace detail {
class RowParameters;
}  // namespace detail

/// What the rows of a problem file are read with, beside their own columns.
struct FileParameters {
  /// For every row that names them and has no cell for them.
  Parameters given{};
  /// For a row that cannot be read without them.
  Parameters spare{};
  /// Constant formulas that each row will be used with, and that may name its columns.
  std::vector<std::string> numbers{};
};

/// Streams the rows of a problem file (see docs/files.md). A row that cannot be read comes back
/// with its `error` set; a file that cannot be read at all is an InputError.
class ProblemReader {
 public:
  explicit ProblemReader(LineReader lines);

  /// A path, `-` for standard input, or `standard` for the problems that come with the library.
  static ProblemReader open(const std::string& path, const std::string& code_page = "");

  /// Call it before reading. At the end of the file, a given parameter that no row has used is an
  /// InputError.
  void set_parameters(FileParameters parameters);
  /// Those that a row can get from the columns and the given ones.
  [[nodiscard]] std::vector<std::string> parameter_names() const;
  /// The given ones, and the columns that a row to come has as parameters, or would have if it were
  /// not bad. It reads ahead until each column is settled. Where a pipe does not allow that, the
  /// columns that have held only constants so far are included, and `warnings` tells of another
  /// that turns out to be used.
  [[nodiscard]] std::vector<std::string> used_parameter_names();

  std::optional<TestProblem> next();
  /// What `next` will return.
  const std::optional<TestProblem>& peek();
  std::vector<TestProblem> read_all();

  [[nodiscard]] const LineReader& lines() const { return csv_.lines(); }

  /// About the encoding and the columns, for the rows so far.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  std::optional<TestProblem> read_row();
  TestProblem problem_of(const CsvReader::Row& row, detail::RowParameters& parameters) const;

  CsvReader csv_;
  std::shared_ptr<detail::RowParameters> parameters_;
  std::optional<TestProblem> peeked_;
  /// The columns that `used_parameter_names` has left out on a guess.
  std::vector<std::string> guessed_unused_;
  std::vector<std::string> warnings_;
};

/// A system as a file gives it. The variables and the start may be missing.
struct SystemFile {
  std::vector<std::string> equations{};
  std::vector<std::string> places{};
  std::vector<std::string> variables{};
  std::vector<std::string> x0{};
};

SystemFile read_system_file(LineReader lines);

/// With those of the parameters that they use.
Equations equations_of(const SystemFile& system, const Parameters& parameters = {});

}  // namespace multizero
