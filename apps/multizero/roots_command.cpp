#include "common_flags.hpp"
#include "multizero/report/reports.hpp"
#include "output.hpp"

namespace multizero::cli {

namespace {

Region read_region(const Arguments& arguments, const Posed& posed) {
  arguments.refuse_both("--in", "--box");
  arguments.refuse_both("--in", "--disc");
  arguments.refuse_both("--box", "--disc");
  if (arguments.has("--in")) return posed.ends(read_interval(arguments, "--in"));
  if (arguments.has("--box")) return posed.ends(read_box(arguments));
  if (arguments.has("--disc")) {
    const std::vector<std::string> disc = arguments.tuple("--disc", "C,R");
    return Disc{posed.number(disc[0], "centre"), posed.number(disc[1], "radius")};
  }
  if (!is_polynomial(posed.f)) {
    throw InputError(
        "f is not written as a polynomial, so give --in A,B, --box RE0,RE1,IM0,IM1 or --disc C,R");
  }
  return Everywhere{};
}

ExitStatus run_roots(const Arguments& arguments) {
  const Format format = read_format(arguments);
  const Posed posed = read_posed(arguments);
  const RootsOptions options{.digits = read_digits(arguments).value_or(RootsOptions{}.digits),
                             .time_limit = read_time_limit(arguments),
                             .count = arguments.whole("--count", 1, limits::roots),
                             .threads = read_threads(arguments),
                             .progress = progress_bar()};
  const RootList list = find_roots(posed.f, read_region(arguments, posed), options);
  print(make_report(list, options.digits), format, arguments);
  return exit_status(list.status == Status::converged && (list.complete || !list.roots.empty()));
}

}  // namespace

Command roots_command() {
  return {"roots",
          "List all roots in an interval, a box or a disc, or of a polynomial",
          "roots '1-sin(x)' --in 0,20",
          formula_operand(),
          {{"--in", "A,B", "A closed real interval; with --count, an end may be inf or -inf"},
           {"--count", "N", "List only the first N roots from A, or from B if A is -inf"},
           box_flag(),
           {"--disc", "C,R", "A closed disc in the complex plane, by its centre and radius"},
           set_flag(),
           answer_digits_flag(),
           format_flag(),
           time_limit_flag(),
           threads_flag()},
          run_roots};
}

}  // namespace multizero::cli
