#include "analysis/experiment.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/forecast.hpp"
#include "ball/decimal_text.hpp"
#include "multizero/core/limits.hpp"

namespace multizero::detail {

namespace {

/// An error that is 2^10 times a step dwarfs it.
constexpr double far_bits = 10;

/// Whether the value of f that a run had is mostly rounding.
bool is_rounding(const Formula& f, const BareStep& step, bool complex, int digits) {
  try {
    Problem problem(f.program(), complex, digits, Deadline::max());
    problem.evaluate(problem.whole(), step.x, 1, {digits_to_bits(digits)});
    const Ball& value = problem.coefficient(problem.whole(), 0);
    return value.is_zero() || (value.is_finite() && value.accuracy() < clean_bits);
  } catch (const BudgetSpent&) {
    return false;
  }
}

std::vector<Quantities> quantities_of(const BareRun& run, const std::optional<Reference>& root,
                                      int digits) {
  const OperatorPrecision precision(target_bits(digits));
  std::vector<Quantities> rows(run.steps.size());
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Ball& x = run.steps[k].x;
    rows[k].residual = run.steps[k].value;
    if (k > 0) rows[k].step = (x - run.steps[k - 1].x).midpoint();
    if (root) rows[k].error = (x - root->value).midpoint();
  }
  return rows;
}

/// The iterate that is probably nearest to a root.
std::size_t best_row(const BareRun& run) {
  if (run.status == Status::converged) return run.steps.size() - 1;
  const auto residual = [](const BareStep& step) { return step.value.upper().log2(); };
  return static_cast<std::size_t>(std::ranges::min_element(run.steps, {}, residual) -
                                  run.steps.begin());
}

bool approaches(const BareRun& run, const Ball& root) {
  const std::size_t best = best_row(run);
  const auto log_error = [&](std::size_t k) { return (run.steps[k].x - root).log2(); };
  if (log_error(best) < root.log2() - 20 || log_error(best) <= log_error(0) - 6) return true;
  if (log_error(best) > log_error(0)) return false;
  return run.status == Status::converged ||
         (best + 1 == run.steps.size() && (best == 0 || log_error(best) < log_error(best - 1)));
}

/// Rounding errors shrink by a digit for each digit added, so a few more expose them all.
int confirming_digits(int digits) { return digits + std::clamp(digits / 4, 30, 1000); }

void end_by_error(RunPair& pair, const Ball& tolerance) {
  for (std::size_t k = 1; pair.root && k < pair.run.steps.size(); ++k) {
    if ((pair.run.steps[k].x - pair.root->value).log2() >= tolerance.log2()) continue;
    pair.run.end_at(k);
    return;
  }
  if (pair.run.status == Status::converged) pair.run.status = Status::stalled;
}

/// Whether more digits are of no use, since no method of any sensible order, with any cancellation,
/// needs this many for one step. `exact_row` is set if the reason is that the step is exact.
bool is_hopeless(const RunPair& pair, std::size_t row, int digits, int first_digits,
                 std::optional<std::size_t>& exact_row) {
  if (!pair.root)
    return digits > 4 * first_digits + 2000 +
                        static_cast<int>(std::min<std::size_t>(pair.rows.size(), 5000));
  const Ball& root = pair.root->value;
  const double log_size = root.is_zero() ? 0 : root.log2();
  const double reached = row == 0 ? 0 : log_size - (pair.run.steps[row - 1].x - root).log2();
  const double multiplicity = pair.root->solution ? pair.root->solution->multiplicity : 1;
  if (digits <=
      300 + (20 * (std::min(multiplicity, 100.0) + 2) * std::max(reached / bits_per_digit, 1.0)))
    return false;
  const bool on_root = row < pair.rows.size() && (pair.run.steps[row].x - root).log2() <
                                                     log_size - (digits / (multiplicity + 1));
  if (on_root) exact_row = row;
  return on_root || digits > 20'000 || row == pair.rows.size();
}

int rounded_up(double digits) { return 10 * static_cast<int>(std::ceil(digits / 10)); }

}  // namespace

Ball root_of(const Solution& solution) {
  const long bits = whole_bits(target_bits(solution.digits));
  return read_decimal(solution.root, solution.root_imag, bits).midpoint();
}

double RunPair::bits_in_row(std::size_t k) const {
  if (k >= shadow_rows.size()) return -infinity;
  double bits = shared_bits(rows[k], shadow_rows[k]);
  const std::optional<Ball>& estimate = run.steps[k].multiplicity_estimate;
  const std::optional<Ball>& check = shadow.steps[k].multiplicity_estimate;
  if (estimate && check) bits = std::min(bits, shared_bits(*estimate, *check));
  return bits;
}

bool RunPair::failed_near_root() const {
  if (!root || run.status == Status::converged || run.status == Status::time_limit) return false;
  const auto log_error = [&](std::size_t k) { return (run.steps[k].x - root->value).log2(); };
  // A stall that the shadow shares is the method's own.
  const BareStep& shadow_step = shadow.steps[std::min(run.steps.size(), shadow.steps.size()) - 1];
  if (run.status == Status::stalled &&
      shared_bits(run.steps.back().x - root->value, shadow_step.x - root->value) >= clean_bits) {
    return false;
  }
  return log_error(best_row(run)) < log_error(0) - 6;
}

bool RunPair::rests_far_from(const Reference& reference) const {
  if (run.status != Status::converged) return false;
  const OperatorPrecision precision(target_bits(shadow_digits));
  const auto error_of = [&](const BareStep& step) { return (step.x - reference.value).midpoint(); };
  const Ball error = error_of(run.steps.back());
  // A linear method is left with about the multiplicity times its last step.
  const double multiplicity =
      reference.solution ? std::max(reference.solution->multiplicity, 1.0) : 1;
  const double log_step = std::max(rows.back().step.value_or(Ball()).log2(), log_tolerance);
  if (error.log2() <= log_step + far_bits + std::log2(multiplicity)) return false;
  const double log_scale =
      (reference.value.is_zero() ? error_of(run.steps.front()) : reference.value).log2();
  if (error.log2() <=
      log_scale - (7 * target_bits(digits.value_or(double_digits)) / 8) + 24 + far_bits)
    return false;
  // If the shadow is somewhere else, rounding is the cause, and is reported as such. Far from the
  // root that takes an f that is all rounding, since a chaotic run parts from its shadow too.
  const BareStep& shadow_step = shadow.steps[std::min(rows.size(), shadow.steps.size()) - 1];
  if (shared_bits(error, error_of(shadow_step)) >= clean_bits) return true;
  return error.log2() > log_scale - far_bits && !ends_in_rounding;
}

std::optional<std::size_t> RunPair::first_row_below(double bits) const {
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (bits_in_row(k) < bits) return k;
  }
  const bool sudden = run.status != Status::iteration_limit && failed_near_root();
  return sudden ? std::optional(rows.size()) : std::nullopt;
}

std::optional<Reference> Experiment::find_reference(const BareRun& run, int digits,
                                                    const std::optional<Constant>& given_root) {
  Reference reference{.digits = std::min(confirming_digits(digits), limits::digits)};
  root_timed_out_ = false;
  Ball start = run.steps[best_row(run)].x;
  if (given_root) {
    start = reference.value = constant_ball(*given_root, target_bits(reference.digits)).midpoint();
  } else if (run.status == Status::diverged || run.status == Status::pole) {
    return std::nullopt;
  }
  const Seconds left = deadline_ - std::chrono::steady_clock::now();
  const bool complex = x0_.is_complex() && start.is_real();
  const Solution solution =
      std::abs(start.log2()) > 3e6 && !start.is_zero()
          ? Solution{}
          : solve(f_,
                  decimal_of(start, std::min(digits + 5, 100'000)).to_string() +
                      (complex ? "+0*i" : ""),
                  {.digits = reference.digits, .time_limit = std::max(left / 2, Seconds(1))});
  root_timed_out_ = solution.status == Status::time_limit;
  if (solution.converged()) reference.solution = solution;
  if (given_root) return reference;
  if (!solution.converged()) return std::nullopt;
  reference.value = root_of(solution);
  return approaches(run, reference.value) ? std::optional(reference) : std::nullopt;
}

RunPair Experiment::run_pair(std::optional<int> digits, const BareLimits& limits) {
  RunPair pair{digits};
  const int working = digits.value_or(double_digits);
  BareLimits own = limits;
  if (limits.stop == StopRule::error) {
    // The root is known only afterwards, so the run goes on a little, and is then cut.
    own.stop = StopRule::step;
    own.tolerance = limits.tolerance.value_or(Ball()).times_power_of_two(-2 * far_bits);
  }
  pair.run = record_run(f_, x0_, method_, digits, own, deadline_);
  pair.root = find_reference(pair.run, working, given_root_);
  pair.root_timed_out = root_timed_out_;
  if (limits.stop == StopRule::error) end_by_error(pair, limits.tolerance.value_or(Ball()));
  pair.shadow_digits = confirming_digits(working);
  const Deadline late =
      std::max(deadline_, std::chrono::steady_clock::now() + std::chrono::seconds(2));
  pair.shadow =
      record_run(f_, x0_, method_, pair.shadow_digits, {Ball(), pair.run.iterations + 1}, late);
  if (limits.tolerance) pair.log_tolerance = limits.tolerance->log2();
  const BareStep& last = pair.run.steps.back();
  pair.ends_in_rounding =
      pair.run.status == Status::converged &&
      is_rounding(f_, last, f_.is_complex() || x0_.is_complex() || !last.x.is_real(), working);
  pair.rows = quantities_of(pair.run, pair.root, pair.shadow_digits);
  pair.shadow_rows = quantities_of(pair.shadow, pair.root, pair.shadow_digits);
  return pair;
}

bool Experiment::rests_at_no_root(const RunPair& pair) {
  if (pair.run.status != Status::converged) return false;
  if (pair.root && pair.root->solution && !pair.rests_far_from(*pair.root) &&
      (!given_root_ ||
       !pair.rests_far_from({root_of(*pair.root->solution), 0, pair.root->solution}))) {
    return false;
  }
  if (!given_root_) return true;
  // A given root may be rough, or another than the one that the run has reached.
  const std::optional<Reference> own =
      find_reference(pair.run, pair.digits.value_or(double_digits), {});
  return own ? pair.rests_far_from(*own) : !root_timed_out_;
}

/// Whatever was to spare in the worst row can go, and another pair of runs confirms that.
RunPair Experiment::leanest(RunPair pair, int too_few, const BareLimits& limits, double bits) {
  const int digits = pair.digits.value_or(double_digits);
  double spare = target_bits(digits);
  for (std::size_t k = 0; k < pair.rows.size(); ++k)
    spare = std::min(spare, pair.bits_in_row(k) - bits);
  const int fewer = rounded_up(digits - (spare / bits_per_digit) + 2);
  // Less than a tenth is not worth the time.
  if (too_few == 0 || fewer > 0.9 * digits || fewer <= too_few) return pair;
  RunPair lean = run_pair(fewer, limits);
  const bool will_do =
      lean.run.status != Status::time_limit && !lean.root_timed_out && !lean.first_row_below(bits);
  return will_do ? std::move(lean) : std::move(pair);
}

Experiment::Sufficient Experiment::find_sufficient_precision(int first_digits,
                                                             const BareLimits& limits, double bits,
                                                             bool may_take_longer) {
  Sufficient result;
  const Deadline usual = deadline_;
  std::size_t most_clean = 0;
  for (int too_few = 0, digits = first_digits;;) {
    const Deadline start = std::chrono::steady_clock::now();
    RunPair pair = run_pair(digits, limits);
    const Seconds taken = std::chrono::steady_clock::now() - start;
    const std::optional<std::size_t> spoilt = pair.first_row_below(bits);
    const bool is_late = pair.run.status == Status::time_limit || pair.root_timed_out;
    result.timed_out = is_late;
    if (!is_late) result.digits_tried = digits;
    if (!is_late && !spoilt) return {leanest(std::move(pair), too_few, limits, bits), {}, digits};
    const std::size_t row = spoilt.value_or(pair.rows.size());
    if (!is_late && is_hopeless(pair, row, digits, first_digits, result.exact_row))
      return {{}, result.exact_row, digits};
    const double declared =
        method_.order_at(pair.root && pair.root->solution ? pair.root->solution->multiplicity : 1);
    const std::optional<double> forecast = forecast_digits(pair, row, limits, declared, bits);
    if (!result.furthest || row > most_clean) {
      most_clean = row;
      result.furthest = std::move(pair);
      result.digits_forecast = forecast;
    }
    // A forecast from few rows is trusted only so far, and the rows on the way are worth having.
    constexpr double longest_jump = 64;
    const double wanted = forecast.value_or(0) > 1.05 * digits
                              ? std::min(forecast.value_or(0), longest_jump * digits)
                              : 2.0 * digits;
    const bool is_out_of_reach = forecast.value_or(0) > 2.0 * limits::digits && digits > 10'000;
    if (is_late || wanted > limits::digits || is_out_of_reach) return result;
    if (forecast && may_take_longer)
      deadline_ = usual + std::chrono::duration_cast<Deadline::duration>(
                              Seconds(seconds_per_digit * wanted));
    // One evaluation cannot be cut short, so none is begun that would end long after the deadline.
    constexpr double cost_exponent = 1.6;
    const Seconds left = deadline_ - std::chrono::steady_clock::now();
    const double affordable = digits * std::pow(std::max(left / taken, 0.0), 1 / cost_exponent);
    result.timed_out = affordable < std::min(wanted, 1.5 * digits);
    if (result.timed_out) return result;
    too_few = std::exchange(digits, rounded_up(std::min(wanted, affordable)));
  }
}

}  // namespace multizero::detail
