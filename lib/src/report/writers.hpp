#pragma once

#include <string>
#include <vector>

#include "multizero/report/table.hpp"

// One function for each output format, and what the formats for people share.
namespace multizero::detail {

std::string write_text(const Report& report);
std::string write_markdown(const Report& report);
std::string write_html(const Report& report);
std::string write_latex(const Report& report);
std::string write_tabular(const Report& report);
std::string write_json(const Report& report);

/// The columns that have a heading and at least one value.
std::vector<std::size_t> shown_columns(const Table& table);

/// A cell as people see it, on one line and not yet escaped.
std::string shown_text(const Cell& cell);

std::string latex_of(const Cell& cell);
std::string latex_of(const Column& column);

/// Whether a column holds numbers, which are aligned to the right.
bool is_numeric(const Table& table, std::size_t column);

}  // namespace multizero::detail
