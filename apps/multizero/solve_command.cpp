#include <algorithm>

#include "batch.hpp"
#include "common_flags.hpp"
#include "multizero/batch/grid.hpp"
#include "multizero/report/reports.hpp"

namespace multizero::cli {

namespace {

bool poses_system(const Arguments& arguments) {
  for (const std::string flag : {"--eq", "--file"}) {
    if (!arguments.has(flag)) continue;
    for (const std::string other : {"EXPR", "--batch", "--in"}) arguments.refuse_both(other, flag);
    return true;
  }
  if (arguments.has("--vars")) throw InputError("--vars goes with the equations of --eq or --file");
  return false;
}

ExitStatus solve_one_system(const Arguments& arguments, const SolveOptions& options) {
  const Format format = read_format(arguments);
  const SystemFile system = read_system(arguments);
  const SystemSolution solution =
      solve_system(system, read_system_parameters(arguments, system), options);
  print(system_report(solution, options.digits), format, arguments);
  return exit_status(solution.converged());
}

ExitStatus run_solve(const Arguments& arguments) {
  const SolveOptions options{.digits = read_digits(arguments).value_or(SolveOptions{}.digits),
                             .time_limit = read_time_limit(arguments)};
  const Parameters settings = arguments.has("--batch") ? Parameters{} : read_settings(arguments);
  const bool is_system = poses_system(arguments);
  if (std::ranges::any_of(settings, Grid::is_swept))
    return (is_system ? run_system_sweep : run_sweep)(arguments, settings, options);
  for (const std::string flag :
       {"--follow", "--plot", "--title", "--xlabel", "--ylabel", "--figure-size"}) {
    if (arguments.has(flag)) throw InputError(flag + " goes with a sweep, such as --set a=0:1:0.1");
  }
  if (arguments.has("--batch")) return run_batch(arguments, options);
  for (const std::string flag : {"--threads", "--shard"}) {
    if (arguments.has(flag)) throw InputError(flag + " goes with --batch or a sweep");
  }
  if (is_system) return solve_one_system(arguments, options);
  if (arguments.has("--encoding") && !arguments.required("EXPR").starts_with('@'))
    throw InputError("--encoding goes with --batch or @FILE");
  const Format format = read_format(arguments);
  const Posed posed = read_posed(arguments);
  const std::optional<std::string> x0 = posed.number_if(arguments.text("--x0"), "x0");
  const Solution solution = arguments.has("--in")
                                ? solve_in(posed.f, posed.ends(read_interval(arguments, "--in")),
                                           options, x0.value_or(""))
                                : solve(posed.f, x0.value_or(std::string(default_start)), options);
  print(make_report(solution, options.digits), format, arguments);
  return exit_status(solution.converged());
}

}  // namespace

Command solve_command() {
  return {
      "solve",
      "Find a root of an equation or a system, and prove it and its multiplicity",
      "solve '(x^2-1)^6*log(x)' --x0 0.8 --digits 100",
      formula_operand(),
      flags_of(
          {{{"--x0", "X",
             "The start, or A,B,... for a system; a complex one, such as 1+2*i, allows complex "
             "roots"},
            {"--in", "A,B", "Find a root in this closed interval, whose ends may be -inf and inf"},
            {"--set", "NAME=VALUE",
             "Give a parameter a value; a list 1,2,5 or a range LO:HI:STEP sweeps it", true},
            {"--follow", "", "In a sweep, stay on the branch of the first root"},
            {"--plot", "FILE",
             "Draw a sweep's roots as .svg, .pdf or .png, or write the script as .gp"},
            answer_digits_flag(),
            format_flag(),
            time_limit_flag(),
            {"--batch", "FILE",
             "Solve each row of a problem file (- for standard input), as JSON lines"},
            threads_flag(),
            shard_flag(),
            encoding_flag()},
           system_flags(),
           figure_flags()}),
      run_solve};
}

}  // namespace multizero::cli
