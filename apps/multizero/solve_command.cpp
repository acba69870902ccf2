#include "batch.hpp"
#include "common_flags.hpp"
#include "multizero/report/reports.hpp"

namespace multizero::cli {

namespace {

ExitStatus run_solve(const Arguments& arguments) {
  const SolveOptions options{.digits = read_digits(arguments).value_or(SolveOptions{}.digits),
                             .time_limit = read_time_limit(arguments)};
  if (arguments.has("--batch")) return run_batch(arguments, options);
  for (const std::string flag : {"--threads", "--shard", "--encoding"}) {
    if (arguments.has(flag)) throw InputError(flag + " goes with --batch");
  }
  const Format format = read_format(arguments);
  const Formula f(arguments.required("EXPR"));
  const Solution solution = solve(f, arguments.required("--x0"), options);
  print(make_report(solution, options.digits), format, arguments);
  return exit_status(solution.converged());
}

}  // namespace

Command solve_command() {
  return {"solve",
          "Find a root and its multiplicity, and prove them",
          "solve '(x^2-1)^6*log(x)' --x0 0.8 --digits 100",
          true,
          {{"--x0", "X", "The start; a complex one, such as 1+2*i, allows complex roots"},
           answer_digits_flag(),
           format_flag(),
           time_limit_flag(),
           {"--batch", "FILE",
            "Solve each row of a problem file (- for standard input), as JSON lines"},
           threads_flag(),
           shard_flag(),
           encoding_flag()},
          run_solve};
}

}  // namespace multizero::cli
