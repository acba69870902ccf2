#include "multizero/analysis/system_trace.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/measures.hpp"
#include "analysis/system_rest.hpp"
#include "functions/descriptor.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"
#include "solve/watched.hpp"

namespace multizero {

namespace {

using namespace detail;

Ball distance(const std::vector<Ball>& a, const std::vector<Ball>& b) {
  const OperatorPrecision precision(128);
  Ball sum;
  for (std::size_t k = 0; k < a.size(); ++k) sum = sum + (a[k] - b[k]) * (a[k] - b[k]);
  return sum.square_root(128).midpoint();
}

/// Errors are measured from the end of `longer`, as far as that is nearer to the root by far.
std::vector<Quantities> quantities_of(const BareSystemRun& run, const BareSystemRun& longer) {
  const std::vector<std::vector<Ball>>& ahead = longer.iterates;
  const double log_doubt = longer.residuals.back().is_zero() || ahead.size() < 2
                               ? -infinity
                               : distance(ahead.back(), ahead[ahead.size() - 2]).log2() + 20;
  std::vector<Quantities> rows(run.iterates.size());
  for (std::size_t k = 0; k < rows.size(); ++k) {
    rows[k].residual = run.residuals[k];
    if (k > 0) rows[k].step = distance(run.iterates[k], run.iterates[k - 1]);
    Ball error = distance(run.iterates[k], ahead.back());
    if (longer.status == Status::converged && error.log2() >= log_doubt)
      rows[k].error = std::move(error);
  }
  return rows;
}

struct Confirmation {
  int digits = 0;
  bool counts_places = false;
};

/// The fewest digits of any component. One that the longer run takes to 0 has no significant ones,
/// so its decimal places count.
Confirmation confirmation_of(const BareSystemRun& run, const BareSystemRun& longer, int digits) {
  const std::vector<std::vector<Ball>>& ahead = longer.iterates;
  if (longer.status != Status::converged && longer.status != Status::iteration_limit) return {};
  // A run that converges slowly has many steps like its last still to go.
  const bool has_ended = longer.residuals.back().is_zero();
  if (!has_ended && ahead.size() < 2) return {};
  const double log_doubt =
      has_ended ? -infinity : distance(ahead.back(), ahead[ahead.size() - 2]).log2() + 8;
  Confirmation confirmed{digits};
  for (std::size_t j = 0; j < ahead.back().size(); ++j) {
    const Ball& limit = ahead.back()[j];
    const double log_error = std::max((run.iterates.back()[j] - limit).log2(), log_doubt);
    if (log_error == -infinity) continue;
    const bool is_zero = limit.log2() < log_error - 4;
    const double right = ((is_zero ? 0 : limit.log2()) - log_error) / bits_per_digit;
    confirmed = {static_cast<int>(std::clamp<double>(right, 0, confirmed.digits)),
                 confirmed.counts_places || is_zero};
  }
  return confirmed;
}

std::optional<int> working_digits(const RunSettings& settings, const SystemLimits& limits) {
  if (settings.digits || settings.hardware_double) return settings.digits;
  double digits = 50;
  for (const std::optional<Ball>& tolerance : {limits.tolerance, limits.residual_tolerance}) {
    if (tolerance) digits = std::max(digits, std::round(-4 * tolerance->log2() / bits_per_digit));
  }
  return static_cast<int>(std::min<double>(digits, limits::digits));
}

/// A tolerance well below every step of the run, but within reach of the higher precision.
Ball finer_tolerance(const BareSystemRun& run, int digits) {
  const std::vector<Ball> origin(run.iterates[0].size());
  const double log_size = std::max(distance(run.iterates.back(), origin).log2(),
                                   distance(run.iterates[0], origin).log2() - 64);
  double log_step = 0;
  for (std::size_t k = 1; k < run.iterates.size(); ++k) {
    log_step = std::min(log_step, distance(run.iterates[k], run.iterates[k - 1]).log2());
  }
  return Ball::polar(std::max({(2 * log_step) - 40, log_size - target_bits(digits) - 40, -1e8}));
}

std::optional<std::size_t> first_rounded_row(const SystemTrace& trace) {
  const auto first = std::ranges::find_if(trace.steps, &SystemTraceStep::rounding);
  return first == trace.steps.end() ? std::nullopt : std::optional(first->k);
}

std::vector<Ball> read_starts(const std::vector<Constant>& x0, std::optional<int> digits) {
  std::vector<Ball> start;
  start.reserve(x0.size());
  for (const Constant& coordinate : x0) start.push_back(read_start(coordinate, digits));
  return start;
}

SystemTrace trace_at(const Equations& equations, const std::vector<Constant>& start,
                     const SystemTraceOptions& options, const SystemLimits& limits,
                     std::optional<int> precision) {
  SystemTrace trace{.digits = precision, .variables = equations.variables()};
  const int digits = trace.digits.value_or(double_digits);

  const BareSystemRun run =
      record_system_run(equations, read_starts(start, trace.digits), options, trace.digits, limits,
                        deadline_for(options.run, digits));
  trace.status = run.status;
  trace.iterations = run.iterates.size() - 1;
  // A residual tolerance is the user's own word for success.
  const bool small_residual =
      limits.residual_tolerance && run.residuals.back().is_below(*limits.residual_tolerance);
  if (run.status == Status::converged && !small_residual) {
    trace.status = judge_rest(equations, run, limits, digits, deadline_for(options.run, digits));
  }
  const int finer = (2 * digits) + 40;
  SystemLimits further;
  further.tolerance = finer_tolerance(run, digits);
  further.max_iterations = (3 * trace.iterations) + 200;
  const BareSystemRun longer = record_system_run(equations, read_starts(start, finer), options,
                                                 finer, further, deadline_for(options.run, digits));

  for (StepMeasures& measures :
       measure(quantities_of(run, longer), quantities_of(longer, longer))) {
    SystemTraceStep step{std::move(measures)};
    step.evaluations = step.k;
    for (const Ball& coordinate : run.iterates[step.k])
      step.x.push_back(decimal_of(coordinate, digits).real);
    trace.steps.push_back(std::move(step));
  }
  if (trace.status != run.status) {
    trace.notes.emplace_back(
        "The stopping rule was met, but at a higher precision no root is found near the last "
        "iterate.");
  }
  const Confirmation confirmed =
      trace.status == run.status ? confirmation_of(run, longer, digits) : Confirmation{};
  trace.confirmed_digits = confirmed.digits;
  trace.notes.emplace_back(
      "Not certified: a small step or residual does not prove that a root is near.");
  trace.notes.push_back(
      "A longer run at a higher precision confirms " + std::to_string(confirmed.digits) +
      " of the " + std::to_string(digits) + " printed digits" +
      (confirmed.counts_places ? ", or decimal places of a variable that tends to 0" : "") +
      ". For proved digits, give the same equations to solve.");
  const auto first = first_rounded_row(trace);
  if (first) {
    trace.notes.push_back("From k = " + std::to_string(*first) +
                          " the rows are zero or differ at a higher precision; the order estimates "
                          "that rounding changes are left out. More digits move that point, unless "
                          "the step is exact.");
  }
  return trace;
}

/// Names the first equation that holds i.
std::string complex_equation(const Equations& equations) {
  const Program& program = *equations.residuals();
  const auto is_complex = [&](NodeId id) {
    const Node& node = program.tape[id];
    return node.op == Op::i || (node.op == Op::special && descriptor_of(node).is_complex);
  };
  for (std::size_t k = 0; k < program.outputs.size(); ++k) {
    if (std::ranges::any_of(program.tape.reachable({&program.outputs[k], 1}), is_complex))
      return "equation " + std::to_string(k + 1) + ", " + excerpt(equations.to_strings()[k]);
  }
  return "the equations";
}

SystemTrace trace_at_enough_digits(const Equations& equations, const std::vector<std::string>& x0,
                                   const SystemTraceOptions& options) {
  if (options.run.steps || options.run.stop != StopRule::step)
    throw InputError("a system takes no number of steps and no stopping rule");
  if (equations.is_complex())
    throw InputError(
        complex_equation(equations) +
        ": bare runs on systems are real, so i cannot be used; solve takes complex ones");
  require_start_for(equations, x0);
  std::vector<Constant> start;
  for (const std::string& text : x0) {
    if (start.emplace_back(text, "x0").is_complex()) start.back().reject("must be real");
  }
  SystemLimits limits;
  limits.max_iterations = options.run.max_iterations;
  if (options.run.tolerance) limits.tolerance = read_positive(*options.run.tolerance, "tolerance");
  if (options.residual_tolerance) {
    limits.residual_tolerance = read_positive(*options.residual_tolerance, "residual tolerance");
  }
  const auto at = [&](std::optional<int> digits) {
    return trace_at(equations, start, options, limits, digits);
  };
  SystemTrace trace = at(working_digits(options.run, limits));
  const bool chosen = !options.run.digits && (limits.tolerance || limits.residual_tolerance);
  if (!chosen || !trace.digits) return trace;

  // Doubling ends when it no longer moves the first spoilt row, which is then an exact step.
  const int first_digits = *trace.digits;
  const Deadline deadline = deadline_for(options.run, first_digits);
  for (int digits = 2 * first_digits; digits <= std::min(8 * first_digits, limits::digits / 4);
       digits *= 2) {
    const std::optional<std::size_t> spoilt = first_rounded_row(trace);
    if (!spoilt || trace.status == Status::time_limit || is_past(deadline)) break;
    try {
      SystemTrace finer = at(digits);
      if (finer.status == Status::time_limit || first_rounded_row(finer) == spoilt) break;
      trace = std::move(finer);
    } catch (const InputError&) {  // Past the memory limit
      break;
    }
  }
  return trace;
}

}  // namespace

SystemTrace trace_system(const Equations& equations, const std::vector<std::string>& x0,
                         const SystemTraceOptions& options) {
  return watched_study(options.run.stop_token, step_listener(options.run, options.progress),
                       [&] { return trace_at_enough_digits(equations, x0, options); });
}

}  // namespace multizero
