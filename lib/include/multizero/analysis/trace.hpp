#pragma once

#include <optional>
#include <string>
#include <vector>

#include "multizero/analysis/method.hpp"
#include "multizero/analysis/orders.hpp"
#include "multizero/roots/roots.hpp"

namespace multizero {

/// What must be below the tolerance for a run to end at x_k.
enum class StopRule : std::uint8_t {
  step,        ///< |x_k - x_{k-1}|
  residual,    ///< |f(x_k)|
  sum,         ///< Of those two
  sum_before,  ///< |x_k - x_{k-1}| + |f(x_{k-1})|
  either,      ///< The step or the residual
  both,
  error,  ///< |x_k - root|
};

/// How a bare run is made. Numbers are constant formulas.
struct RunSettings {
  /// The working precision. Without it: enough for `tolerance` if that is given, and else 50.
  std::optional<int> digits{};
  bool hardware_double = false;
  std::optional<std::string> tolerance{};
  std::optional<std::size_t> max_iterations{};
  /// By default 20 seconds, and one more for every 500 digits.
  std::optional<Seconds> time_limit{};
  // These two are for one equation only.
  /// Make exactly so many steps, at a precision that is enough for them unless one is given.
  std::optional<std::size_t> steps{};
  StopRule stop = StopRule::step;
  /// Ends the run soon, with the status `stopped`.
  StopToken stop_token{};
};

struct TraceOptions {
  RunSettings run{};
  /// For a method that needs it; by default it comes from `solve`.
  std::optional<std::string> multiplicity{};
  /// By default, the root that the run approaches.
  std::optional<std::string> root{};
  /// Check the paper's lemma and theorem; for Newton-Anderson only.
  bool theory = false;
  /// Also find the theory's constants and neighbourhoods on this interval.
  std::optional<Interval> theory_interval{};
  /// Told the steps made, of the most that may be.
  Progress progress{};
};

/// A non-negative number that may be far out of a double's range.
struct Size {
  std::string text;  ///< To 17 digits.
  double log10 = 0;
};

/// What the rows of scalar runs and of systems share.
struct StepMeasures {
  std::size_t k = 0;
  std::size_t evaluations = 0;
  std::optional<Size> step{};
  std::optional<Size> residual{};
  std::optional<Size> error{};
  /// An estimate that rounding has changed is left out.
  OrderEstimates orders{};
  /// Whether a run at a higher precision gives other sizes here.
  bool rounding = false;
};

struct TraceStep : StepMeasures {
  DecimalComplex x{};
  std::optional<DecimalComplex> multiplicity_estimate{};
  std::optional<Size> multiplicity_error{};
  /// |e_k|/|e_{k-1}|^p, and the same of the steps, where they are free of rounding.
  std::optional<Size> ratio{};
  std::optional<Size> step_ratio{};
};

/// e_{k+1} ~ constant * e_k^a * e_{k-1}^b * e_{k-2}^c, with e = x - root.
struct ErrorLaw {
  std::vector<int> exponents;  ///< Without trailing zeros.
  DecimalComplex constant;     ///< The digits that have settled; for order 1 it is the rate.
  double order = 0;
};

/// The laws of a run whose steps follow several by turns.
struct PeriodicLaw {
  /// The step from x_k follows number k modulo their count. None has memory.
  std::vector<ErrorLaw> steps{};
  double order = 0;  ///< For one step: the geometric mean of their orders.
};

/// The paper's predictions for the step from x_k, beside what was measured.
struct TheoryStep {
  std::size_t k = 0;
  DecimalComplex estimate_error;  ///< p_k - p
  DecimalComplex predicted_estimate_error;
  DecimalComplex next_error;  ///< e_{k+1}
  DecimalComplex predicted_next_error;
};

/// The constants are maxima over sampled points, not proved bounds.
struct Neighbourhoods {
  std::string m0;
  std::string m1;
  Interval n0;
  Interval n1;
};

/// For f = (x - c)^p g.
struct Theory {
  DecimalComplex log_derivative;  ///< g'(c)/g(c)
  /// The degree of g's first non-constant Taylor term, on which the predictions rest. It is 1 in
  /// the paper, and 0 if none was found.
  int leading_degree = 1;
  std::vector<TheoryStep> steps{};
  std::optional<Neighbourhoods> neighbourhoods{};
};

struct Trace {
  std::string method;
  Status status = Status::iteration_limit;
  std::size_t iterations = 0;
  std::size_t evaluations = 0;
  Seconds time{};
  /// The working precision; empty for hardware doubles.
  std::optional<int> digits{};
  /// The precision of the second run that confirmed a chosen one.
  std::optional<int> confirmed_at{};
  /// Where rounding has taken over: a working precision that would do.
  std::optional<int> digits_needed{};
  std::optional<DecimalComplex> root{};
  std::optional<double> multiplicity{};
  std::vector<TraceStep> steps{};
  std::optional<ErrorLaw> error_law{};
  std::optional<Theory> theory{};
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};
  /// The p of the ratios: the declared order, or else the measured one.
  std::optional<double> ratio_order{};
  /// Each k for which the step from x_k took a root on another branch than the analytic one.
  std::vector<std::size_t> wrong_branch_steps{};
  /// Set in place of `error_law` if the steps follow several laws by turns.
  std::optional<PeriodicLaw> periodic_law{};
  /// Whether the time limit cut short the run, or the search for its root or its precision.
  bool timed_out = false;

  [[nodiscard]] bool succeeded() const {
    return status == Status::converged || status == Status::completed;
  }
};

/// One bare run, measured. A second run at a higher precision tells its figures from rounding.
Trace trace(const Formula& f, std::string_view x0, const Method& method = {},
            const TraceOptions& options = {});

/// From a number, at its exact value.
template <AnyNumber Start>
Trace trace(const Formula& f, const Start& x0, const Method& method = {},
            const TraceOptions& options = {}) {
  return trace(f, std::string_view(detail::exact_text(x0)), method, options);
}

Trace trace(const Formula& f, std::nullptr_t x0, const Method& method = {},
            const TraceOptions& options = {}) = delete;

}  // namespace multizero
