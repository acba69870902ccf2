#include "common_flags.hpp"
#include "multizero/report/reports.hpp"
#include "output.hpp"

namespace multizero::cli {

namespace {

ExitStatus run_order(const Arguments& arguments) {
  const Format format = read_format(arguments);
  const std::vector<Method> methods = read_methods(arguments, {arguments.required("METHOD")});
  if (methods.size() > 1) throw InputError("order takes one method");
  OrderOptions options{.free = arguments.list("--free"),
                       .terms = arguments.whole("--terms", 1, limits::derived_terms).value_or(1),
                       .time_limit = read_time_limit(arguments)};
  if (const auto target = arguments.text("--target"))
    options.target = Constant(*target, "--target").value<double>();
  if (arguments.has("--check")) {
    const Posed posed = read_posed(arguments, methods, "--check");
    options.check = {posed.f, posed.number(arguments.required("--x0"), "x0")};
  } else if (arguments.has("--x0")) {
    throw InputError("--x0 goes with --check");
  } else {
    require_use(arguments, {}, read_parameters(arguments, methods).given, methods);
  }
  if (const auto multiplicity = arguments.text("--multiplicity")) {
    options.multiplicity = detail::with_values(*multiplicity, "multiplicity",
                                               read_parameters(arguments, methods).given);
  }
  const Derivation derivation = [&] {
    StatusLine status;
    options.activity = [&](std::string_view text) { status.show(text); };
    return derive_order(methods[0], options);
  }();
  print(make_report(derivation), format, arguments);
  return exit_status(derivation.derived());
}

}  // namespace

Command order_command() {
  return {"order",
          "Derive a method's error equation in symbols, and the weights for an order",
          "order newton-anderson --check '(x^2-1)^2*log(x)' --x0 0.8",
          {"METHOD", "A name from 'methods', or a method file"},
          {{"--multiplicity", "M", "Derive the law at this multiplicity (default: the symbol m)"},
           {"--free", "NAME", "Keep a parameter or a helper of the file unknown; may be repeated",
            true},
           {"--target", "P", "Find the conditions on what is free that give this order"},
           {"--terms", "N", "Terms of the error equation (default 1)"},
           {"--check", "EXPR", "Run the method on this f, and compare the constants"},
           {"--x0", "X", "The start of that run"},
           method_set_flag(),
           time_limit_flag(),
           format_flag()},
          run_order};
}

}  // namespace multizero::cli
