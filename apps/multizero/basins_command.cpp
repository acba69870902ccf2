#include "common_flags.hpp"
#include "multizero/io/output_file.hpp"
#include "multizero/io/text.hpp"
#include "multizero/report/basin_picture.hpp"
#include "multizero/report/reports.hpp"
#include "output.hpp"

namespace multizero::cli {

namespace {

ExitStatus run_basins(const Arguments& arguments) {
  const Format format = read_format(arguments);
  arguments.refuse_both("--digits", "--double");
  std::vector<std::string> names = arguments.list("--method");
  for (std::string& name : arguments.list("--methods")) names.push_back(std::move(name));
  const std::vector<Method> methods = read_methods(arguments, names);
  const Posed posed = read_posed(arguments, methods);
  const std::filesystem::path path = arguments.required("--out");
  if (detail::lower_case(path.extension().string()) != ".png")
    throw InputError("--out must end in .png");
  require_writable(path);
  BasinsOptions options{
      .digits = read_digits(arguments),
      .multiplicity = posed.number_if(arguments.text("--multiplicity"), "multiplicity"),
      .threads = read_threads(arguments),
      .progress = progress_bar()};
  options.size = arguments.whole("--size", 2, limits::picture_side).value_or(options.size);
  options.tolerance = arguments.text("--tol").value_or(options.tolerance);
  options.max_iterations =
      arguments.whole("--max-iter", 1, limits::basin_iterations).value_or(options.max_iterations);

  const Basins result = basins(posed.f, posed.ends(read_box(arguments)), methods, options);
  const std::string text = posed.title();
  const Report report = make_report(result, options.digits);
  // The file names no threads and no path, so that equal pictures are equal files.
  write_file(
      path, basin_picture(result, {text, Report{"basins of " + text, report.precision}.provenance(),
                                   !arguments.has("--no-legend")}));
  print(report, format, arguments);
  return ExitStatus::success;
}

}  // namespace

Command basins_command() {
  return {
      "basins",
      "Draw the basins of attraction of one method or several",
      "basins '(x^3-1)^2' --box -2,2,-2,2 --out basins.png",
      formula_operand(),
      flags_of({{box_flag(),
                 {"--out", "FILE.png", "The picture"},
                 {"--method", "A,B,...", "Names or method files, drawn side by side", true},
                 {"--methods", "A,B,...", "The same as --method", true},
                 {"--size", "N", "Points along each side (default 601)"},
                 {"--digits", "D", "Working precision"},
                 {"--double", "", "Work in hardware doubles (the default)"},
                 {"--tol", "T", "Distance from a root that counts as convergence (default 1e-3)"},
                 {"--max-iter", "N", "Steps before a start has failed (default 100)"},
                 {"--no-legend", "", "Draw the bare planes"}},
                method_flags(),
                {format_flag(), threads_flag()}}),
      run_basins};
}

}  // namespace multizero::cli
