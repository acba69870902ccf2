#pragma once

#include <chrono>

#include "analysis/bare_run.hpp"
#include "analysis/boost_numbers.hpp"
#include "analysis/make_stepper.hpp"
#include "ball/thread_caches.hpp"
#include "multizero/core/iterate.hpp"

namespace multizero::detail {

/// Any method's stepper behind one type, so that the driver is compiled once for each scalar.
template <Scalar T>
class AnyStepper {
 public:
  using Function = CountedFunction<T, FormulaEvaluator<T>>;

  /// After each step, `roots` holds those that it took, unless it is null.
  template <class Stepper>
  AnyStepper(Stepper stepper, std::vector<RootTaken>* roots)
      : orders(stepper.orders),
        held_(std::make_unique<Held<Stepper>>(std::move(stepper))),
        roots_(roots) {}

  void recall(const T& x, std::span<T> out, Function& function) { held_->recall(x, out, function); }
  T step(const T& x, Values<T> f, Function& function) {
    T next = held_->step(x, f, function);
    const Machine<T>* const machine = roots_ != nullptr ? held_->last_machine() : nullptr;
    if (machine == nullptr) return next;
    const auto value_of = [&](NodeId node) {
      return to_ball(machine->values()[machine->slot(node)]);
    };
    for (const RootNode& root : roots_of_f(machine->program()))
      roots_->push_back(root_taken(machine->program().tape, root, value_of));
    return next;
  }
  [[nodiscard]] std::optional<T> multiplicity_estimate() const { return held_->estimate(); }

  Orders orders;

 private:
  struct Interface {
    Interface() = default;
    Interface(const Interface&) = delete;
    Interface& operator=(const Interface&) = delete;
    virtual ~Interface() = default;
    virtual void recall(const T& x, std::span<T> out, Function& function) = 0;
    virtual T step(const T& x, Values<T> f, Function& function) = 0;
    [[nodiscard]] virtual std::optional<T> estimate() const = 0;
    [[nodiscard]] virtual const Machine<T>* last_machine() const = 0;
  };

  template <class Stepper>
  struct Held final : Interface {
    explicit Held(Stepper held) : stepper(std::move(held)) {}
    void recall(const T& x, std::span<T> out, Function& function) override {
      evaluate_at_iterate(stepper, x, out, function);
    }
    T step(const T& x, Values<T> f, Function& function) override {
      return stepper.step(x, f, function);
    }
    [[nodiscard]] std::optional<T> estimate() const override {
      return multiplicity_estimate_of<T>(stepper);
    }
    [[nodiscard]] const Machine<T>* last_machine() const override {
      if constexpr (std::same_as<Stepper, MethodStepper<T>>) return stepper.last_machine();
      return nullptr;
    }
    Stepper stepper;
  };

  std::unique_ptr<Interface> held_;
  std::vector<RootTaken>* roots_;
};

struct AnyMethod {
  Method method;
  std::vector<RootTaken>* roots = nullptr;

  [[nodiscard]] MethodInfo info() const { return method.info(); }

  template <Scalar T>
  [[nodiscard]] AnyStepper<T> stepper() const {
    return std::visit(
        [&](const auto& chosen) { return AnyStepper<T>(make_stepper<T>(chosen), roots); },
        method.choice());
  }
};

template <Scalar T>
class TypedRunner final : public BareRunner {
 public:
  TypedRunner(const Formula& f, const Method& method, int digits)
      : digits_(static_cast<unsigned>(digits)), method_{method}, f_(bound(f, digits_)) {}

  BareRun run(const Ball& x0, const BareLimits& limits, const Observer& observer) override {
    using Clock = std::chrono::steady_clock;
    const PrecisionScope<T> scope(digits_);
    IterateOptions<T> options{.max_iterations = limits.max_iterations};
    if (limits.tolerance) options.tolerance = from_ball<RealOf<T>>(*limits.tolerance);
    std::vector<RootTaken> roots;
    method_.roots = limits.notes_roots ? &roots : nullptr;
    Clock::duration observing{};
    const Clock::time_point start = Clock::now();
    const Run<T> run = iterate(method_, f_, from_ball<T>(x0), options, [&](const Step<T>& step) {
      const Clock::time_point before = Clock::now();
      BareStep bare{
          to_ball(step.x), to_ball(step.value), {}, step.evaluations, std::exchange(roots, {})};
      if (step.multiplicity_estimate)
        bare.multiplicity_estimate = to_ball(*step.multiplicity_estimate);
      const bool go_on = observer(std::move(bare));
      observing += Clock::now() - before;
      return go_on;
    });
    return {run.status, run.iterations, run.evaluations, Clock::now() - start - observing};
  }

 private:
  static FormulaEvaluator<T> bound(const Formula& f, unsigned digits) {
    free_caches_at_thread_exit();
    const PrecisionScope<T> scope(digits);
    return f.bind(T{});
  }

  unsigned digits_;
  AnyMethod method_;
  FormulaEvaluator<T> f_;
};

template <Scalar Hardware, Scalar Big>
std::unique_ptr<BareRunner> make_runner(const Formula& f, const Method& method,
                                        std::optional<int> digits) {
  if (digits) return std::make_unique<TypedRunner<Big>>(f, method, *digits);
  return std::make_unique<TypedRunner<Hardware>>(f, method, double_digits);
}

}  // namespace multizero::detail
