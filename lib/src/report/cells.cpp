#include "report/cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/measures.hpp"
#include "ball/decimal_text.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

std::string shortened(const std::string& number, int digits) {
  const std::size_t first = number.find_first_of("123456789");
  if (first == std::string::npos) return number;
  const std::size_t end = std::min(number.find('e'), number.size());
  const std::size_t point = number.find('.', first) < end ? 1 : 0;
  if (end - first - point <= static_cast<std::size_t>(digits)) return number;
  return decimal_of(read_decimal(number, "0", digits_to_bits(digits) + 128), digits).real;
}

std::string size_text(const std::string& size, int digits, Notation notation) {
  std::string mantissa = shortened(size, digits);
  if (mantissa == "0") return mantissa;
  const std::size_t mark = std::min(mantissa.find('e'), mantissa.size());
  long exponent = mark < mantissa.size() ? std::stol(mantissa.substr(mark + 1)) : 0;
  mantissa.resize(mark);
  const std::size_t point = std::min(mantissa.find('.'), mantissa.size());
  const std::size_t first = mantissa.find_first_not_of("0.");
  exponent += static_cast<long>(point) - static_cast<long>(first) - (first < point ? 1 : 0);
  mantissa.erase(0, first);
  std::erase(mantissa, '.');
  if (mantissa.size() > 1) mantissa.insert(1, ".");
  return notation == Notation::brackets ? fmt::format("{}({})", mantissa, exponent)
                                        : fmt::format("{}e{:+}", mantissa, exponent);
}

Cell size_cell(const std::optional<Size>& size) {
  if (!size) return {};
  Cell cell = Cell::real(
      size->text, size_text(size->text, TableStyle{}.significant_digits, Notation::exponent));
  cell.is_size = true;
  return cell;
}

Cell fixed_cell(std::optional<double> value, int decimals) {
  if (!value || !std::isfinite(*value)) return {};
  return Cell::real(fmt::format("{:.12g}", *value),
                    std::abs(*value) < 1e6 ? fmt::format("{:.{}f}", *value + 0.0, decimals)
                                           : to_decimal(*value, 4));
}

Cell real_cell(const std::optional<DecimalComplex>& z, int digits) {
  if (!z) return {};
  const auto shown = [digits](const std::string& part) {
    return digits > 0 ? shortened(part, digits) : part;
  };
  std::string brief = shown(z->real);
  if (z->imag != "0") brief += (z->imag[0] == '-' ? "" : "+") + shown(z->imag) + 'i';
  return Cell::real(z->real, std::move(brief));
}

Cell imag_cell(const std::optional<DecimalComplex>& z) { return z ? Cell::real(z->imag) : Cell{}; }

Cell formula_cell(const Expression& formula) {
  return {.kind = Cell::Kind::text, .value = formula.text, .latex = "$" + formula.latex + "$"};
}

Cell numbers_cell(const std::vector<double>& numbers) {
  std::vector<Cell> items;
  items.reserve(numbers.size());
  for (const double number : numbers) items.push_back(Cell::number(number));
  return Cell::list(std::move(items));
}

Cell texts_cell(const std::vector<std::string>& texts) {
  std::vector<Cell> items(texts.size());
  std::ranges::transform(texts, items.begin(), text_or_empty);
  return Cell::list(std::move(items));
}

Cell status_cell(Status status) { return Cell::text(std::string(to_string(status))); }

Cell digits_cell(std::optional<int> digits) { return digits ? Cell::number(*digits) : Cell{}; }

Cell text_or_empty(const std::string& text) { return text.empty() ? Cell{} : Cell::text(text); }

std::string precision_text(std::optional<int> digits) {
  return digits ? std::to_string(*digits) + " digits" : "double";
}

void append_row(Table& table, Table record) {
  table.columns = std::move(record.columns);
  table.rows.push_back(std::move(record.rows[0]));
}

void add_parameters(Table& record, const std::vector<std::string>& names,
                    const Parameters& parameters) {
  for (const std::string& name : names) {
    const auto found = std::ranges::find(parameters, name, &Parameter::name);
    Cell cell = found == parameters.end() ? Cell{} : Cell::text(found->value);
    if (is_decimal_number(cell.value)) cell.kind = Cell::Kind::real;
    record.add({"parameters." + name, name}, std::move(cell));
  }
}

void add_size_columns(Table& table) {
  table.columns.insert(table.columns.end(), {{"step", "|x_k-x_{k-1}|", "$|x_k-x_{k-1}|$"},
                                             {"residual", "|f(x_k)|", "$|f(x_k)|$"},
                                             {"error", "|e_k|", "$|e_k|$"}});
}

void add_size_cells(std::vector<Cell>& row, const StepMeasures& step) {
  row.insert(row.end(), {size_cell(step.step), size_cell(step.residual), size_cell(step.error)});
}

void set_order_caption(Table& table, std::string_view more, std::string_view more_latex) {
  table.caption =
      fmt::format("With R(a) = {}, COC is R of the errors and ACOC is R of the steps.\n{}",
                  "ln|a_k/a_{k-1}| / ln|a_{k-1}/a_{k-2}|", more);
  table.latex_caption =
      fmt::format("With $R(a) = {}$, COC is $R$ of the errors and ACOC is $R$ of the steps. {}",
                  R"(\ln|a_k/a_{k-1}| / \ln|a_{k-1}/a_{k-2}|)", more_latex);
}

void add_order_columns(Table& table) {
  table.columns.insert(table.columns.end(), {{"q", "q_k", "$q_k$"},
                                             {"coc", "COC"},
                                             {"acoc", "ACOC"},
                                             {"residual_order"},
                                             {"rounding", "note"}});
  set_order_caption(
      table, "The error is e_k = x_k - root, and q_k = ln|e_k| / ln|e_{k-1}|.",
      R"(The error is $e_k = x_k - \mathrm{root}$, and $q_k = \ln|e_k| / \ln|e_{k-1}|$.)");
}

void add_order_cells(std::vector<Cell>& row, const StepMeasures& step) {
  Cell rounding = Cell::flag(step.rounding);
  rounding.brief = step.rounding ? "rounding" : " ";
  const OrderEstimates& orders = step.orders;
  row.insert(row.end(), {fixed_cell(orders.q), fixed_cell(orders.coc), fixed_cell(orders.acoc),
                         fixed_cell(orders.residual_order), rounding});
}

}  // namespace multizero::detail
