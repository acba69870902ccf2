#include <algorithm>

#include "multizero/io/text.hpp"
#include "multizero/report/reports.hpp"
#include "report/cells.hpp"

// The reports of `solve` and `roots`.
namespace multizero {

using namespace detail;

namespace {

/// People are shown the start of a very long one.
Cell equation_cell(const std::string& equation) {
  constexpr std::size_t longest = 400;
  Cell cell = text_or_empty(equation);
  if (equation.size() > longest)
    cell.brief =
        equation.substr(0, std::min(equation.find_last_of(" */(", longest), longest)) + " ...";
  return cell;
}

Cell claims_cell(const std::vector<Claim>& claims) {
  Cell cell{.kind = Cell::Kind::list, .has_any_length = true};
  cell.items.reserve(claims.size());
  for (const Claim claim : claims) cell.items.push_back(Cell::text(std::string(to_string(claim))));
  return cell;
}

}  // namespace

Table solution_record(const Solution& solution) {
  const bool found = solution.converged();
  const auto root =
      found ? std::optional(DecimalComplex{solution.root, solution.root_imag}) : std::nullopt;
  Table record = Table::record();
  record.columns.reserve(20);
  record.rows.emplace_back().reserve(20);
  record.add({"status", "status"}, status_cell(solution.status));
  record.add({"root", "root"}, real_cell(root, 0));
  record.add({"root_imag"}, imag_cell(root));
  record.add({"multiplicity", "multiplicity"},
             found ? Cell::number(solution.multiplicity) : Cell{});
  record.add({"multiplicity_estimate", "estimate p_k", "estimate $p_k$"},
             fixed_cell(solution.multiplicity_estimate, 6));
  record.add({"certified", found ? "certified" : ""}, Cell::flag(solution.certified));
  record.add({"radius"}, solution.certified ? Cell::real(solution.radius) : Cell{});
  record.add({"digits"}, found ? Cell::number(solution.digits) : Cell{});
  record.add({"iterations", "iterations"}, Cell::count(solution.iterations));
  record.add({"evaluations", "evaluations"}, Cell::count(solution.evaluations));
  record.add({"complex_pair_real"},
             solution.complex_pair ? Cell::real(solution.complex_pair->real) : Cell{});
  record.add({"complex_pair_imag"}, imag_cell(solution.complex_pair));
  record.add({"message"}, Cell::text(solution.message));
  record.add({"equation", "equation"}, equation_cell(solution.equation()));
  record.add({"proved", found ? "proved" : ""}, claims_cell(solution.proved));
  return record;
}

Report make_report(const Solution& solution, int digits) {
  return {.precision = precision_text(digits),
          .tables = {solution_record(solution)},
          .notes = {solution.message}};
}

Table solution_record(const SystemSolution& solution, const std::vector<std::string>& variables) {
  const bool found = solution.converged();
  Table record = Table::record();
  record.add({"status", "status"}, status_cell(solution.status));
  std::vector<Cell> real(variables.size());
  std::vector<Cell> imag(variables.size());
  std::vector<Cell> radii(variables.size());
  for (std::size_t j = 0; j < variables.size(); ++j) {
    const auto component = found ? std::optional(solution.x[j]) : std::nullopt;
    real[j] = real_cell(component, 0);
    imag[j] = imag_cell(component);
    if (solution.certified) radii[j] = Cell::real(solution.radii[j]);
    record.add({"", variables[j]}, real[j]);
  }
  record.add({"variables"}, texts_cell(variables));
  record.add({"x"}, Cell::list(std::move(real)));
  record.add({"x_imag"}, Cell::list(std::move(imag)));
  record.add({"multiplicity", "multiplicity"}, found ? Cell::count(solution.multiplicity) : Cell{});
  record.add({"corank", "corank"}, found ? Cell::count(solution.corank) : Cell{});
  record.add({"certified", found ? "certified" : ""}, Cell::flag(solution.certified));
  record.add({"radius"}, solution.certified ? Cell::real(solution.radius) : Cell{});
  record.add({"radii"}, Cell::list(std::move(radii)));
  record.add({"digits"}, found ? Cell::number(solution.digits) : Cell{});
  record.add({"iterations", "iterations"}, Cell::count(solution.iterations));
  record.add({"evaluations", "evaluations"}, Cell::count(solution.evaluations));
  record.add({"message"}, Cell::text(solution.message));
  const std::vector<std::string> equations = solution.equations
                                                 ? solution.equations->to_strings()
                                                 : std::vector<std::string>(variables.size());
  record.add({"equations"}, texts_cell(equations));
  record.add({"proved", found ? "proved" : ""}, claims_cell(solution.proved));
  record.add({"", "equations"}, equation_cell(joined(equations)));
  return record;
}

Report system_report(const SystemSolution& solution, int digits) {
  const std::vector<std::string> none;
  return {.precision = precision_text(digits),
          .tables = {solution_record(solution,
                                     solution.equations ? solution.equations->variables() : none)},
          .notes = {solution.message}};
}

Report make_report(const RootList& list, int digits) {
  Report report{.precision = precision_text(digits)};
  const Cell equation = equation_cell(list.equation());
  Table roots{"roots", "", solution_record({}).columns};
  for (Column& column : roots.columns) {
    const bool shown = column.key == "root" || column.key == "multiplicity" ||
                       column.key == "certified" || column.key == "radius" ||
                       column.key == "proved";
    column.heading = shown ? column.key : "";
  }
  const auto equation_column = static_cast<std::size_t>(
      std::ranges::find(roots.columns, "equation", &Column::key) - roots.columns.begin());
  for (const Solution& root : list.roots) {
    // CSV shows this table alone, so each row has the equation, or the start of a very long one.
    roots.rows.emplace_back(solution_record(root).rows[0])[equation_column] =
        text_or_empty(equation.brief.empty() ? equation.value : equation.brief);
    // The radius column stands for the first sentence of a certified root's message.
    const std::size_t remark = root.certified ? root.message.find(". ") : 0;
    if (remark == std::string::npos) continue;
    report.notes.push_back("Root " + real_cell(DecimalComplex{root.root, root.root_imag}, 8).brief +
                           ": " + root.message.substr(root.certified ? remark + 2 : 0));
  }
  if (!list.roots.empty()) {
    roots.caption =
        "Each certified row is proved: that many zeros of f lie within the radius of the printed "
        "root.";
  }

  Table undecided{"undecided",
                  "Undecided pieces",
                  {{"real_low", "from"},
                   {"real_high", "to"},
                   {"imag_low", "imaginary from"},
                   {"imag_high", "to"}}};
  for (const Box& box : list.undecided) {
    const bool flat = box.imag.low == box.imag.high;
    undecided.rows.push_back({Cell::real(box.real.low), Cell::real(box.real.high),
                              Cell::real(box.imag.low, flat ? " " : ""),
                              Cell::real(box.imag.high, flat ? " " : "")});
  }
  Table summary = Table::record();
  summary.add({"status"}, status_cell(list.status));
  summary.add({"", "distinct roots"}, Cell::count(list.roots.size()));
  summary.add({"complete", "complete"}, Cell::flag(list.complete));
  summary.add({"message"}, Cell::text(list.message));
  summary.add({"equation", "equation"}, equation);
  report.tables = {std::move(roots), std::move(undecided), std::move(summary)};
  report.notes.push_back(list.message);
  return report;
}

}  // namespace multizero
