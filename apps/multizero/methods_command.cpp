#include "common_flags.hpp"
#include "multizero/report/reports.hpp"

namespace multizero::cli {

namespace {

ExitStatus run_methods(const Arguments& arguments) {
  print(make_report(Method::all()), read_format(arguments), arguments);
  return ExitStatus::success;
}

}  // namespace

Command methods_command() {
  return {"methods",
          "List the methods with their order, cost and efficiency index",
          "methods --format markdown",
          {},
          {format_flag()},
          run_methods};
}

}  // namespace multizero::cli
