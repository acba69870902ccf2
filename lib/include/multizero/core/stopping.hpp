#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <span>

#include "multizero/core/method.hpp"
#include "multizero/core/status.hpp"

namespace multizero {

template <Scalar T>
struct IterateOptions {
  /// Stop when |x_{k+1} - x_k| is below this. By default: when the step leaves the first 7/8 of
  /// the digits of x unchanged.
  std::optional<RealOf<T>> tolerance{};
  /// Also stop when |f(x_k)| is below this.
  std::optional<RealOf<T>> residual_tolerance{};
  /// By default, default_iteration_limit().
  std::optional<std::size_t> max_iterations{};
  bool keep_history = false;
};

/// A linear method gains a fixed share of a bit per step; any other doubles its bits every few.
constexpr std::size_t default_iteration_limit(long bits, bool superlinear) {
  const auto count = static_cast<std::size_t>(bits);
  return superlinear ? 100 + (10 * static_cast<std::size_t>(std::bit_width(count)))
                     : 100 + (10 * count);
}

namespace detail {

template <RealScalar Real>
Real default_relative_tolerance(long bits) {
  return power_of_two<Real>(-(bits * 7 / 8));
}

/// The one place that decides when a scalar run ends, and names the end. It never alters a step.
template <Scalar T>
class StoppingRule {
  using Real = RealOf<T>;

 public:
  StoppingRule(const IterateOptions<T>& options, const MethodInfo& method, const T& x0)
      : options_(options),
        limit_(options.max_iterations.value_or(
            default_iteration_limit(precision_bits(x0), method.order_at_multiple_root > 1))),
        relative_(default_relative_tolerance<Real>(precision_bits(x0))),
        size_(magnitude(x0)),
        // Without a floor, a run towards 0 would never meet a relative tolerance.
        floor_(relative_ * relative_ * (is_zero(x0) ? Real(1) : size_)),
        checkpoint_(x0) {}

  [[nodiscard]] std::optional<Status> at_limit(std::size_t iterations) const {
    if (iterations < limit_) return std::nullopt;
    // Outward steps that shrink no faster than 1/k add up to infinity.
    const auto count = scalar_cast<Real>(outward_steps_);
    const bool escaping = (outward_steps_ >= 20 && step_ >= previous_step_) ||
                          (outward_steps_ >= 100 && step_ * count > previous_step_ * (count - 1));
    return escaping ? Status::diverged : Status::iteration_limit;
  }

  /// Judges f and its derivatives at an iterate where f is not zero.
  std::optional<Status> judge_values(Values<T> values, std::size_t iterations) {
    for (const T& value : values) {
      if (is_finite(value)) [[likely]]
        continue;
      if (outward_steps_ >= 3 && step_ > previous_step_) return Status::diverged;
      if (!is_infinite(values[0])) return Status::domain_error;
      return rising_residuals_ >= 1 && step_ < previous_step_ ? Status::pole : Status::overflow;
    }
    Real residual = magnitude(values[0]);
    if (options_.residual_tolerance && residual < *options_.residual_tolerance) {
      return Status::converged;
    }
    if (iterations == 0) first_residual_ = residual;
    rising_residuals_ = iterations > 0 && residual > residual_ ? rising_residuals_ + 1 : 0;
    residual_ = std::move(residual);
    return std::nullopt;
  }

  /// Judges an iterate where f is exactly zero: a root, unless f has underflowed.
  template <class Function>
  [[nodiscard]] Status judge_zero(const T& x, const Function& f) const {
    if (step_ * 2 < previous_step_ || is_zero(x)) return Status::converged;
    const T offset = x / scalar_cast<T>(73);
    const bool flat = is_zero(f.uncounted(T(x + offset))) || is_zero(f.uncounted(T(x - offset)));
    return flat ? Status::underflow : Status::converged;
  }

  /// Names the reason why a step gave no finite iterate.
  [[nodiscard]] Status judge_failed_step(Values<T> values) const {
    if (outward_steps_ >= 3 && step_ > previous_step_) return Status::diverged;
    return values.size() > 1 && is_zero(values[1]) ? Status::zero_derivative : Status::breakdown;
  }

  /// Judges step number `iterations`, from x to a finite `next`.
  std::optional<Status> judge_step(const T& x, const T& next, Values<T> values,
                                   std::size_t iterations) {
    using std::swap;
    swap(previous_step_, step_);
    step_ = magnitude(T(next - x));
    Real size = magnitude(next);
    outward_steps_ = size > size_ ? outward_steps_ + 1 : 0;
    size_ = std::move(size);
    if (options_.tolerance ? step_ < *options_.tolerance || is_zero(step_)
                           : step_ <= relative_ * size_ || step_ <= floor_) {
      return judge_rest(values);
    }
    if (next == checkpoint_) return Status::cycle;
    if (std::has_single_bit(iterations)) checkpoint_ = next;  // Brent's cycle detection
    if constexpr (!std::floating_point<Real>) {
      // Wide types do not overflow before a sine of x takes minutes.
      if (outward_steps_ >= 3 && log_magnitude(size_) > 1e5) return Status::diverged;
    }
    return std::nullopt;
  }

 private:
  /// The steps have become small. Methods built on f/f' also come to rest at poles, and some at
  /// points where f' vanishes.
  [[nodiscard]] Status judge_rest(Values<T> values) const {
    if (rising_residuals_ >= 2 && residual_ > first_residual_) return Status::pole;
    if (values.size() < 2) return Status::converged;
    const Real slack = std::max<Real>(step_ * 1000, size_ / 1000);
    const bool far_from_root = residual_ > magnitude(values[1]) * slack;
    return far_from_root && residual_ * 1000 > first_residual_ ? Status::stalled
                                                               : Status::converged;
  }

  const IterateOptions<T>& options_;
  std::size_t limit_;
  Real relative_;
  Real size_;
  Real floor_;
  T checkpoint_;
  Real step_{};
  Real previous_step_{};
  Real residual_{};
  Real first_residual_{};
  std::size_t outward_steps_ = 0;
  std::size_t rising_residuals_ = 0;
};

}  // namespace detail

}  // namespace multizero
