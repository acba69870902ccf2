#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "multizero/analysis/compare.hpp"
#include "multizero/io/csv_reader.hpp"

namespace multizero {

/// Streams the rows of a problem file (see docs/formulas.md). A row that cannot be read comes back
/// with its `error` set; a file that cannot be read at all is an InputError.
class ProblemReader {
 public:
  explicit ProblemReader(LineReader lines);

  /// A path, `-` for standard input, or `standard` for the problems that come with the library.
  static ProblemReader open(const std::string& path, const std::string& code_page = "");

  std::optional<TestProblem> next();
  std::vector<TestProblem> read_all();

  [[nodiscard]] const LineReader& lines() const { return csv_.lines(); }

 private:
  CsvReader csv_;
};

/// A system as a file gives it. The variables and the start may be missing.
struct SystemFile {
  std::vector<std::string> equations{};
  std::vector<std::string> places{};
  std::vector<std::string> variables{};
  std::vector<std::string> x0{};
};

SystemFile read_system_file(LineReader lines);

}  // namespace multizero
