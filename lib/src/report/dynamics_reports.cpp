#include <fmt/core.h>

#include <algorithm>

#include "multizero/io/text.hpp"
#include "multizero/report/reports.hpp"
#include "report/cells.hpp"

// The reports of `basins` and `dynamics`.
namespace multizero {

using namespace detail;

namespace {

Cell share_cell(double share) {
  return Cell::real(fmt::format("{:.10g}", share), fmt::format("{:.2f}%", 100 * share));
}

/// Only with several problems does a row say which it is of.
Table row_for(const Basins& basins, bool is_one_of_several) {
  Table row = Table::record();
  if (is_one_of_several)
    row.add({"problem", "problem"}, {Cell::Kind::text, basins.problem, excerpt(basins.problem)});
  return row;
}

void add_plane(Table& row, const Plane& plane, std::size_t most_roots) {
  std::vector<Cell> shares(most_roots);
  std::ranges::transform(plane.shares, shares.begin(), share_cell);
  row.add({"method", "method"}, Cell::text(plane.method));
  row.add({"shares"}, Cell::list(shares));
  for (std::size_t k = 0; k < most_roots; ++k)
    row.add({"", fmt::format("root {}", k + 1)}, shares[k]);
  row.add({"share_other", "other roots"}, share_cell(plane.share_other));
  row.add({"share_not_converged", "not converged"}, share_cell(plane.share_not_converged));
  row.add({"mean_iterations", "mean iter"}, fixed_cell(plane.mean_iterations, 2));
  row.add({"mean_iterations_converged", "converged"},
          fixed_cell(plane.mean_iterations_converged, 2));
  row.add({"mean_evaluations", "mean evals"}, fixed_cell(plane.mean_evaluations, 2));
  row.add({"mean_iterations_charged", "charged"}, fixed_cell(plane.mean_iterations_charged, 2));
  row.add({"share_unfinished"}, share_cell(plane.share_unfinished));
  row.add({"digits"}, digits_cell(plane.digits));
}

Report planes_report(std::span<const Basins> rows, std::optional<int> digits) {
  const bool several = rows.size() > 1;
  Table roots{"roots", "", {{"number"}, {"root"}, {"root_imag"}, {"multiplicity"}}};
  Table planes{
      "methods",
      "Shares and means are of all starts. 'converged' is the mean of the iterations over the "
      "starts that\n"
      "converged, and 'charged' is that over all, with the full limit for each start that failed."};
  Report report{.precision = precision_text(digits), .main_table = 2};
  std::size_t most_roots = 0;
  for (const Basins& basins : rows) most_roots = std::max(most_roots, basins.roots.size());
  Status status = Status::completed;
  std::optional<int> most_digits;
  for (const Basins& basins : rows) {
    std::size_t number = 0;
    for (const Solution& solution : basins.roots) {
      const DecimalComplex root{solution.root, solution.root_imag};
      Table row = row_for(basins, several);
      row.add({"number", "number"}, Cell::count(++number));
      row.add({"root", "root"}, real_cell(root, 10));
      row.add({"root_imag"}, imag_cell(root));
      row.add({"multiplicity", "multiplicity"}, Cell::number(solution.multiplicity));
      append_row(roots, std::move(row));
    }
    for (const Plane& plane : basins.planes) {
      Table row = row_for(basins, several);
      add_plane(row, plane, most_roots);
      append_row(planes, std::move(row));
      most_digits = std::max(most_digits, plane.digits);
    }
    const std::string place = several ? excerpt(basins.problem) + ": " : "";
    for (const std::string& note : basins.notes) report.notes.push_back(place + note);
    for (const std::string& warning : basins.warnings) report.warnings.push_back(place + warning);
    if (basins.status != Status::completed) status = basins.status;
  }
  if (!digits && most_digits) report.precision += " to " + precision_text(most_digits);
  const Basins& first = rows[0];
  const Box& box = first.box;
  Table summary = Table::record();
  summary.add({"box", "box"}, Cell::list({Cell::text(box.real.low), Cell::text(box.real.high),
                                          Cell::text(box.imag.low), Cell::text(box.imag.high)}));
  summary.add({"size", "size"}, Cell::number(first.size));
  summary.add({"parameter", "parameter"},
              text_or_empty(first.is_parameter_plane ? first.variable : ""));
  summary.add({"status"}, status_cell(status));
  report.tables = {std::move(summary), std::move(roots), std::move(planes)};
  return report;
}

Table equations_table(const MapDynamics& dynamics) {
  Table table{"equations", "", {{"points", "points"}, {"equation", "equation"}}};
  for (const auto& [kind, equations] : {std::pair{"fixed", &dynamics.fixed_point_equations},
                                        {"critical", &dynamics.critical_point_equations}}) {
    for (const auto& [text, latex] : *equations) {
      constexpr std::size_t longest_shown = 300;
      Cell cell = formula_cell({text + " = 0", latex + " = 0"});
      if (text.size() > longest_shown)
        cell.brief = excerpt(text) + " (JSON and LaTeX have all of it)";
      table.rows.push_back({Cell::text(kind), std::move(cell)});
    }
  }
  return table;
}

}  // namespace

Report make_report(const Basins& basins, std::optional<int> digits) {
  return planes_report({&basins, 1}, digits);
}

Report make_report(const std::vector<Basins>& rows, std::optional<int> digits) {
  if (rows.empty()) throw InputError("there are no planes to report");
  return planes_report(rows, digits);
}

Report make_report(const MapDynamics& dynamics, int digits) {
  constexpr int shown_digits = 10;
  constexpr std::array stabilities{"superattracting", "attracting", "indifferent", "repelling"};
  Table summary = Table::record();
  summary.add({"method", "method"}, Cell::text(dynamics.method));
  summary.add({"complete", "complete"}, Cell::flag(dynamics.complete));
  Table fixed{"strange_fixed_points",
              "Strange fixed points",
              {{"point", "point"},
               {"point_imag"},
               {"multiplier", "multiplier"},
               {"multiplier_imag"},
               {"multiplier_size", "size"},
               {"stability", "stability"},
               {"attracts"}}};
  for (const auto& [point, multiplier, size, stability] : dynamics.strange_fixed_points) {
    fixed.rows.push_back({real_cell(point, shown_digits), imag_cell(point),
                          real_cell(multiplier, shown_digits), imag_cell(multiplier),
                          real_cell(DecimalComplex{size}, 5),
                          Cell::text(stabilities[static_cast<std::size_t>(stability)]),
                          Cell::flag(stability <= Stability::attracting)});
  }
  Table critical{
      "free_critical_points", "Free critical points", {{"point", "point"}, {"point_imag"}}};
  for (const DecimalComplex& point : dynamics.free_critical_points)
    critical.rows.push_back({real_cell(point, shown_digits), imag_cell(point)});
  Report report{.precision = precision_text(digits),
                .tables = {std::move(summary), std::move(fixed), std::move(critical),
                           equations_table(dynamics)},
                .main_table = 1,
                .notes = dynamics.notes,
                .warnings = dynamics.warnings};
  while (report.tables[report.main_table].rows.empty() &&
         report.main_table + 1 < report.tables.size())
    ++report.main_table;
  if (report.tables[report.main_table].rows.empty()) report.main_table = 1;
  return report;
}

}  // namespace multizero
