#include "paper/paper_quantities.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/experiment.hpp"

namespace multizero::detail {

namespace {

struct Outcome {
  BareRun run;
  Ball root;
};

Outcome carry_out(const PaperRun& run) {
  const Formula f(run.function);
  // Each of the paper's functions has one root that its starts lead to.
  const Solution root = solve(f, run.x0, {.digits = 150});
  const Method method =
      Method::named(run.method).with_multiplicity(multiplicity_formula(root.multiplicity));
  constexpr std::size_t more_than_any_count = 500;
  return {record_run(f, Constant(run.x0), method, run.digits,
                     {read_positive("1e-10", "tolerance"), more_than_any_count}, Deadline::max()),
          root_of(root)};
}

}  // namespace

std::string paper_quantity(const PaperRun& run, const std::string& quantity, int decimals) {
  const Outcome outcome = carry_out(run);
  const BareRun& result = outcome.run;
  const auto log_error = [&](std::size_t k) { return (result.steps[k].x - outcome.root).log2(); };
  const bool converged = result.status == Status::converged;
  if (quantity == "outcome") {
    if (converged) return "converges";
    return log_error(result.iterations) > log_error(0) + 2 ? "runs off"
                                                           : std::string(to_string(result.status));
  }
  if (!converged) return std::string(to_string(result.status));
  if (quantity == "iterations") return std::to_string(result.iterations);
  if (quantity == "against_newton") {
    const std::size_t newton =
        carry_out({run.function, run.x0, "newton", run.digits}).run.iterations;
    return result.iterations > newton
               ? "slower"
               : fmt::format("faster: {} against {}", result.iterations, newton);
  }
  if (quantity == "estimate") {
    Ball last;
    for (const BareStep& step : result.steps) last = step.multiplicity_estimate.value_or(last);
    return fmt::format("{:.{}f}", last.to_double(), decimals);
  }
  if (!quantity.starts_with("q_"))
    throw InputError("unknown quantity '" + quantity + "' in the published values");
  const std::size_t k = std::stoul(quantity.substr(2));
  if (k < 1 || k > result.iterations) return "none";
  return fmt::format("{:.{}f}", log_error(k) / log_error(k - 1), decimals);
}

Figure paper_figure(std::optional<int> digits) {
  constexpr std::size_t steps_shown = 30;
  const std::string function = "(x-2)^6*exp(-(x-2)^2/2)";
  Figure figure{.columns = 2};
  for (const std::string x0 : {"0", "1"}) {
    Panel& panel = figure.panels.emplace_back(
        Panel{fmt::format("{} from {}", function, x0), "iteration", "length of the step", true});
    for (const std::string method : {"newton-anderson", "modified-newton", "adaptive-newton",
                                     "newton", "pc-newton", "secant"}) {
      Curve curve{method, panel.curves.size()};
      const std::vector<BareStep> steps = carry_out({function, x0, method, digits}).run.steps;
      for (std::size_t k = 1; k < std::min(steps.size(), steps_shown + 1); ++k) {
        const Ball step = steps[k].x - steps[k - 1].x;
        if (!step.is_zero())
          curve.points.emplace_back(static_cast<double>(k), step.log2() / bits_per_digit);
      }
      panel.curves.push_back(std::move(curve));
    }
  }
  return figure;
}

}  // namespace multizero::detail
