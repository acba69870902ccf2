#pragma once

#include <optional>
#include <vector>

#include "multizero/core/iterate.hpp"
#include "multizero/systems/anderson_stepper.hpp"

namespace multizero {

template <RealScalar T>
struct SystemOptions {
  AndersonOptions<T> anderson{};
  /// Stop when the 2-norm of the step is below this; the default is that of `iterate`.
  std::optional<T> tolerance{};
  /// Also stop when the 2-norm of f(x), or of g(x) - x for a fixed-point map, is below this.
  std::optional<T> residual_tolerance{};
  std::optional<std::size_t> max_iterations{};
  bool keep_history = false;
};

template <RealScalar T>
struct SystemStep {
  std::size_t k = 0;
  Vector<T> x{};
  T residual{};
};

/// Nothing in it is certified.
template <RealScalar T>
struct SystemRun {
  Status status = Status::iteration_limit;
  Vector<T> x{};  ///< The last finite iterate.
  T residual{};   ///< Its residual's 2-norm.
  std::size_t iterations = 0;
  std::vector<SystemStep<T>> history{};

  [[nodiscard]] bool converged() const { return status == Status::converged; }
};

namespace detail {

/// When a run in n dimensions ends on its steps.
template <RealScalar T>
class SystemStoppingRule {
 public:
  SystemStoppingRule(const SystemOptions<T>& options, const Vector<T>& x0)
      : tolerance_(options.tolerance),
        relative_(default_relative_tolerance<T>(precision_bits(x0[0]))),
        size_(norm_of(x0)),
        floor_(relative_ * relative_ * (is_zero(size_) ? T(1) : size_)) {}

  std::optional<Status> judge_step(const Vector<T>& x, const Vector<T>& w, const Vector<T>& next) {
    const T step = norm_of(next - x);
    const T size = norm_of(next);
    doublings_ = size > 2 * size_ ? doublings_ + 1 : 0;
    size_ = size;
    if (doublings_ >= 3 && log_magnitude(size) > 1e5) return Status::diverged;
    const T fine = std::max<T>(relative_ * size, floor_);
    const T bound = tolerance_.value_or(fine);
    if (step >= bound && !is_zero(step)) return std::nullopt;
    // Extrapolation can cancel a large update by chance, which is no convergence.
    if (norm_of(w) <= 1000 * std::max(bound, fine)) return Status::converged;
    return is_zero(step) ? std::optional(Status::stalled) : std::nullopt;
  }

  /// Takes the residual at iterate number k, and says whether it is rising as it does at a pole.
  bool note_residual(const T& residual, std::size_t k) {
    if (k == 0) first_residual_ = residual;
    const bool rising = k >= 2 && residual > last_residual_ && residual > 8 * first_residual_;
    last_residual_ = residual;
    return rising;
  }

  /// Names a failure that may only be the end of a run towards infinity.
  [[nodiscard]] Status unless_diverging(Status status) const {
    return doublings_ >= 3 ? Status::diverged : status;
  }

 private:
  std::optional<T> tolerance_;
  T relative_;
  T size_;
  T floor_;
  T first_residual_{};
  T last_residual_{};
  int doublings_ = 0;
};

/// The driver for both kinds of problem. `residual(x)` is f(x) or g(x) - x, and `to_update(x, r)`
/// turns it into the update w in place, or names a failure.
template <RealScalar T, class Residual, class ToUpdate, class Observer>
SystemRun<T> accelerate(Residual residual, ToUpdate to_update, const Vector<T>& x0,
                        const SystemOptions<T>& options, Observer& observer) {
  if (x0.size() == 0) throw InputError("the start x0 is empty");
  if (!all_finite(x0)) throw InputError("the start x0 holds a number that is not finite");
  const auto scope = PrecisionScope<T>::of(x0[0]);
  AndersonStepper<T> stepper(options.anderson);
  SystemStoppingRule<T> rule(options, x0);
  const std::size_t limit =
      options.max_iterations.value_or(default_iteration_limit(precision_bits(x0[0]), false));
  const T least_residual = options.residual_tolerance.value_or(T(0));
  SystemRun<T> run{.x = x0};
  std::optional<Status> end;
  Vector<T> w;
  for (;; ++run.iterations) {
    w = residual(run.x);
    run.residual = norm_of(w);
    const bool rising = rule.note_residual(run.residual, run.iterations);
    if (!is_finite(run.residual)) {
      end = rule.unless_diverging(Status::domain_error);
    } else if (is_zero(run.residual) || run.residual < least_residual) {
      end = Status::converged;
    } else if (end == Status::converged && rising) {
      end = Status::pole;  // Newton's step is small there too.
    }
    if (options.keep_history || !std::same_as<Observer, NoObserver>) {
      SystemStep<T> step{run.iterations, run.x, run.residual};
      if (!notify(observer, step) && !end) end = Status::stopped;
      if (options.keep_history) run.history.push_back(std::move(step));
    }
    if (!end && run.iterations >= limit) end = Status::iteration_limit;
    if (!end) end = to_update(run.x, w);
    if (end) break;
    const Vector<T>& next = stepper.step(run.x, w);
    if (!all_finite(next)) {
      end = Status::breakdown;
      break;
    }
    end = rule.judge_step(run.x, w, next);
    run.x = next;
  }
  run.status = end.value_or(run.status);
  if (!run.converged() && run.status != Status::stopped)
    run.status = rule.unless_diverging(run.status);
  return run;
}

}  // namespace detail

/// Iterates x = g(x) with Anderson acceleration.
template <RealScalar T, std::invocable<const Vector<T>&> Map,
          std::invocable<const SystemStep<T>&> Observer = detail::NoObserver>
SystemRun<T> anderson(Map&& g, const Vector<T>& x0,
                      const std::type_identity_t<SystemOptions<T>>& options = {},
                      Observer observer = {}) {
  const auto update = [&](const Vector<T>& x) {
    Vector<T> image = g(x);
    detail::require_size("g(x)", image.size(), x.size());
    image -= x;
    return image;
  };
  const auto as_it_is = [](const Vector<T>& /*x*/, Vector<T>& /*w*/) {
    return std::optional<Status>();
  };
  return detail::accelerate(update, as_it_is, x0, options, observer);
}

}  // namespace multizero
