#pragma once

#include <optional>
#include <stdexcept>
#include <vector>

#include "multizero/core/stopping.hpp"

namespace multizero {

/// One iterate of a run.
template <Scalar T>
struct Step {
  std::size_t k = 0;
  T x{};
  T value{};  ///< f(x_k)
  /// p_k, which the step away from x_k used; empty for a method without one.
  std::optional<T> multiplicity_estimate{};
  std::size_t evaluations = 0;  ///< What it cost to reach x_k.
};

/// `converged` says that the stopping rule was met. Only `solve` vouches for digits.
template <Scalar T>
struct Run {
  Status status = Status::iteration_limit;
  T x{};  ///< The last finite iterate.
  std::size_t iterations = 0;
  std::size_t evaluations = 0;
  std::optional<T> multiplicity_estimate{};
  std::vector<Step<T>> history{};  ///< x_0 to x_iterations, if it was asked for.

  [[nodiscard]] bool converged() const { return status == Status::converged; }
};

namespace detail {

struct NoObserver {
  template <class Event>
  void operator()(const Event& /*event*/) const {}
};

/// An observer that returns false ends the run; one that returns nothing never does.
template <class Observer, class Event>
bool notify(Observer& observer, const Event& event) {
  if constexpr (std::is_void_v<std::invoke_result_t<Observer&, const Event&>>) {
    observer(event);
    return true;
  } else {
    return observer(event);
  }
}

/// Stores the stepper's next iterate, and says whether it has a finite one.
template <Scalar T, class Stepper, class Function>
bool try_step(Stepper& stepper, const T& x, Values<T> values, Function& function, T& next) {
  if constexpr (std::numeric_limits<RealOf<T>>::has_quiet_NaN) {
    next = stepper.step(x, values, function);
    return is_finite(next);
  } else {
    try {
      next = stepper.step(x, values, function);
      return true;
    } catch (const std::overflow_error&) {  // GMP's floats throw where others give NaN
      return false;
    }
  }
}

}  // namespace detail

/// Runs `method` on f from x0, as published: at the precision of x0, and with no safeguard.
/// Every step counts, the last small one too, and an iterate with f = 0 is charged one more step
/// of length zero. The observer sees each iterate once.
template <Scalar T, MethodFor<T> Method, FunctionOf<T> F,
          std::invocable<const Step<T>&> Observer = detail::NoObserver>
Run<T> iterate(const Method& method, F&& f, const T& x0,
               const std::type_identity_t<IterateOptions<T>>& options = {},
               Observer observer = {}) {
  if (!is_finite(x0)) throw InputError("the start x0 is not a finite number");
  const auto scope = PrecisionScope<T>::of(x0);
  auto&& source = detail::source_of(f, x0);
  CountedFunction<T, std::remove_reference_t<decltype(source)>> function(source);
  auto stepper = method.template stepper<T>();
  auto values = detail::values_buffer<T>(stepper);
  detail::StoppingRule<T> rule(options, method.info(), x0);
  Run<T> run;
  T x = x0;
  T next = x0;
  std::size_t k = 0;

  const bool watched = options.keep_history || !std::same_as<Observer, detail::NoObserver>;
  const auto record = [&](const T& value, std::optional<T> estimate, std::size_t evaluations) {
    Step<T> step{k, x, value, std::move(estimate), evaluations};
    const bool go_on = detail::notify(observer, step);
    if (options.keep_history) run.history.push_back(std::move(step));
    return go_on;
  };

  std::optional<Status> end = rule.at_limit(0);
  bool last_recorded = false;
  while (!end) {
    const std::size_t spent = function.evaluations();
    detail::evaluate_at_iterate(stepper, x, values, function);
    const bool on_zero = is_zero(values[0]);
    end = on_zero ? rule.judge_zero(x, function) : rule.judge_values(values, k);
    const bool stepped = !end && detail::try_step<T>(stepper, x, values, function, next);
    if (!end && !stepped) end = rule.judge_failed_step(values);
    if (stepped) run.multiplicity_estimate = detail::multiplicity_estimate_of<T>(stepper);
    if (watched && !record(values[0], stepped ? run.multiplicity_estimate : std::nullopt, spent)) {
      end = end.value_or(Status::stopped);
    }
    if (end) {
      last_recorded = !(on_zero && end == Status::converged);
      if (!last_recorded) ++k;
      break;
    }
    end = rule.judge_step(x, next, values, ++k);
    if (!end) end = rule.at_limit(k);
    using std::swap;
    swap(x, next);
  }
  if (watched && !last_recorded) record(function.uncounted(x), {}, function.evaluations());

  run.status = end.value_or(Status::iteration_limit);
  run.x = std::move(x);
  run.iterations = k;
  run.evaluations = function.evaluations();
  return run;
}

}  // namespace multizero
