#include <algorithm>
#include <cmath>

#include "multizero/io/text.hpp"
#include "multizero/report/plot.hpp"

// What is drawn for each kind of result.
namespace multizero {

namespace {

std::vector<Panel> empty_row(const std::string& title, PlotAxis axis, bool with_multiplicity) {
  const std::string x_label = axis == PlotAxis::iterations ? "iteration" : "evaluations";
  std::vector<Panel> row{{title, x_label, "error", true}, {"", x_label, "order estimate (COC)"}};
  if (with_multiplicity) row.push_back({"", x_label, "error of the multiplicity", true});
  return row;
}

void add_point(Curve& curve, double x, const std::optional<Size>& size) {
  if (size && std::isfinite(size->log10)) curve.points.emplace_back(x, size->log10);
}

/// Without a root, the steps and their order estimate stand in for the errors and theirs.
template <class Step>
void add_curves(std::span<Panel> row, const std::vector<Step>& steps, std::string label,
                std::size_t style, PlotAxis axis) {
  const bool has_errors =
      std::ranges::any_of(steps, [](const Step& step) { return step.error.has_value(); });
  if (!has_errors) label += " (no root: steps, ACOC)";
  std::vector<Curve> curves(3, Curve{label, style});
  for (const Step& step : steps) {
    const auto x = static_cast<double>(axis == PlotAxis::iterations ? step.k : step.evaluations);
    if (!step.rounding) add_point(curves[0], x, has_errors ? step.error : step.step);
    if (const std::optional<double> order = has_errors ? step.orders.coc : step.orders.acoc) {
      curves[1].points.emplace_back(x, *order);
    }
    if constexpr (std::same_as<Step, TraceStep>) add_point(curves[2], x, step.multiplicity_error);
  }
  for (std::size_t k = 0; k < row.size(); ++k) row[k].curves.push_back(std::move(curves[k]));
}

/// A linear method's hundreds of steps would press the others against the axis, so it is cut off.
void cut_long_curves(std::span<Panel> row) {
  constexpr double short_run = 40;
  double end = 0;
  for (const Curve& curve : row[0].curves) {
    const bool is_short =
        curve.points.size() > 3 && static_cast<double>(curve.points.size()) <= short_run;
    if (is_short) end = std::max(end, 1.5 * curve.points.back().first);
  }
  if (end == 0) return;
  std::size_t removed = 0;
  for (Panel& panel : row) {
    for (Curve& curve : panel.curves) {
      removed +=
          std::erase_if(curve.points, [end](const auto& point) { return point.first > end; });
    }
  }
  for (Panel& panel : row) panel.x_label += removed > 0 ? " (long runs cut off)" : "";
}

bool estimates_multiplicity(const Trace& trace) {
  return std::ranges::any_of(
      trace.steps, [](const TraceStep& step) { return step.multiplicity_error.has_value(); });
}

}  // namespace

Figure make_figure(const Trace& trace, const std::string& title, PlotAxis axis) {
  std::vector<Panel> row = empty_row(title, axis, estimates_multiplicity(trace));
  add_curves(row, trace.steps, trace.method, 0, axis);
  return {row, row.size()};
}

Figure make_figure(const std::vector<Comparison>& comparisons, PlotAxis axis) {
  const bool with_multiplicity =
      std::ranges::any_of(comparisons, estimates_multiplicity, &Comparison::trace);
  Figure figure{.columns = with_multiplicity ? 3U : 2U};
  std::vector<std::string> methods;
  const TestProblem* current = nullptr;
  for (const Comparison& cell : comparisons) {
    const TestProblem& problem = cell.problem;
    if (current == nullptr || problem.name != current->name ||
        problem.expression != current->expression || problem.x0 != current->x0 ||
        problem.parameters != current->parameters) {
      current = &problem;
      std::string title =
          detail::excerpt(problem.name.empty() ? problem.expression : problem.name) + " from " +
          problem.x0;
      for (const Parameter& parameter : problem.parameters)
        title += ", " + detail::excerpt(parameter.name + " = " + parameter.value);
      for (Panel& panel : empty_row(title, axis, with_multiplicity))
        figure.panels.push_back(std::move(panel));
    }
    if (std::ranges::count(methods, cell.trace.method) == 0) methods.push_back(cell.trace.method);
    add_curves(
        std::span(figure.panels).last(figure.columns), cell.trace.steps,
        cell.trace.method + (cell.other_root ? " (other root)" : ""),
        static_cast<std::size_t>(std::ranges::find(methods, cell.trace.method) - methods.begin()),
        axis);
  }
  for (std::size_t first = 0; first < figure.panels.size(); first += figure.columns) {
    cut_long_curves(std::span(figure.panels).subspan(first, figure.columns));
  }
  return figure;
}

bool have_one_key(const Panel& a, const Panel& b) {
  return std::ranges::equal(a.curves, b.curves, [](const Curve& x, const Curve& y) {
    return x.label == y.label && x.style == y.style && x.points.empty() == y.points.empty();
  });
}

void keep_panels(Figure& figure, const std::vector<PanelKind>& kinds) {
  std::vector<Panel> kept;
  for (std::size_t first = 0; first < figure.panels.size(); first += figure.columns) {
    std::string title = std::exchange(figure.panels[first].title, "");
    for (const PanelKind kind : kinds) {
      const auto column = static_cast<std::size_t>(kind);
      if (column >= figure.columns)
        throw InputError("no method here estimates the multiplicity, so there is no such panel");
      kept.emplace_back(figure.panels[first + column]).title = std::exchange(title, "");
    }
  }
  const auto is_like_first = [&](const Panel& panel) { return have_one_key(panel, kept[0]); };
  const bool is_paired =
      kinds.size() == 1 && kept.size() > 1 && std::ranges::all_of(kept, is_like_first);
  figure.columns = is_paired ? 2 : kinds.size();
  figure.panels = std::move(kept);
}

Figure make_figure(const SystemTrace& trace) {
  std::vector<Panel> row = empty_row("", PlotAxis::iterations, false);
  add_curves(row, trace.steps, "error", 0, PlotAxis::iterations);
  Curve residuals{"residual", 1};
  for (const SystemTraceStep& step : trace.steps) {
    if (!step.rounding) add_point(residuals, static_cast<double>(step.k), step.residual);
  }
  row[0].y_label = "2-norm";
  row[0].curves.push_back(std::move(residuals));
  return {row, row.size()};
}

}  // namespace multizero
