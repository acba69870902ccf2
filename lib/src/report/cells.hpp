#pragma once

#include <optional>
#include <string>
#include <vector>

#include "multizero/analysis/trace.hpp"
#include "multizero/report/table_style.hpp"
#include "multizero/symbolic/error_equation.hpp"

// The cells and columns that several reports share.
namespace multizero::detail {

/// A decimal number cut to at most `digits` significant digits.
std::string shortened(const std::string& number, int digits);

std::string size_text(const std::string& size, int digits, Notation notation);

/// Shown to 5 digits, with an exponent.
Cell size_cell(const std::optional<Size>& size);

/// Shown to `decimals` places.
Cell fixed_cell(std::optional<double> value, int decimals = 4);

/// The real part, shown to people as the whole number to `digits` digits, or to all for 0.
Cell real_cell(const std::optional<DecimalComplex>& z, int digits);
Cell imag_cell(const std::optional<DecimalComplex>& z);

Cell formula_cell(const Expression& formula);
Cell numbers_cell(const std::vector<double>& numbers);

Cell texts_cell(const std::vector<std::string>& texts);

Cell status_cell(Status status);
Cell digits_cell(std::optional<int> digits);
Cell text_or_empty(const std::string& text);

/// "50 digits", or "double" for none.
std::string precision_text(std::optional<int> digits);

/// The table takes the columns of the record too.
void append_row(Table& table, Table record);

/// Adds a field to the record for each name, which is empty if no parameter has that name.
void add_parameters(Table& record, const std::vector<std::string>& names,
                    const Parameters& parameters);

/// The sizes of a row, and its order estimates, each with their columns.
void add_size_columns(Table& table);
void add_size_cells(std::vector<Cell>& row, const StepMeasures& step);
void add_order_columns(Table& table);
void add_order_cells(std::vector<Cell>& row, const StepMeasures& step);

/// Sets a caption that defines COC and ACOC, as papers give these names to different things, and
/// goes on with `more`, in text and in LaTeX.
void set_order_caption(Table& table, std::string_view more, std::string_view more_latex);

}  // namespace multizero::detail
