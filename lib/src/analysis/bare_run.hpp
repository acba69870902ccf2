#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "analysis/branches.hpp"
#include "multizero/analysis/trace.hpp"
#include "proof/problem.hpp"

// `iterate` for a formula, a method and a scalar type that are chosen at run time. Its numbers come
// back as exact balls, so the analysis is compiled once and not for each type.
namespace multizero::detail {

struct BareStep {
  Ball x{};
  Ball value{};
  std::optional<Ball> multiplicity_estimate{};
  std::size_t evaluations = 0;
  /// Those that the step away from x took.
  std::vector<RootTaken> roots{};
};

struct BareRun {
  Status status = Status::iteration_limit;
  std::size_t iterations = 0;
  std::size_t evaluations = 0;
  Seconds time{};
  std::vector<BareStep> steps{};

  /// Makes it a run that has converged at x_k.
  void end_at(std::size_t k);
};

struct BareLimits {
  std::optional<Ball> tolerance{};
  std::optional<std::size_t> max_iterations{};
  /// A BareRunner knows only the step, and `record_run` all but the error.
  StopRule stop = StopRule::step;
  bool notes_roots = false;
};

/// One thread may use it at a time.
class BareRunner {
 public:
  /// Returns whether the run is to go on.
  using Observer = std::function<bool(BareStep)>;

  BareRunner() = default;
  BareRunner(const BareRunner&) = delete;
  BareRunner& operator=(const BareRunner&) = delete;
  virtual ~BareRunner() = default;

  /// The result has no steps: they go to the observer.
  virtual BareRun run(const Ball& x0, const BareLimits& limits, const Observer& observer) = 0;
};

/// No digits means hardware doubles.
std::unique_ptr<BareRunner> make_real_runner(const Formula& f, const Method& method,
                                             std::optional<int> digits);
std::unique_ptr<BareRunner> make_complex_runner(const Formula& f, const Method& method,
                                                std::optional<int> digits);

/// A run with all its steps. It ends at the deadline, or when its history grows too large.
BareRun record_run(const Formula& f, const Constant& x0, const Method& method,
                   std::optional<int> digits, const BareLimits& limits, Deadline deadline);

/// The value of a start, which must be within the range of the working type.
Ball read_start(const Constant& x0, std::optional<int> digits);

/// A positive constant, such as a tolerance.
Ball read_positive(const std::string& text, const char* role);

/// Checks the settings, and starts their clock.
Deadline deadline_for(const RunSettings& settings, int digits);

/// Counts the steps of a run, of the most that the settings allow.
Watch::Listener step_listener(const RunSettings& settings, const Progress& progress);

/// What the default time limit grows by.
inline constexpr double seconds_per_digit = 1.0 / 500;

inline constexpr int double_digits = 17;

}  // namespace multizero::detail
