#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "multizero/batch/problem_file.hpp"

namespace multizero::detail {

/// Decides which columns of a problem file are parameters of each row.
class RowParameters {
 public:
  RowParameters(const std::vector<std::string>& headings, FileParameters settings);

  /// Those that a row could get.
  [[nodiscard]] std::vector<std::string> names() const;

  /// `cells` go with the headings; `clean` turns one into a formula. Throws an InputError.
  Parameters of(const TestProblem& problem, const std::vector<std::string>& cells,
                const std::function<std::string(const std::string&)>& clean);

  /// Of the given parameters, by the rows so far.
  [[nodiscard]] const std::set<std::string>& unused() const { return unused_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void warn_of_constants(const Parameters& columns, const std::string& place);
  [[nodiscard]] std::string value_of(const Parameter& column) const;

  /// Empty for a heading that is no name.
  std::vector<std::string> columns_;
  FileParameters settings_;
  std::set<std::string> unused_;
  std::set<std::string> warned_of_;
  std::vector<std::string> warnings_;
};

}  // namespace multizero::detail
