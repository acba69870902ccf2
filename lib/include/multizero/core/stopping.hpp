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

/// Watches a long run for cycles and for escape to infinity.
template <Scalar T>
class LongRunWatch {
  using Real = RealOf<T>;

 public:
  [[gnu::always_inline]] std::optional<Status> judge(const T& x, std::size_t iterations) {
    if (has_checkpoint_ && x == checkpoint_) return Status::cycle;
    // Brent's cycle detection
    if (!has_checkpoint_ || std::has_single_bit(iterations)) checkpoint_ = x;
    has_checkpoint_ = true;
    const Real size = magnitude(x);
    outward_steps_ = size > size_ ? outward_steps_ + 1 : 0;
    size_ = size;
    // Wide types do not overflow before a sine of x takes minutes.
    const bool escaped =
        !std::floating_point<Real> && outward_steps_ >= 3 && log_magnitude(size_) > 1e5;
    return escaped ? std::optional(Status::diverged) : std::nullopt;
  }

  /// Outward steps that shrink no faster than 1/k add up to infinity.
  [[nodiscard]] bool is_escaping(const Real& step, const Real& previous_step) const {
    const auto count = scalar_cast<Real>(2 * outward_steps_);
    return (outward_steps_ >= 8 && step >= previous_step) ||
           (outward_steps_ >= 80 && step * count > previous_step * (count - 2));
  }

 private:
  bool has_checkpoint_ = false;
  T checkpoint_{};
  Real size_{};
  std::size_t outward_steps_ = 0;
};

/// The one place that decides when a scalar run ends, and names the end. It never alters a step.
/// A step of a healthy run meets only `is_small`; the diagnosis is put off until there is an end.
/// It is inlined so that no address of the driver's state escapes, which would keep it in memory.
template <Scalar T>
class StoppingRule {
  using Real = RealOf<T>;

 public:
  /// Nearly all runs that converge are over by this step.
  static constexpr std::size_t long_run = 14;

  StoppingRule(const IterateOptions<T>& options, const MethodInfo& method, const T& x0)
      : options_(options),
        x0_(x0),
        limit_(options.max_iterations.value_or(
            default_iteration_limit(precision_bits(x0), method.order_at_multiple_root > 1))) {
    if (options.tolerance) return;
    relative_ = default_relative_tolerance<Real>(precision_bits(x0));
    // Without a floor, a run towards 0 would never meet a relative tolerance.
    floor_ = relative_ * relative_ * (is_zero(x0) ? Real(1) : magnitude(x0));
  }

  [[nodiscard]] bool is_small_residual(const T& value) const {
    return options_.residual_tolerance && magnitude(value) < *options_.residual_tolerance;
  }

  /// Measures the step from x to a finite `next`.
  bool is_small(const T& x, const T& next) {
    using std::abs, std::swap;
    swap(previous_step_, step_);
    step_ = abs(next - x);
    if (options_.tolerance) return step_ < *options_.tolerance || is_zero(step_);
    return step_ <= relative_ * magnitude(next) || step_ <= floor_;
  }

  /// Keeps f at the iterate that the run is leaving; `value` is spent.
  void leave(T& value, std::size_t k) {
    using std::swap;
    if (k == 0) first_value_ = value;
    swap(previous_value_, value);
  }

  /// Whether the run ends at x, iterate number k, without an evaluation there; and if so, why.
  [[gnu::always_inline]] bool ends_before(const T& x, std::size_t k, Status& status) {
    if (k < std::min(long_run, limit_)) [[likely]]
      return false;
    const std::optional<Status> end = watch_.judge(x, k);
    if (!end && k < limit_) return false;
    status = end.value_or(watch_.is_escaping(step_, previous_step_) ? Status::diverged
                                                                    : Status::iteration_limit);
    return true;
  }

  /// Judges an iterate where f is exactly zero: a root, unless f has underflowed.
  template <class Function>
  [[nodiscard, gnu::always_inline]] Status judge_zero(const T& x, const Function& f) const {
    if (step_ * 2 < previous_step_ || is_zero(x)) return Status::converged;
    const T offset = x / scalar_cast<T>(73);
    const bool flat = is_zero(f.uncounted(T(x + offset))) || is_zero(f.uncounted(T(x - offset)));
    return flat ? Status::underflow : Status::converged;
  }

  /// Names the reason why the step from x, iterate number k, has no value.
  template <class Function>
  [[nodiscard, gnu::always_inline]] Status judge_failure(const T& x, Values<T> values,
                                                         std::size_t k, const Function& f) const {
    const bool growing = k >= 2 && step_ > previous_step_;
    if (growing && magnitude(x) > 1'000'000 * (magnitude(x0_) + 1)) return Status::diverged;
    if (is_infinite(values[0])) {
      // Just short of a pole f is finite again, and after an overflow it is not.
      const T beside = x - (is_zero(x) ? scalar_cast<T>(-1) : x) / scalar_cast<T>(1 << 12);
      return is_finite(f.uncounted(beside)) ? Status::pole : Status::overflow;
    }
    if (!std::ranges::all_of(values, is_finite<T>)) return Status::domain_error;
    return values.size() > 1 && is_zero(values[1]) ? Status::zero_derivative : Status::breakdown;
  }

  /// Judges a small step from x, iterate number k. Methods built on f/f' also come to rest at
  /// poles, and some at points where f' is zero or infinite.
  template <class Function>
  [[nodiscard, gnu::always_inline]] Status judge_rest(const T& x, Values<T> values, std::size_t k,
                                                      const Function& f) const {
    const Real residual = magnitude(values[0]);
    const auto slope_puts_root_within = [&](const Real& distance) {
      return values.size() > 1 && residual <= magnitude(values[1]) * distance;
    };
    if (k > 0 && slope_puts_root_within(step_ * 1000) && residual < magnitude(first_value_) &&
        is_finite(values.back())) [[likely]] {
      return Status::converged;
    }
    if (!std::ranges::all_of(values, is_finite<T>)) return judge_failure(x, values, k, f);
    if (k >= 2 && residual > magnitude(previous_value_) && residual > 8 * magnitude(first_value_)) {
      return Status::pole;
    }
    // How near a root must be. Rounding blurs a multiple one far beyond the last bit of x.
    const Real slack =
        std::max<Real>(1000 * std::max<Real>(step_, options_.tolerance.value_or(Real{})),
                       magnitude(x) * power_of_two<Real>(-std::max(precision_bits(x) / 4, 10L)));
    if (slope_puts_root_within(slack)) return Status::converged;
    // Near a root, f changes by more than its own size over a short distance, as the last step may
    // show.
    if (k > 0 && previous_step_ <= slack && magnitude(T(previous_value_ - values[0])) >= residual) {
      return Status::converged;
    }
    for (const T& beside : {T(x + T(slack)), T(x - T(slack))}) {
      if (magnitude(T(f.uncounted(beside) - values[0])) >= residual) return Status::converged;
    }
    return Status::stalled;
  }

 private:
  const IterateOptions<T>& options_;
  const T& x0_;
  std::size_t limit_;
  Real relative_{};
  Real floor_{};
  Real step_{};
  Real previous_step_{};
  T first_value_{};
  T previous_value_{};
  LongRunWatch<T> watch_;
};

}  // namespace detail

}  // namespace multizero
