#include <algorithm>

#include "common_flags.hpp"
#include "multizero/report/reports.hpp"
#include "output.hpp"

namespace multizero::cli {

namespace {

std::vector<TestProblem> read_problems(const Arguments& arguments,
                                       const std::vector<Method>& methods) {
  arguments.refuse_both("EXPR", "--problems");
  arguments.refuse_both("--root", "--problems");
  std::vector<TestProblem> given;
  if (arguments.has("--problems")) {
    given = read_problem_file(arguments, methods);
  } else {
    // A mistake on the command line is no cell's failure.
    const Posed posed = read_posed(arguments, methods);
    given.push_back({.expression = posed.text,
                     .x0 = arguments.required("--x0"),
                     .root = arguments.text("--root"),
                     .parameters = posed.parameters});
    [[maybe_unused]] const Constant root(arguments.text("--root").value_or("0"), "root",
                                         posed.parameters);
  }
  const std::vector<std::string> starts = arguments.list("--x0");
  for (const std::string& start : starts) [[maybe_unused]]
    const Constant checked(start, "x0", given[0].parameters);

  std::vector<TestProblem> problems;
  for (TestProblem& problem : given) {
    if (arguments.has("--multiplicity")) problem.multiplicity = arguments.text("--multiplicity");
    for (const std::string& start : starts.empty() ? std::vector{problem.x0} : starts) {
      problems.push_back(problem);
      problems.back().x0 = start;
    }
  }
  return problems;
}

/// Cells that give a report the columns for the problems' parameters.
std::vector<Comparison> without_runs(const std::vector<TestProblem>& problems) {
  std::vector<Comparison> cells;
  for (const TestProblem& problem : problems) {
    if (!problem.parameters.empty()) cells.push_back({.problem = problem});
  }
  return cells;
}

ExitStatus run_compare(const Arguments& arguments) {
  const Format format = read_format(arguments);
  const PlotAxis axis = read_plot_flags(arguments);
  const std::vector<Method> methods = read_methods(arguments, arguments.list("--methods"));
  const std::vector<TestProblem> problems = read_problems(arguments, methods);
  if (!arguments.has("--methods"))
    throw InputError("--methods is required; 'multizero methods' lists them");
  if (arguments.has("--plot") && problems.size() > limits::plotted_problems) {
    throw InputError("--plot draws at most " + std::to_string(limits::plotted_problems) +
                     " problems, not " + std::to_string(problems.size()));
  }
  // A misspelt column is refused before the work is done.
  const DisplayNames names = read_names(arguments, labels_of(methods, problems));
  const TableStyle style = read_style(arguments, names);
  Report blank = make_report(without_runs(problems), style.columns);
  apply_style(blank, style);
  std::vector<Comparison> cells =
      compare(problems, methods,
              {read_run_settings(arguments), arguments.has("--plot") || !style.columns.empty(),
               read_shard(arguments), read_threads(arguments), progress_bar()});
  const Report report = make_report(cells, style.columns);
  print(report, format, arguments, names);
  for (Comparison& cell : cells) {
    cell.trace.method = display_name(names, cell.trace.method);
    cell.problem.name = display_name(names, cell.problem.label());
  }
  write_plot_if_asked(make_figure(cells, axis), report.precision, arguments);
  // A run that fails is a result of the study; a row that cannot be read is not.
  const auto is_unread = [](const Comparison& cell) { return !cell.problem.error.empty(); };
  return std::ranges::any_of(cells, is_unread) ? ExitStatus::bad_input : ExitStatus::success;
}

}  // namespace

Command compare_command() {
  return {
      "compare",
      "Run several methods on several problems, as one table",
      "compare '(cos(x)-x)^3' --x0 1 --methods newton-anderson,schroder,osada",
      formula_operand(),
      flags_of({{{"--x0", "X,Y,...", "The starts; with --problems they replace the file's", true},
                 {"--problems", "FILE", "A problem file, or 'standard' for the shipped one"},
                 {"--methods", "A,B,...", "Names or method files, or 'all'", true},
                 {"--root", "C", "The root that is meant (default: the one solve finds)"}},
                run_flags(),
                stop_flags(),
                method_flags(),
                plot_flags(),
                {plot_axis_flag(), threads_flag(), shard_flag(), encoding_flag()},
                table_flags(),
                survey_table_flags()}),
      run_compare};
}

}  // namespace multizero::cli
