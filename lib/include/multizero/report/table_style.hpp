#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "multizero/report/table.hpp"

namespace multizero {

/// How steps, residuals and errors are written: 1.23e-45, or 1.23(-45).
enum class Notation : std::uint8_t { exponent, brackets };

/// How people are shown the main table of a report. Only `columns` bears on JSON and CSV.
struct TableStyle {
  /// As for Table::keep_columns; empty for all.
  std::vector<std::string> columns{};
  std::optional<std::string> caption{};
  std::string label{};  ///< For LaTeX's \ref
  /// Of steps, residuals, errors and their ratios; from 1 to 17.
  int significant_digits = 5;
  Notation notation = Notation::exponent;
  /// What to call a method or a problem.
  std::map<std::string, std::string> names{};
  /// Whether the caption and those names are LaTeX, and not text to be escaped.
  bool raw_latex = false;
  /// Head the rows of each problem with it, in place of its columns.
  bool group_by_problem = false;
  /// Among the runs on one problem that reached its root.
  bool bold_best = false;
};

/// A failure, another root or rounding that the chosen columns would hide becomes a warning. Throws
/// an InputError for an unknown column or an unusable label.
void apply_style(Report& report, const TableStyle& style);

}  // namespace multizero
