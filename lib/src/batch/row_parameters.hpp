#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "multizero/batch/problem_file.hpp"
#include "multizero/formula/offers.hpp"

namespace multizero::detail {

/// Decides which columns of a problem file are parameters of each row.
class RowParameters {
 public:
  RowParameters(const std::vector<std::string>& headings, FileParameters settings);

  /// Those that a row could get.
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] std::set<std::string> columns_not_given() const;

  /// Those of a row's `cells`, which go with the headings, that could set a parameter.
  [[nodiscard]] Parameters cells_of(const std::vector<std::string>& cells) const;
  /// All that `of` could make parameters of a row with these texts, and perhaps more.
  [[nodiscard]] Parameters named_among(const Parameters& cells,
                                       std::vector<std::string> texts) const;

  /// `cells` go with the headings; `clean` turns one into a formula. Throws an InputError.
  Parameters of(const TestProblem& problem, const std::vector<std::string>& cells,
                const std::function<std::string(const std::string&)>& clean);

  /// Of the given parameters, by the rows so far.
  [[nodiscard]] const std::set<std::string>& unused() const { return unused_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  struct Column {
    std::string name;
    std::size_t position = 0;
  };

  [[nodiscard]] std::string value_of(const Parameter& column) const;
  void warn_of(const std::string& name, const std::string& place, const std::string& advice);
  void check_letter_case(const Posing& posing, const Parameters& parameters,
                         const std::string& place);

  /// Those whose heading is a name, in an order that does not depend on the file's.
  std::vector<Column> columns_;
  FileParameters settings_;
  std::set<std::string> unused_;
  std::set<std::string> warned_of_;
  std::vector<std::string> warnings_;
};

}  // namespace multizero::detail
