#pragma once

#include <cstdint>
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

/// What ended the loop of a run.
enum class Exit : std::uint8_t { judged, on_zero, small_residual, no_step, stopped, at_rest };

/// The driver. With NoObserver its loop makes no call of its own, so that on hardware types the
/// state stays in registers.
template <Scalar T, class Method, class Source, class Observer>
Run<T> drive(const Method& method, Source& source, const T& x0, const IterateOptions<T>& options,
             Observer& observer) {
  constexpr bool watched = !std::same_as<Observer, NoObserver>;
  using std::swap;
  CountedFunction<T, Source> function(source);
  auto stepper = method.template stepper<T>();
  auto values = values_buffer<T>(stepper);
  StoppingRule<T> rule(options, method.info(), x0);
  T x = x0;
  T next = x0;
  std::size_t k = 0;
  std::size_t spent = 0;
  Status status = Status::converged;
  Exit exit = Exit::judged;
  while (!rule.ends_before(x, k, status)) {
    spent = function.evaluations();
    evaluate_at_iterate(stepper, x, values, function);
    if (is_zero(values[0])) {
      exit = Exit::on_zero;
    } else if (rule.is_small_residual(values[0])) {
      exit = Exit::small_residual;
    } else if (!try_step<T>(stepper, x, values, function, next)) {
      exit = Exit::no_step;
    } else if (watched && !notify(observer, Step<T>{k, x, values[0],
                                                    multiplicity_estimate_of<T>(stepper), spent})) {
      exit = Exit::stopped;
    } else if (rule.is_small(x, next)) {
      exit = Exit::at_rest;
    }
    if (exit != Exit::judged) break;
    rule.leave(values[0], k++);
    swap(x, next);
  }

  if (exit == Exit::on_zero) status = rule.judge_zero(x, function);
  if (exit == Exit::no_step) status = rule.judge_failure(x, values, k, function);
  if (exit == Exit::stopped) status = Status::stopped;
  if (exit == Exit::at_rest) status = rule.judge_rest(x, values, k, function);
  const bool unseen =
      exit == Exit::on_zero || exit == Exit::small_residual || exit == Exit::no_step;
  if (watched && unseen) notify(observer, Step<T>{k, x, values[0], {}, spent});
  const bool one_more =
      exit == Exit::at_rest || (exit == Exit::on_zero && status == Status::converged);
  if (exit == Exit::at_rest) swap(x, next);
  if (one_more) ++k;
  if (watched && (one_more || exit == Exit::judged)) {
    notify(observer, Step<T>{k, x, function.uncounted(x), {}, function.evaluations()});
  }
  std::optional<T> estimate = multiplicity_estimate_of<T>(stepper);
  if (estimate && !is_finite(*estimate)) estimate.reset();
  return {status, std::move(x), k, function.evaluations(), std::move(estimate)};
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
  if constexpr (std::same_as<Observer, detail::NoObserver>) {
    if (!options.keep_history) return detail::drive(method, source, x0, options, observer);
  }
  std::vector<Step<T>> history;
  const auto record = [&](const Step<T>& step) {
    if (options.keep_history) history.push_back(step);
    return detail::notify(observer, step);
  };
  Run<T> run = detail::drive(method, source, x0, options, record);
  run.history = std::move(history);
  return run;
}

}  // namespace multizero
