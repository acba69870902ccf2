#include <fmt/core.h>

#include <array>
#include <cmath>

#include "benchmark.hpp"
#include "multizero/batch/problem_file.hpp"
#include "multizero/io/output_file.hpp"
#include "peer.hpp"
#include "proof/problem.hpp"

namespace benchmark {

namespace {

using namespace multizero;

struct Timing {
  bool cancels = false;
  double ours = 0;
  double peer = 0;
  double floor = 0;
};

/// Both are right to a unit of the last digit, and the peer must agree with the longer one too.
void check_answer(const Solution& answer, const Solution& longer, const TestProblem& problem) {
  using detail::Ball;
  const auto value = [&](const std::string& text) {
    return detail::constant_ball(Constant(text), detail::target_bits(longer.digits));
  };
  const Ball root = value(answer.root);
  require(answer.certified && answer.multiplicity == std::stod(problem.multiplicity.value_or("0")),
          problem.name);
  require((root - value(longer.root)).log2() < value(answer.radius).log2(), problem.name);
  require((root - value(problem.root.value_or("0"))).log2() < -70, problem.name);
}

Timing measure(const Equation& equation, const TestProblem& problem, int digits, std::string& csv) {
  const Solution longer = solve(problem.expression, problem.x0, {.digits = digits + 20});
  check_answer(solve(problem.expression, problem.x0, {.digits = digits}), longer, problem);
  const TunedPeer peer = equation.tune(problem.x0, longer.root, static_cast<unsigned>(digits));

  const Formula f(problem.expression);
  detail::Problem prepared(f.program(), false, digits, detail::Deadline::max());
  const long bits = digits_to_bits(digits);
  const detail::Ball near_root =
      detail::constant_ball(Constant(longer.root + "+pi/1e6"), detail::target_bits(digits));
  const detail::Ball point = near_root.snapped(near_root.log2() - static_cast<double>(bits));
  std::vector<std::function<void()>> tasks{
      [&] {
        Solution answer = solve(problem.expression, problem.x0, {.digits = digits});
        escape(answer);
      },
      [&] { prepared.evaluate(prepared.whole(), point, 2, {bits}); }};
  tasks.insert(tasks.end(), peer.runs.begin(), peer.runs.end());
  const std::vector<double> times = best_times(tasks);
  const Timing timing{equation.cancels, times[0], *std::min_element(times.begin() + 2, times.end()),
                      times[1]};
  fmt::print("| {} | {} | {:.1f} | {:.1f} | {} | {:.2f} | {:.1f} |\n", problem.name, digits,
             1e6 * timing.ours, 1e6 * timing.peer, peer.working_digits, timing.peer / timing.ours,
             timing.ours / timing.floor);
  csv += fmt::format("{},{},{},{},{},{}\n", problem.expression, problem.x0, equation.cancels,
                     digits, timing.ours, longer.root);
  return timing;
}

/// The speed-up that the geometric mean is meant to reach at some precision.
struct Mark {
  int digits;
  int speedup;
};

constexpr std::array<Mark, 3> marks{{{100, 4}, {500, 10}, {5000, 25}}};

std::string summary_row(Mark mark, const std::vector<Timing>& timings) {
  const auto mean = [&](auto included, auto ratio) {
    double sum = 0;
    int count = 0;
    for (const Timing& timing : timings) {
      if (!included(timing)) continue;
      sum += std::log(ratio(timing));
      ++count;
    }
    return std::exp(sum / count);
  };
  const auto speedup = [](const Timing& t) { return t.peer / t.ours; };
  const auto plain = [](const Timing& t) { return !t.cancels; };
  return fmt::format(
      "| {} | {} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.1f} | {:.1f} | {:.0f} |\n", mark.digits,
      mark.speedup, mean([](const Timing&) { return true; }, speedup), mean(plain, speedup),
      mean(std::not_fn(plain), speedup), speedup(std::ranges::min(timings, {}, speedup)),
      mean(plain, [](const Timing& t) { return t.ours / t.floor; }),
      1e6 * mean([](const Timing&) { return true; }, [](const Timing& t) { return t.ours; }),
      peak_megabytes());
}

}  // namespace

void solve_against_peers(const std::string& times_file) {
  const std::vector<TestProblem> problems = ProblemReader::open("standard").read_all();
  std::string csv = "expression,x0,cancels,digits,seconds,root\n";
  std::string summary;
  fmt::print(
      "| equation | digits | solve, us | Boost.Math, us | its digits | speed-up | solve in "
      "evaluations |\n|---|--:|--:|--:|--:|--:|--:|\n");
  for (const Mark mark : marks) {
    std::vector<Timing> timings;
    for (const Equation& equation : equations()) {
      timings.push_back(measure(equation,
                                *std::ranges::find(problems, equation.name, &TestProblem::name),
                                mark.digits, csv));
    }
    summary += summary_row(mark, timings);
  }
  fmt::print(
      "\n| digits | mark | speed-up, all | plain | cancellation | worst (mark 2) | plain, in "
      "evaluations | solve, us "
      "| peak MB, with the peer |\n|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n{}\n",
      summary);
  if (!times_file.empty()) write_file(times_file, csv);
}

}  // namespace benchmark
