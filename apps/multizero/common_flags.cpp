#include "common_flags.hpp"

#include <algorithm>
#include <charconv>

#include "multizero/io/text.hpp"
#include "output.hpp"
#include "streams.hpp"

namespace multizero::cli {

std::vector<Flag> flags_of(std::initializer_list<std::vector<Flag>> groups) {
  std::vector<Flag> flags;
  for (const std::vector<Flag>& group : groups)
    flags.insert(flags.end(), group.begin(), group.end());
  return flags;
}

Flag answer_digits_flag() {
  return {"--digits", "D", "Correct significant digits to deliver (default 50)"};
}

std::optional<int> read_digits(const Arguments& arguments) {
  return arguments.whole("--digits", 1, limits::digits);
}

Flag time_limit_flag() {
  return {"--time-limit", "S", "Seconds after which one computation gives up"};
}

std::optional<Seconds> read_time_limit(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.text("--time-limit");
  if (!text) return std::nullopt;
  const Constant constant(*text, "--time-limit");
  const auto seconds = constant.value<double>();
  if (seconds <= 0) constant.reject("must be positive");
  return Seconds(seconds);
}

Flag threads_flag() { return {"--threads", "N", "Threads to use (default: all cores)"}; }

unsigned read_threads(const Arguments& arguments) {
  return detail::thread_count(
      static_cast<unsigned>(arguments.whole("--threads", 1, limits::threads).value_or(0)));
}

Flag shard_flag() { return {"--shard", "K/N", "Do only rows K, K+N, K+2N, ... (K from 1 to N)"}; }

Shard read_shard(const Arguments& arguments) {
  const std::string text = arguments.text("--shard").value_or("1/1");
  const std::vector<std::string> parts = detail::split(text, '/');
  const auto number = [&](std::size_t k) {
    std::size_t value = 0;
    const char* const last = parts[k].data() + parts[k].size();
    return std::from_chars(parts[k].data(), last, value).ptr == last ? value : 0;
  };
  if (parts.size() != 2 || number(0) < 1 || number(0) > number(1)) {
    throw InputError("--shard takes K/N with 1 <= K <= N, not '" + detail::excerpt(text) + "'");
  }
  return {number(0), number(1)};
}

Flag encoding_flag() {
  return {"--encoding", "NAME", "Code page of a file that is not Unicode (default windows-1252)"};
}

ProblemReader open_problems(const Arguments& arguments, const std::string& flag,
                            const std::vector<Method>& methods) {
  const std::string path = claim_input(arguments.required(flag), flag);
  FileParameters parameters = read_parameters(arguments, methods);
  ProblemReader reader = ProblemReader::open(path, arguments.text("--encoding").value_or(""));
  reader.set_parameters(std::move(parameters));
  return reader;
}

std::vector<TestProblem> read_problem_file(const Arguments& arguments,
                                           const std::vector<Method>& methods) {
  ProblemReader reader = open_problems(arguments, "--problems", methods);
  std::vector<TestProblem> given = reader.read_all();
  if (given.empty()) throw InputError(reader.lines().name() + ": the file holds no problem");
  for (const std::string& warning : reader.warnings()) write_message(warning);
  return given;
}

Interval read_interval(const Arguments& arguments, const std::string& flag) {
  const std::vector<std::string> ends = arguments.tuple(flag, "A,B");
  return {ends[0], ends[1]};
}

Flag box_flag() { return {"--box", "RE0,RE1,IM0,IM1", "A rectangle in the complex plane"}; }

Box read_box(const Arguments& arguments) {
  const std::vector<std::string> ends = arguments.tuple("--box", box_flag().value);
  return {{ends[0], ends[1]}, {ends[2], ends[3]}};
}

std::vector<Flag> run_flags() {
  return {{"--digits", "D", "Working precision (default: enough for the run, or 50)"},
          {"--double", "", "Work in hardware doubles"},
          {"--tol", "T", "Stop when a step is shorter than this"},
          {"--max-iter", "N", "Stop after this many steps"},
          time_limit_flag()};
}

std::vector<Flag> stop_flags() {
  return {{"--steps", "N", "Make exactly this many steps"},
          {"--stop", "RULE",
           "What --tol is for: step (default), residual, sum, sum-before, either, both or error"}};
}

RunSettings read_run_settings(const Arguments& arguments) {
  arguments.refuse_both("--digits", "--double");
  for (const char* other : {"--tol", "--max-iter", "--stop"})
    arguments.refuse_both("--steps", other);
  const auto rule = arguments.choice(
      "--stop", {"step", "residual", "sum", "sum-before", "either", "both", "error"});
  return {read_digits(arguments),
          arguments.has("--double"),
          arguments.text("--tol"),
          arguments.whole("--max-iter", 1, limits::iterations),
          read_time_limit(arguments),
          arguments.whole("--steps", 1, limits::iterations),
          static_cast<StopRule>(rule.value_or(0))};
}

Flag method_set_flag() {
  return {"--set", "NAME=VALUE",
          "Set a parameter of a method file or of the formula; may be repeated", true};
}

std::vector<Flag> method_flags() {
  return {{"--multiplicity", "M", "For a method that needs m (default: as solve finds it)"},
          method_set_flag()};
}

std::vector<Method> read_methods(const Arguments& arguments,
                                 const std::vector<std::string>& names) {
  std::vector<Method> methods;
  for (const std::string& name : names) {
    claim_input(name, "method " + std::to_string(methods.size() + 1));
    const std::vector<Method> named =
        name == "all" ? Method::all() : std::vector{Method::named(name)};
    methods.insert(methods.end(), named.begin(), named.end());
  }
  if (methods.empty()) methods.emplace_back();
  const FileParameters settings = read_parameters(arguments, methods);
  if (const auto multiplicity = arguments.text("--multiplicity")) {
    for (Method& method : methods)
      method = method.with_multiplicity(
          detail::with_values(*multiplicity, "multiplicity", settings.given));
  }
  for (const Parameter& setting : settings.spare) {
    for (Method& method : methods) {
      if (method.file() != nullptr &&
          std::ranges::count(method.file()->parameters(), setting.name) > 0)
        method = method.file()->with_parameter(setting.name, setting.value);
    }
  }
  return methods;
}

std::vector<std::string> labels_of(const std::vector<Method>& methods,
                                   const std::vector<TestProblem>& problems) {
  std::vector<std::string> labels;
  labels.reserve(methods.size() + problems.size());
  for (const Method& method : methods) labels.push_back(method.name());
  for (const TestProblem& problem : problems) labels.push_back(problem.label());
  return labels;
}

ExitStatus exit_status(bool success) {
  return success ? ExitStatus::success : ExitStatus::no_result;
}

}  // namespace multizero::cli
