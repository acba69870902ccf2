#include "common_flags.hpp"
#include "multizero/report/reports.hpp"

namespace multizero::cli {

namespace {

ExitStatus run_dynamics(const Arguments& arguments) {
  const Format format = read_format(arguments);
  const std::vector<Method> methods = read_methods(arguments, {arguments.required("--method")});
  if (methods.size() > 1) throw InputError("dynamics takes one method");
  const Posed posed = read_posed(arguments, methods);
  DynamicsOptions options;
  options.multiplicity = posed.number_if(arguments.text("--multiplicity"), "multiplicity");
  options.free = arguments.list("--free");
  options.digits = read_digits(arguments).value_or(options.digits);
  options.time_limit = read_time_limit(arguments);
  const Region region =
      arguments.has("--box") ? Region(posed.ends(read_box(arguments))) : Everywhere{};
  const MapDynamics dynamics = map_dynamics(posed.f, region, methods[0], options);
  print(make_report(dynamics, options.digits), format, arguments);
  return exit_status(dynamics.complete);
}

}  // namespace

Command dynamics_command() {
  return {
      "dynamics",
      "List a method's strange fixed points and free critical points",
      "dynamics 'z^3-1' --method chebyshev --box -2,2,-2,2",
      formula_operand(),
      flags_of({{{"--method", "NAME", "A name from 'methods', or a method file; without memory"},
                 box_flag(),
                 {"--free", "NAME",
                  "Keep a parameter of the method a symbol, and give only the equations", true},
                 {"--digits", "D", "Significant digits to deliver (default 20)"},
                 time_limit_flag()},
                method_flags(),
                table_flags()}),
      run_dynamics};
}

}  // namespace multizero::cli
