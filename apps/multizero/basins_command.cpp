#include <algorithm>

#include "common_flags.hpp"
#include "multizero/formula/offers.hpp"
#include "multizero/io/text.hpp"
#include "multizero/report/reports.hpp"
#include "output.hpp"

namespace multizero::cli {

namespace {

BasinsOptions read_basins_options(const Arguments& arguments) {
  arguments.refuse_both("--digits", "--double");
  BasinsOptions options;
  options.size = arguments.whole("--size", 2, limits::picture_side).value_or(options.size);
  options.digits = read_digits(arguments);
  options.hardware_double = arguments.has("--double");
  options.tolerance = arguments.text("--tol").value_or(options.tolerance);
  options.max_iterations =
      arguments.whole("--max-iter", 1, limits::basin_iterations).value_or(options.max_iterations);
  options.time_limit = read_time_limit(arguments);
  options.threads = read_threads(arguments);
  options.progress = progress_bar();
  return options;
}

/// EXPR, or the rows of a problem file, of which those that differ only in their start are one.
std::vector<TestProblem> read_plane_problems(const Arguments& arguments,
                                             const std::vector<Method>& methods) {
  arguments.refuse_both("EXPR", "--problems");
  arguments.refuse_both("--vary", "--problems");
  if (arguments.has("--vary")) {
    const std::string text = read_formula(arguments, arguments.required("EXPR")).text;
    const FileParameters settings = read_parameters(arguments, methods);
    require_use(arguments, {text}, settings.given, methods);
    return {{.expression = text, .parameters = detail::overlaid(settings.given, settings.spare)}};
  }
  if (arguments.has("--x0")) throw InputError("--x0 goes with --vary");
  if (!arguments.has("--problems")) {
    const Posed posed = read_posed(arguments, methods);
    return {{.name = posed.title(), .expression = posed.text, .parameters = posed.parameters}};
  }
  std::vector<TestProblem> problems;
  for (TestProblem& problem : read_problem_file(arguments, methods)) {
    if (!problem.error.empty()) throw InputError(problem.error);
    const auto is_same = [&](const TestProblem& other) {
      return other.expression == problem.expression && other.parameters == problem.parameters &&
             other.multiplicity == problem.multiplicity;
    };
    if (std::ranges::none_of(problems, is_same)) problems.push_back(std::move(problem));
  }
  return problems;
}

Basins planes_of(const TestProblem& problem, const std::vector<Method>& methods,
                 BasinsOptions options, const Arguments& arguments) {
  const auto number = [&](const std::string& text, const char* role) {
    return detail::with_values(text, role, problem.parameters);
  };
  if (const auto m =
          arguments.has("--multiplicity") ? arguments.text("--multiplicity") : problem.multiplicity)
    options.multiplicity = number(*m, "multiplicity");
  Box box = read_box(arguments);
  for (std::string* end : {&box.real.low, &box.real.high, &box.imag.low, &box.imag.high})
    *end = number(*end, "bound");
  try {
    Basins result = arguments.has("--vary")
                        ? parameter_plane({problem.expression, arguments.required("--vary"),
                                           arguments.required("--x0"), problem.parameters},
                                          box, methods, options)
                        : basins(problem.formula(), box, methods, options);
    result.problem = problem.label();
    return result;
  } catch (const InputError& error) {
    throw InputError((problem.place.empty() ? "" : problem.place + ": ") + error.what());
  }
}

ExitStatus run_basins(const Arguments& arguments) {
  const Format format = read_format(arguments);
  std::vector<std::string> wanted = arguments.list("--method");
  for (std::string& name : arguments.list("--methods")) wanted.push_back(std::move(name));
  const std::vector<Method> methods = read_methods(arguments, wanted);
  const std::vector<TestProblem> problems = read_plane_problems(arguments, methods);
  const BasinsOptions options = read_basins_options(arguments);
  const std::filesystem::path path = arguments.required("--out");
  require_planes_path(path);
  const auto side = static_cast<std::size_t>(options.size);
  if (problems.size() > limits::plotted_problems ||
      problems.size() * methods.size() * side * side > limits::picture_pixels) {
    throw InputError("a picture has at most " + std::to_string(limits::plotted_problems) +
                     " problems, and the limit of " + std::to_string(limits::picture_pixels) +
                     " points in all");
  }
  const DisplayNames names = read_names(arguments, labels_of(methods, problems));
  PictureOptions picture = read_picture_options(
      arguments, problems.size() == 1 ? display_name(names, problems[0].label()) : "");
  // A misspelt column is refused before the work is done.
  Report blank = make_report(std::vector(problems.size(), Basins{.planes = {Plane{}}}), {});
  TableStyle style = read_style(arguments, names);
  std::erase_if(style.columns, [](const std::string& name) { return name.starts_with("root "); });
  apply_style(blank, style);

  std::vector<Basins> rows;
  rows.reserve(problems.size());
  for (const TestProblem& problem : problems)
    rows.push_back(planes_of(problem, methods, options, arguments));
  Report report = make_report(rows, options.digits);
  for (Basins& row : rows) {
    row.problem = display_name(names, row.problem);
    for (Plane& plane : row.planes) plane.method = display_name(names, plane.method);
  }
  // The file names no threads and no path, so that equal pictures are equal files.
  picture.provenance =
      Report{arguments.command_line_without({"--threads", "--out", "--format"}), report.precision}
          .provenance();
  if (!write_planes(rows, path, picture))
    report.notes.emplace_back(
        "The picture has no axes or labels, since gnuplot is not on the PATH.");
  print(report, format, arguments, names);
  return exit_status(std::ranges::count(rows, Status::time_limit, &Basins::status) == 0);
}

}  // namespace

Command basins_command() {
  return {
      "basins",
      "Draw basins of attraction, or the parameter plane of a family",
      "basins '(x^3-1)^2' --box -2,2,-2,2 --out basins.png",
      formula_operand(),
      flags_of(
          {{box_flag(),
            {"--out", "FILE", "The picture, as .png, .pdf or .svg"},
            {"--method", "A,B,...", "Names or method files, drawn side by side", true},
            {"--methods", "A,B,...", "The same as --method", true},
            {"--problems", "FILE", "A problem file, with a row of planes for each formula"},
            {"--vary", "NAME", "Let the box hold this parameter's values, and not the starts"},
            {"--x0", "X", "With --vary: the start, as a formula in that parameter"},
            {"--size", "N", "Points along each side (default 601)"},
            {"--digits", "D", "Working precision (default: doubles, or more if rounding shows)"},
            {"--double", "", "Keep to hardware doubles"},
            {"--tol", "T", "Distance from a root that counts as convergence (default 1e-3)"},
            {"--max-iter", "N", "Steps before a start has failed (default 100)"},
            {"--no-legend", "", "Leave out the key; a PNG is then the bare planes"},
            time_limit_flag()},
           method_flags(),
           figure_flags(),
           table_flags(),
           survey_table_flags(),
           {threads_flag(), encoding_flag()}}),
      run_basins};
}

}  // namespace multizero::cli
