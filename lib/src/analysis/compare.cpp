#include "multizero/analysis/compare.hpp"

#include <algorithm>
#include <mutex>

#include "analysis/experiment.hpp"
#include "analysis/trace_run.hpp"

namespace multizero {

namespace {

using namespace detail;

/// What all the methods on one problem share. The first cell that needs it prepares it.
struct Prepared {
  std::once_flag once;
  std::optional<Formula> f;
  std::string x0;
  std::optional<std::string> multiplicity;
  Solution intended;
  std::string error;
};

void prepare(const TestProblem& problem, const RunSettings& settings, Prepared& prepared) {
  prepared.error = problem.error;
  if (!problem.error.empty()) return;
  try {
    const Formula& f = prepared.f.emplace(problem.formula());
    prepared.x0 = with_values(problem.x0, "x0", problem.parameters);
    if (problem.multiplicity)
      prepared.multiplicity =
          with_values(*problem.multiplicity, "multiplicity", problem.parameters);
    const bool complex = Constant(prepared.x0, "x0").is_complex();
    const std::string root =
        problem.root ? with_values(*problem.root, "root", problem.parameters) : prepared.x0;
    [[maybe_unused]] const Constant checked(root, "root");
    prepared.intended =
        solve(f, root + (complex ? "+0*i" : ""), {.time_limit = settings.time_limit});
  } catch (const InputError& error) {
    prepared.error = (problem.place.empty() ? "" : problem.place + ": ") + error.what();
  }
}

bool is_another_root(const Trace& trace, const Solution& intended) {
  if (!trace.root || !intended.converged()) return false;
  const int digits = std::min(trace.digits.value_or(double_digits), intended.digits);
  const Ball reached =
      root_of({.root = trace.root->real, .root_imag = trace.root->imag, .digits = digits});
  const Ball meant = root_of(intended);
  return (reached - meant).log2() > meant.log2() - ((digits - 2) * bits_per_digit);
}

void summarise(Comparison& cell, const Method& method, const Solution& intended, bool keep_steps) {
  std::vector<TraceStep>& steps = cell.trace.steps;
  for (const TraceStep& step : steps) {
    if (step.orders.coc) cell.orders.coc = step.orders.coc;
    if (step.orders.acoc) cell.orders.acoc = step.orders.acoc;
    if (step.orders.residual_order) cell.orders.residual_order = step.orders.residual_order;
    if (step.ratio) cell.ratio = step.ratio;
    if (step.step_ratio) cell.step_ratio = step.step_ratio;
    if (step.multiplicity_estimate) cell.multiplicity_estimate = step.multiplicity_estimate;
  }
  cell.other_root = is_another_root(cell.trace, intended);
  const double order = method.order_at(cell.trace.multiplicity.value_or(intended.multiplicity));
  if (order > 0) cell.efficiency_index = efficiency_index(order, method.info().cost);
  if (!keep_steps && steps.size() > 5) {
    steps.erase(steps.begin() + 4, steps.end() - 1);
    steps.shrink_to_fit();
  }
}

void fill_cell(Comparison& cell, const Prepared& prepared, const Method& method,
               const RunSettings& settings, bool keep_steps) {
  const auto reject = [&](const std::string& cause) {
    cell.trace = {.method = method.name(), .status = Status::bad_input, .warnings = {cause}};
  };
  if (!prepared.f || !prepared.error.empty()) {
    cell.problem.error = prepared.error;
    reject(prepared.error);
    return;
  }
  TraceOptions options{settings, prepared.multiplicity};
  const bool borrowed =
      !options.multiplicity && method.info().needs_multiplicity && prepared.intended.converged();
  if (borrowed) options.multiplicity = multiplicity_formula(prepared.intended.multiplicity);
  try {
    cell.trace = trace_run(*prepared.f, prepared.x0, method, options, Extent::figures_only);
  } catch (const InputError& error) {
    reject((cell.problem.place.empty() ? "" : cell.problem.place + ": ") + error.what());
    return;
  }
  if (borrowed)
    cell.trace.notes.push_back("m = " + options.multiplicity.value_or("") +
                               " was taken from solve.");
  summarise(cell, method, prepared.intended, keep_steps);
}

}  // namespace

std::vector<Comparison> compare(const std::vector<TestProblem>& problems,
                                const std::vector<Method>& methods, const CompareOptions& options) {
  RunSettings settings = options.run;
  if (!settings.digits && !settings.hardware_double && !settings.tolerance && !settings.steps)
    settings.tolerance = "1e-30";
  // A mistake in the settings is no cell's fault.
  deadline_for(settings, settings.digits.value_or(1));
  if (settings.tolerance) read_positive(*settings.tolerance, "tolerance");
  options.shard.require_valid();

  std::vector<Comparison> cells;
  for (std::size_t row = 1; row <= problems.size() * methods.size(); ++row) {
    if (options.shard.holds(row)) cells.push_back({row, problems[(row - 1) / methods.size()]});
  }
  const Watch watch(settings.stop_token);
  std::vector<Prepared> prepared(problems.size());
  parallel_for(cells.size(), options.threads, options.progress, [&](std::size_t index) {
    Comparison& cell = cells[index];
    const Method& method = methods[(cell.row - 1) % methods.size()];
    if (settings.stop_token.stop_requested()) {
      cell.trace = {.method = method.name(), .status = Status::stopped};
      return;
    }
    Prepared& shared = prepared[(cell.row - 1) / methods.size()];
    std::call_once(shared.once, [&] { prepare(cell.problem, settings, shared); });
    fill_cell(cell, shared, method, settings, options.keep_steps);
  });
  return cells;
}

}  // namespace multizero
