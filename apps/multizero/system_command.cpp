#include "common_flags.hpp"
#include "multizero/report/reports.hpp"

namespace multizero::cli {

namespace {

ExitStatus run_system(const Arguments& arguments) {
  const Format format = read_format(arguments);
  read_plot_flags(arguments);
  const SystemFile system = read_system(arguments);
  SystemTraceOptions options{read_run_settings(arguments), arguments.text("--ftol")};
  options.depth = arguments.whole("--depth", 0, limits::equations).value_or(options.depth);
  options.damping = arguments.text("--damping").value_or(options.damping);
  options.safeguard = static_cast<Safeguard>(
      arguments.choice("--safeguard", {"none", "standard", "adaptive"}).value_or(0));
  options.safeguard_ratio = arguments.text("--safeguard-ratio").value_or(options.safeguard_ratio);
  const Parameters parameters = read_system_parameters(arguments, system);
  const Equations equations = equations_of(system, parameters);
  std::vector<std::string> x0 = system.x0;
  for (std::string& start : x0) start = detail::with_values(start, "x0", parameters);
  const SystemTrace result = trace_system(equations, x0, options);
  const Report report = make_report(result);
  print(report, format, arguments);
  write_plot_if_asked(make_figure(result), report.precision, arguments);
  return exit_status(result.status == Status::converged);
}

}  // namespace

Command system_command() {
  return {"system",
          "Run Newton-Anderson on n equations in n variables; not certified",
          "system --eq 'x^2+y^2-4' --eq '(x-y)^2' --vars x,y --x0 1,2",
          {},
          flags_of({system_flags(),
                    {{"--x0", "A,B,...", "The start"},
                     {"--depth", "M", "Earlier steps to mix in (default 1; 0 is Newton's method)"},
                     {"--damping", "B", "The share of each update to take (default 1)"},
                     {"--safeguard", "KIND",
                      "The gamma-safeguard: none (default), standard or adaptive"},
                     {"--safeguard-ratio", "R", "The safeguard's r (default 0.9)"},
                     {"--ftol", "T", "Stop when the residual's 2-norm is below this"}},
                    run_flags(),
                    {set_flag(), encoding_flag()},
                    plot_flags(),
                    table_flags()}),
          run_system};
}

}  // namespace multizero::cli
