#pragma once

#include <optional>
#include <vector>

#include "analysis/bare_run.hpp"
#include "analysis/measures.hpp"

namespace multizero::detail {

/// The root that errors are measured from.
struct Reference {
  Ball value{};
  int digits = 0;
  /// Empty if the root was given, and `solve` finds none there.
  std::optional<Solution> solution{};
};

/// A run, and the same run at a higher precision.
struct RunPair {
  std::optional<int> digits{};
  int shadow_digits = 0;
  BareRun run{};
  BareRun shadow{};
  std::optional<Reference> root{};
  std::vector<Quantities> rows{};
  std::vector<Quantities> shadow_rows{};
  double log_tolerance = -infinity;
  /// Whether f at the last iterate cannot be told from 0 at the run's precision.
  bool ends_in_rounding = false;
  /// Whether `solve` ran out of time in its search for the root.
  bool root_timed_out = false;

  /// On how many bits the two runs agree in row k.
  [[nodiscard]] double bits_in_row(std::size_t k) const;
  /// The first row with fewer bits. It is one past the last if only the end may be due to rounding.
  [[nodiscard]] std::optional<std::size_t> first_row_below(double bits) const;
  /// Whether the run failed close to its root, which may be for want of precision.
  [[nodiscard]] bool failed_near_root() const;
  /// Whether the run met its stopping rule with an error that dwarfs its last step.
  [[nodiscard]] bool rests_far_from(const Reference& reference) const;
};

/// One method on one equation from one start, at whatever precisions it takes.
class Experiment {
 public:
  Experiment(const Formula& f, const Constant& x0, Method method,
             std::optional<Constant> given_root, Deadline deadline)
      : f_(f),
        x0_(x0),
        method_(std::move(method)),
        given_root_(std::move(given_root)),
        deadline_(deadline) {}

  RunPair run_pair(std::optional<int> digits, const BareLimits& limits);

  /// Whether the run met its stopping rule away from every root that `solve` finds.
  bool rests_at_no_root(const RunPair& pair);

  struct Sufficient {
    /// The run at about the least precision that gives every row `bits` clean bits.
    std::optional<RunPair> pair{};
    /// Or else, if so: the row that is pure rounding at every precision, as the step is exact.
    std::optional<std::size_t> exact_row{};
    int digits_tried = 0;
    /// Or else, if time or digits ran out: the run with the most clean rows, and the forecast.
    std::optional<RunPair> furthest{};
    std::optional<double> digits_forecast{};
    bool timed_out = false;
  };

  /// If `may_take_longer`, a forecast of many digits puts off the deadline.
  Sufficient find_sufficient_precision(int first_digits, const BareLimits& limits, double bits,
                                       bool may_take_longer = false);

 private:
  RunPair leanest(RunPair pair, int too_few, const BareLimits& limits, double bits);
  std::optional<Reference> find_reference(const BareRun& run, int digits,
                                          const std::optional<Constant>& given_root);

  const Formula& f_;
  const Constant& x0_;
  Method method_;
  std::optional<Constant> given_root_;
  Deadline deadline_;
  bool root_timed_out_ = false;  ///< In the last `find_reference`
};

/// The root of a solution as an exact ball.
Ball root_of(const Solution& solution);

}  // namespace multizero::detail
