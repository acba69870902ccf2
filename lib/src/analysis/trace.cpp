#include "multizero/analysis/trace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/experiment.hpp"
#include "analysis/theory.hpp"
#include "analysis/trace_order.hpp"
#include "analysis/trace_run.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"
#include "solve/watched.hpp"

namespace multizero {

namespace {

using namespace detail;

constexpr int default_digits = 50;
/// The bits that every row must have for all 17 digits of its figures to be right, with a margin.
constexpr double full_figure_bits = 70;
/// The same for the four or five digits of a printed table.
constexpr double table_bits = 30;

class Tracer {
 public:
  Tracer(const Formula& f, std::string_view x0, const Method& method, const TraceOptions& options,
         Extent extent)
      : f_(f), x0_(x0, "x0"), options_(options), settings_(options.run), extent_(extent) {
    if ((options.theory || options.theory_interval) &&
        !std::holds_alternative<newton_anderson>(method.choice())) {
      throw InputError("the paper's theory is about newton-anderson, not " + method.name());
    }
    limits_.max_iterations = settings_.max_iterations;
    if (settings_.tolerance) limits_.tolerance = read_positive(*settings_.tolerance, "tolerance");
    digits_ = settings_.digits.value_or(default_digits);
    limits_.stop = settings_.stop;
    limits_.notes_roots = method.file() != nullptr && method.file()->takes_roots();
    if (chooses_precision() && settings_.tolerance) plan_for_tolerance(method);
    if (settings_.steps) {
      limits_.tolerance = Ball();
      limits_.max_iterations = settings_.steps;
    }
    deadline_ = deadline_for(settings_, digits_);
    method_ = supply_multiplicity(method, x0);
  }

  Trace run() {
    trace_.warnings = f_.warnings();
    std::optional<Constant> given_root;
    if (options_.root) given_root.emplace(*options_.root, "root");
    Experiment experiment(f_, x0_, method_, given_root, deadline_);
    std::optional<Experiment::Sufficient> search;
    if (chooses_precision()) {
      search = experiment.find_sufficient_precision(digits_, limits_, full_figure_bits,
                                                    !settings_.time_limit);
    }
    const bool confirmed = search && search->pair;
    std::optional<RunPair> found;
    if (search) found = confirmed ? std::move(search->pair) : std::move(search->furthest);
    const RunPair pair =
        found ? std::move(*found)
              : experiment.run_pair(
                    settings_.hardware_double ? std::nullopt : std::optional(digits_), limits_);
    if (confirmed) trace_.confirmed_at = pair.shadow_digits;
    trace_.timed_out = pair.run.status == Status::time_limit || pair.root_timed_out ||
                       (search && search->timed_out);
    fill_rows(pair);
    if (!confirmed) explain_rounding(experiment, pair, std::move(search));
    const bool is_complete = settings_.steps == pair.run.iterations;
    // Without the root, it is not known whether the run has come to rest at one.
    if (pair.root_timed_out && trace_.status == Status::converged)
      trace_.status = Status::time_limit;
    const bool astray = !is_complete && !pair.root_timed_out && experiment.rests_at_no_root(pair);
    if (astray) trace_.status = Status::stalled;
    if (is_complete) trace_.status = Status::completed;
    if (settings_.steps && trace_.status == Status::converged) {
      trace_.warnings.push_back(fmt::format(
          "Only {} of the {} steps could be made: the run has come to rest at this precision.",
          pair.run.iterations, *settings_.steps));
    }
    describe_root(pair, astray);
    if (!astray && !ends_at_another_root(pair)) add_error_law(trace_, pair, method_);
    if (trace_.status == Status::breakdown) {
      trace_.notes.push_back(
          fmt::format("The step from x_{} has no value. It divides by 0, as when two of its points "
                      "are the same, or takes a root of a negative number.",
                      trace_.iterations));
    }
    add_ratios(trace_, method_);
    check_branches(pair);
    if (options_.theory || options_.theory_interval) add_theory(pair);
    return std::move(trace_);
  }

 private:
  [[nodiscard]] bool chooses_precision() const {
    return (settings_.tolerance || settings_.steps) && !settings_.digits &&
           !settings_.hardware_double;
  }

  /// The iteration limit follows the tolerance, so that it stays put while the precision grows.
  void plan_for_tolerance(const Method& method) {
    const double bits = std::max(-limits_.tolerance.value_or(Ball(1)).log2(), 34.0);
    if (bits > digits_to_bits(limits::digits / 4)) {
      throw InputError("the tolerance needs more than the limit of " +
                       std::to_string(limits::digits) + " digits");
    }
    digits_ = 10 * static_cast<int>(std::ceil(((bits / bits_per_digit) + 30) / 10));
    if (limits_.max_iterations) return;
    limits_.max_iterations =
        std::min(default_iteration_limit(4 * static_cast<long>(bits),
                                         method.info().order_at_multiple_root > 1),
                 limits::iterations);
  }

  Method supply_multiplicity(const Method& method, std::string_view x0) {
    std::optional<std::string> multiplicity = options_.multiplicity;
    if (!multiplicity && method.info().needs_multiplicity) {
      const Solution solution = solve(f_, options_.root.value_or(std::string(x0)),
                                      {.time_limit = options_.run.time_limit});
      if (!solution.converged()) {
        throw InputError(trace_.method +
                         " needs the multiplicity, and solve finds no root to take "
                         "it from (" +
                         std::string(to_string(solution.status)) + "): give --multiplicity");
      }
      multiplicity = multiplicity_formula(solution.multiplicity);
      trace_.notes.push_back("No multiplicity was given, so m = " + *multiplicity +
                             " was taken from solve.");
    }
    if (!multiplicity) return method;
    Method bound = method.with_multiplicity(*multiplicity);
    if (method.info().needs_multiplicity)
      used_multiplicity_ = Constant(*multiplicity).value<double>();
    return bound;
  }

  void fill_rows(const RunPair& pair) {
    trace_.status = pair.run.status;
    trace_.iterations = pair.run.iterations;
    trace_.evaluations = pair.run.evaluations;
    trace_.time = pair.run.time;
    trace_.digits = pair.digits;
    if (pair.root && pair.root->solution) trace_.multiplicity = pair.root->solution->multiplicity;
    const auto room = static_cast<int>(
        std::min<std::size_t>(limits::history_digits / pair.rows.size(), limits::digits));
    const int working = std::min(pair.digits.value_or(double_digits), room);
    for (StepMeasures& measures : measure(pair.rows, pair.shadow_rows)) {
      const std::size_t k = measures.k;
      const BareStep& step = pair.run.steps[k];
      TraceStep row{std::move(measures)};
      row.evaluations = step.evaluations;
      if (extent_ == Extent::with_iterates_and_advice) {
        const double clean =
            trace_.confirmed_at ? shared_bits(step.x, pair.shadow.steps[k].x) : infinity;
        row.x =
            decimal_of(step.x, static_cast<int>(std::clamp<double>(
                                   (clean / bits_per_digit) - 1, std::min(17, working), working)));
      }
      add_estimate(row, pair);
      trace_.steps.push_back(std::move(row));
    }
  }

  void add_estimate(TraceStep& row, const RunPair& pair) const {
    const std::optional<Ball>& estimate = pair.run.steps[row.k].multiplicity_estimate;
    if (!estimate || !estimate->is_finite() || row.k >= pair.shadow.steps.size()) return;
    const Ball check = pair.shadow.steps[row.k].multiplicity_estimate.value_or(Ball());
    if (shared_bits(*estimate, check) < clean_bits) return;
    row.multiplicity_estimate = decimal_of(*estimate, 17);
    if (!trace_.multiplicity) return;
    const OperatorPrecision precision(128);
    const Ball truth(*trace_.multiplicity);
    if (shared_bits(*estimate - truth, check - truth) >= clean_bits) {
      row.multiplicity_error = size_of(*estimate - truth);
    }
  }

  void explain_rounding(Experiment& experiment, const RunPair& pair,
                        std::optional<Experiment::Sufficient> search) {
    const std::optional<std::size_t> first = pair.first_row_below(clean_bits);
    if (!first && !search) return;
    if (!search && extent_ == Extent::with_iterates_and_advice &&
        pair.run.status != Status::time_limit) {
      // Without a tolerance, the aim is all the steps of a linear run, and else the first spoilt
      // one.
      BareLimits same = limits_;
      if (!same.tolerance) {
        const bool linear = method_.order_at(trace_.multiplicity.value_or(1)) == 1;
        same = {Ball(), std::max(first.value_or(0), linear ? pair.run.iterations : 1)};
      } else if (!same.max_iterations) {
        same.max_iterations = std::min(4 * pair.run.iterations + 100, limits::iterations);
      }
      search = experiment.find_sufficient_precision(
          std::min(2 * pair.digits.value_or(20), limits::digits), same, table_bits);
    }
    if (search && search->exact_row) {
      trace_.notes.push_back(fmt::format(
          "x_{} is the root to working precision at every precision tried, up to {} digits: the "
          "method seems to be exact on this f, and from there on the rows are rounding.",
          *search->exact_row, search->digits_tried));
      return;
    }
    const bool mended = search && search->pair;
    if (first == pair.rows.size() && !mended &&
        (search || pair.shadow.iterations <= pair.run.iterations))
      return;
    if (first && pair.failed_near_root()) trace_.status = Status::precision_exhausted;
    std::string advice = "No precision that was tried removes it.";
    if (mended) {
      trace_.digits_needed = search->pair->digits;
      advice =
          fmt::format("{} digits would do for {}.", trace_.digits_needed.value_or(0),
                      settings_.tolerance ? "this tolerance"
                                          : fmt::format("{} steps", search->pair->run.iterations));
    } else if (!search) {
      advice = "Give more digits, or a tolerance and no digits.";
    } else if (search->furthest) {
      advice = "The time or the limit of digits did not allow " +
               (search->digits_forecast
                    ? fmt::format("the {:.0f} or so that it takes.", *search->digits_forecast)
                    : "more.");
    }
    trace_.notes.push_back(first ? fmt::format("Rounding has taken over from k = {}; the order "
                                               "estimates that it changes are left out. {}",
                                               *first, advice)
                                 : "No precision was found at which all 17 digits of every figure "
                                   "are free of rounding.");
  }

  /// A given root of a few digits is not another one; a warning of its own covers that.
  [[nodiscard]] bool ends_at_another_root(const RunPair& pair) const {
    if (!options_.root || !pair.root) return false;
    const std::optional<Solution>& solution = pair.root->solution;
    return pair.rests_far_from(*pair.root) &&
           (!solution || pair.rests_far_from({root_of(*solution), 0, solution}));
  }

  void describe_root(const RunPair& pair, bool astray) {
    if (!pair.root) {
      trace_.notes.emplace_back(
          pair.root_timed_out
              ? "The time was up before the root was found, so errors are not shown."
              : "The run approaches no root that solve can find, so errors are not shown.");
      return;
    }
    trace_.root = decimal_of(pair.root->value, pair.digits.value_or(double_digits));
    if (astray) trace_.warnings.emplace_back("The steps became small far from the root.");
    if (ends_at_another_root(pair)) {
      trace_.warnings.emplace_back(
          "The run ends away from the given root, so its errors say nothing of the method. Without "
          "a "
          "given root, the one that it approaches is used.");
    }
    if (used_multiplicity_ && trace_.multiplicity &&
        std::abs(*used_multiplicity_ - *trace_.multiplicity) > 1e-9) {
      trace_.warnings.push_back(
          fmt::format("The method used m = {}, but this root has multiplicity {}.",
                      *used_multiplicity_, *trace_.multiplicity));
    }
    if (!options_.root || pair.root_timed_out) return;
    const std::optional<Solution>& solution = pair.root->solution;
    const double log_gap = solution ? (root_of(*solution) - pair.root->value).log2() : infinity;
    if (log_gap > pair.root->value.log2() - target_bits(pair.digits.value_or(double_digits))) {
      trace_.warnings.push_back(
          solution ? "The given root is " + Ball::polar(log_gap).to_string(2) +
                         " away from a root of f, so errors of that size or less mean nothing."
                   : "solve finds no root of f at the given root.");
    }
  }

  void check_branches(const RunPair& pair) {
    if (!pair.root || !trace_.multiplicity) return;
    const auto is_wrong = [&](const RootTaken& taken) {
      return is_wrong_branch(taken, pair.root->value, trace_.multiplicity.value_or(1));
    };
    std::vector<std::string> shown;
    for (std::size_t k = 0; k < trace_.steps.size(); ++k) {
      // The points within a step are as exact as the iterate that it ends in.
      const bool is_clean = !trace_.steps[std::min(k + 1, trace_.steps.size() - 1)].rounding;
      if (!is_clean || std::ranges::none_of(pair.run.steps[k].roots, is_wrong)) continue;
      trace_.wrong_branch_steps.push_back(k);
      if (shown.size() <= 8) shown.push_back(shown.size() < 8 ? std::to_string(k) : "...");
    }
    if (shown.empty()) return;
    const bool is_odd = std::fmod(*trace_.multiplicity, 2) == 1;
    trace_.warnings.push_back(fmt::format(
        "The step from x_k took the wrong branch of a root such as (f(y)/f(x))^(1/m) at k = {}: "
        "not "
        "the one that is analytic in the error, on which the order rests.{}",
        joined(shown), is_odd ? " On the real axis, root(t, m) takes the right one." : ""));
  }

  void add_theory(const RunPair& pair) {
    if (!pair.root || !pair.root->solution || !pair.root->solution->certified ||
        pair.root->solution->multiplicity > limits::multiplied_out_multiplicity) {
      trace_.warnings.emplace_back(
          "The theory is not checked: it needs a root at which f is analytic.");
      return;
    }
    const std::size_t clean = pair.first_row_below(2 * clean_bits).value_or(pair.rows.size());
    const Solution& solution = *pair.root->solution;
    try {
      trace_.theory = check_theory(
          f_, root_of(solution), solution.digits, static_cast<std::size_t>(solution.multiplicity),
          std::span(pair.run.steps).first(clean), options_.theory_interval);
    } catch (const BudgetSpent&) {
      trace_.warnings.emplace_back("The theory is not checked: it would take too much memory.");
    }
  }

  const Formula& f_;
  Constant x0_;
  const TraceOptions& options_;
  const RunSettings& settings_;
  Extent extent_;
  Method method_;
  BareLimits limits_;
  int digits_ = default_digits;
  Deadline deadline_;
  std::optional<double> used_multiplicity_;
  Trace trace_;
};

}  // namespace

Trace detail::trace_run(const Formula& f, std::string_view x0, const Method& method,
                        const TraceOptions& options, Extent extent) {
  Trace result = watched_study(options.run.stop_token, step_listener(options.run, options.progress),
                               [&] { return Tracer(f, x0, method, options, extent).run(); });
  result.method = method.name();
  return result;
}

Trace trace(const Formula& f, std::string_view x0, const Method& method,
            const TraceOptions& options) {
  return trace_run(f, x0, method, options, Extent::with_iterates_and_advice);
}

}  // namespace multizero
