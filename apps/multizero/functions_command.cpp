#include "common_flags.hpp"
#include "multizero/report/reports.hpp"

namespace multizero::cli {

namespace {

ExitStatus run_functions(const Arguments& arguments) {
  print(function_report(function_list()), read_format(arguments), arguments);
  return ExitStatus::success;
}

}  // namespace

Command functions_command() {
  return {"functions",     "List the functions that a formula may use",
          "functions",     {},
          {format_flag()}, run_functions};
}

}  // namespace multizero::cli
