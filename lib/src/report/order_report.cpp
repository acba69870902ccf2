#include <fmt/core.h>

#include <algorithm>

#include "multizero/io/text.hpp"
#include "multizero/report/reports.hpp"
#include "report/cells.hpp"

// The report of `order`.
namespace multizero {

using namespace detail;

namespace {

Cell equation_cell(const Expression& left, const ErrorEquation& error) {
  if (error.terms.empty()) return {};
  return formula_cell({left.text + " = " + error.sum.text + " + ...",
                       left.latex + " = " + error.sum.latex + " + \\cdots"});
}

Cell order_cell(std::optional<double> order) {
  if (!order) return {};
  Cell cell = Cell::number(*order);
  cell.brief = fmt::format("{:.6g}", *order);
  return cell;
}

/// The columns that the law, its stages and its special cases share.
void add_law(Table& record, const Expression& left, const ErrorEquation& error) {
  const bool has_law = error.order.has_value();
  record.add({"order", "order"}, order_cell(has_law ? error.order : error.tied_order));
  record.add({"error_equation", "error equation"}, equation_cell(left, error));
  record.add({"exponents"}, has_law ? numbers_cell(error.terms[0].exponents) : Cell{});
  record.add({"constant"}, has_law ? formula_cell(error.terms[0].constant) : Cell{});
  record.add({"constant_latex"}, has_law ? Cell::text(error.terms[0].constant.latex) : Cell{});
}

Expression next_error() { return {"e+", "e_{k+1}"}; }

Cell range_cell(const Derivation& derivation) {
  if (derivation.multiplicity)
    return formula_cell({"m = " + *derivation.multiplicity, "m = " + *derivation.multiplicity});
  if (!derivation.holds_from) return {};
  std::vector<std::string> gaps;
  for (const SpecialCase& special : derivation.special_cases) {
    if (special.multiplicity > *derivation.holds_from)
      gaps.push_back(std::to_string(special.multiplicity));
  }
  const std::string first = std::to_string(*derivation.holds_from);
  return formula_cell({"m >= " + first + (gaps.empty() ? "" : ", m != " + joined(gaps)),
                       "m \\ge " + first + (gaps.empty() ? "" : ",\\ m \\ne " + joined(gaps))});
}

Table summary_record(const Derivation& derivation) {
  const ErrorEquation& error = derivation.error;
  Table record = Table::record();
  record.add({"method", "method"}, Cell::text(derivation.method));
  record.add({"status", derivation.derived() ? "" : "status"},
             Cell::text(std::string(to_string(error.status))));
  record.add({"message", "reason"}, text_or_empty(error.message));
  record.add({"multiplicity"}, Cell::text(derivation.multiplicity.value_or("m")));
  add_law(record, next_error(), error);
  std::ranges::find(record.columns, "constant", &Column::key)->heading = "constant";
  record.add({"holds_for", "holds for"}, error.order ? range_cell(derivation) : Cell{});
  record.add({"holds_from"}, derivation.holds_from ? Cell::number(*derivation.holds_from) : Cell{});
  record.add({"cost", "cost"}, Cell::number(derivation.cost));
  record.add({"efficiency_index", "efficiency index"}, fixed_cell(derivation.efficiency_index));
  record.add({"optimal", "optimal (Kung-Traub)"},
             derivation.optimal ? Cell::flag(*derivation.optimal) : Cell{});
  record.add({"obstacle"}, derivation.obstacle ? formula_cell(*derivation.obstacle) : Cell{});
  return record;
}

Table terms_table(const ErrorEquation& error) {
  Table table{"terms", "", {{"exponents"}, {"constant"}, {"constant_latex"}}};
  for (const ErrorTerm& term : error.terms) {
    table.rows.push_back({numbers_cell(term.exponents), formula_cell(term.constant),
                          Cell::text(term.constant.latex)});
  }
  return table;
}

Table conditions_table(const std::vector<Condition>& conditions) {
  Table table{
      "conditions", "Conditions", {{"symbol", "symbol"}, {"value", "value"}, {"value_latex"}}};
  for (const auto& [symbol, value] : conditions)
    table.rows.push_back({formula_cell(symbol), formula_cell(value), Cell::text(value.latex)});
  return table;
}

Cell limit_cell(const WeightLimit& weight) {
  Cell limit = Cell::list({});
  std::vector<std::string> latex;
  latex.reserve(weight.arguments.size());
  for (const Expression& argument : weight.arguments)
    latex.push_back(limit.items.emplace_back(formula_cell(argument)).latex);
  limit.latex = joined(latex);
  return limit;
}

Table alternatives_table(const Derivation& derivation) {
  Table table = conditions_table({});
  table.key = "alternatives";
  table.caption = "Other conditions that reach the target";
  table.columns.insert(table.columns.begin(), {"solution", "solution"});
  table.columns.push_back({"limit", "at the limit"});
  std::size_t number = 1;
  for (const auto& [conditions, weights] : derivation.alternatives) {
    Table one = conditions_table(conditions);
    for (std::vector<Cell>& row : one.rows) row.emplace_back();
    for (const WeightLimit& weight : weights)
      one.rows.push_back({formula_cell(weight.name), {}, {}, limit_cell(weight)});
    ++number;
    for (std::vector<Cell>& row : one.rows) {
      row.insert(row.begin(), Cell::count(number));
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

Table weights_table(const Derivation& derivation) {
  Table table{"weights",
              "The derivatives of each free helper are taken at the limit of its arguments.",
              {{"name", "helper"}, {"limit", "limit"}}};
  for (const WeightLimit& weight : derivation.weights)
    table.rows.push_back({formula_cell(weight.name), limit_cell(weight)});
  return table;
}

Table stages_table(const Derivation& derivation) {
  Table table{"stages", "Stages"};
  for (const auto& [name, error] : derivation.stages) {
    Table row = Table::record();
    row.add({"name"}, Cell::text(name.text));
    add_law(row,
            {name.text + " - " + derivation.root.text, name.latex + " - " + derivation.root.latex},
            error);
    row.add({"message", "remark"},
            text_or_empty(error.message.empty() ? "" : name.text + ": " + error.message));
    append_row(table, std::move(row));
  }
  return table;
}

Table cases_table(const Derivation& derivation) {
  Table table{"special_cases", "Multiplicities with a law of their own"};
  for (const auto& [multiplicity, error] : derivation.special_cases) {
    Table row = Table::record();
    row.add({"multiplicity", "m", "$m$"}, Cell::number(multiplicity));
    row.add({"status"}, Cell::text(std::string(to_string(error.status))));
    add_law(row, next_error(), error);
    row.add({"message", "remark"}, text_or_empty(error.message));
    append_row(table, std::move(row));
  }
  return table;
}

Table check_record(const std::optional<OrderCheck>& check) {
  Table record = Table::record("check", "Checked against a run");
  if (!check) return record;
  const std::optional<ErrorLaw>& law = check->measured;
  const std::optional<DecimalComplex> measured = law ? std::optional(law->constant) : std::nullopt;
  record.add({"member", "member"}, text_or_empty(joined(check->member, "; ")));
  record.add({"multiplicity", "multiplicity"},
             check->multiplicity > 0 ? Cell::number(check->multiplicity) : Cell{});
  record.add({"exponents", "derived exponents"}, numbers_cell(check->exponents));
  record.add({"measured_exponents", "measured exponents"},
             law ? numbers_cell({law->exponents.begin(), law->exponents.end()}) : Cell{});
  record.add({"predicted", "derived C"}, real_cell(check->predicted, 0));
  record.add({"predicted_imag"}, imag_cell(check->predicted));
  record.add({"measured", "measured C"}, real_cell(measured, 0));
  record.add({"measured_imag"}, imag_cell(measured));
  record.add({"agrees", "agree"}, Cell::flag(check->agrees));
  record.add({"timed_out"}, Cell::flag(check->timed_out));
  return record;
}

/// What the symbols mean.
Table notation_record(const Derivation& derivation) {
  Table record = Table::record("notation");
  const bool is_simple = derivation.multiplicity == "1";
  const bool has_simple_case = !derivation.special_cases.empty() &&
                               derivation.special_cases[0].multiplicity == 1 &&
                               !derivation.special_cases[0].error.terms.empty();
  if (derivation.error.terms.empty() && derivation.special_cases.empty()) return record;
  const Expression multiple{
      "f = K*e^m*(1 + c1*e + c2*e^2 + ...), e = x - " + derivation.root.text,
      "f = K e^m (1 + c_1 e + c_2 e^2 + \\cdots),\\ e = x - " + derivation.root.latex};
  const Expression simple{
      "f = K*(e + c2*e^2 + c3*e^3 + ...), e = x - " + derivation.root.text,
      "f = K (e + c_2 e^2 + c_3 e^3 + \\cdots),\\ e = x - " + derivation.root.latex};
  record.add({"f", "notation"}, formula_cell(is_simple ? simple : multiple));
  record.add({"f_at_1", "at m = 1", "at $m = 1$"}, has_simple_case ? formula_cell(simple) : Cell{});
  std::vector<std::string> text;
  std::vector<std::string> latex;
  for (const Expression& positive : derivation.assumed_positive) {
    text.push_back(positive.text + " > 0");
    latex.push_back(positive.latex + " > 0");
  }
  record.add({"assumptions", "assumed"},
             text.empty() ? Cell{} : formula_cell({joined(text), joined(latex, ",\\ ")}));
  record.add({"branch", "branch"},
             text_or_empty(derivation.assumes_analytic_branch
                               ? "the root that is analytic in e, which a run may not take"
                               : ""));
  return record;
}

}  // namespace

Report make_report(const Derivation& derivation) {
  return {.precision = "exact",
          .tables = {summary_record(derivation), terms_table(derivation.error),
                     conditions_table(derivation.conditions), alternatives_table(derivation),
                     weights_table(derivation), stages_table(derivation), cases_table(derivation),
                     check_record(derivation.check), notation_record(derivation)},
          .warnings = derivation.warnings};
}

}  // namespace multizero
