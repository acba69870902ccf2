#include "common_flags.hpp"
#include "multizero/io/text.hpp"
#include "multizero/report/reports.hpp"

namespace multizero::cli {

namespace {

ExitStatus run_trace(const Arguments& arguments) {
  const Format format = read_format(arguments);
  const PlotAxis axis = read_plot_flags(arguments);
  const std::vector<Method> methods = read_methods(arguments, arguments.all("--method"));
  if (methods.size() > 1) throw InputError("trace runs one method; compare runs several");
  const Posed posed = read_posed(arguments, methods);
  TraceOptions options{read_run_settings(arguments),
                       posed.number_if(arguments.text("--multiplicity"), "multiplicity"),
                       posed.number_if(arguments.text("--root"), "root"),
                       arguments.has("--theory")};
  if (arguments.has("--interval"))
    options.theory_interval = posed.ends(read_interval(arguments, "--interval"));
  const Trace result =
      trace(posed.f, posed.number(arguments.required("--x0"), "x0"), methods[0], options);
  const Report report = make_report(result);
  print(report, format, arguments);
  write_plot_if_asked(make_figure(result, detail::excerpt(posed.title()), axis), report.precision,
                      arguments);
  return exit_status(result.succeeded());
}

}  // namespace

Command trace_command() {
  return {
      "trace",
      "Run one method as published, and measure its order and error law",
      "trace '(x^2-1)^2*log(x)' --x0 10 --digits 500",
      formula_operand(),
      flags_of(
          {{{"--x0", "X", "The start"},
            {"--method", "NAME",
             "A name from 'methods', or a method file (default newton-anderson)"}},
           run_flags(),
           stop_flags(),
           method_flags(),
           {{"--root", "C", "Measure errors from this (default: the root that the run approaches)"},
            {"--theory", "", "Check the paper's Lemma 1 and Theorem 2"},
            {"--interval", "A,B", "With the theory, find M0, M1, N0 and N1 on this interval"},
            plot_axis_flag()},
           plot_flags(),
           table_flags()}),
      run_trace};
}

}  // namespace multizero::cli
