#include "common_flags.hpp"
#include "multizero/report/reports.hpp"

namespace multizero::cli {

namespace {

ExitStatus run_roots(const Arguments& arguments) {
  const Format format = read_format(arguments);
  arguments.refuse_both("--in", "--box");
  const Formula f(arguments.required("EXPR"));
  Region region;
  if (arguments.has("--in")) {
    const std::vector<std::string> ends = arguments.tuple("--in", "A,B");
    region = Interval{ends[0], ends[1]};
  } else if (arguments.has("--box")) {
    region = read_box(arguments);
  } else if (!is_polynomial(f)) {
    throw InputError("f is not written as a polynomial, so give --in A,B or --box RE0,RE1,IM0,IM1");
  }
  const RootsOptions options{.digits = read_digits(arguments).value_or(RootsOptions{}.digits),
                             .time_limit = read_time_limit(arguments)};
  const RootList list = find_roots(f, region, options);
  print(make_report(list, options.digits), format, arguments);
  return exit_status(list.status == Status::converged && (list.complete || !list.roots.empty()));
}

}  // namespace

Command roots_command() {
  return {"roots",
          "List all roots in an interval or a box, or of a polynomial",
          "roots '1-sin(x)' --in 0,20",
          true,
          {{"--in", "A,B", "A closed real interval"},
           box_flag(),
           answer_digits_flag(),
           format_flag(),
           time_limit_flag()},
          run_roots};
}

}  // namespace multizero::cli
