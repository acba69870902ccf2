#pragma once

#include <algorithm>
#include <bit>
#include <memory>
#include <vector>

#include "multizero/core/method.hpp"
#include "multizero/formula/compiled_method.hpp"

namespace multizero::detail {

template <Scalar T>
class MethodStepper {
 public:
  Orders orders;

  explicit MethodStepper(const std::shared_ptr<const CompiledMethod>& method)
      : orders(method->orders_at_iterate),
        memory_(std::max(method->memory, method->first_steps.size())),
        newton_steps_(method->first_steps.empty() ? method->memory : 0),
        past_(method->program.outputs.size()) {
    for (const MethodPhase& phase : method->first_steps) phases_.emplace_back(method, phase);
    phases_.emplace_back(method, *method);
  }

  /// The value of the one parameter that is free.
  void set_free(const T& value) { free_ = value; }

  /// Stands in for the driver's evaluation at the iterate, which an earlier step may have made.
  void recall(const T& x, std::span<T> out, auto& function) {
    const std::vector<T>& values = values_at(x, orders, function);
    std::copy_n(values.begin(), out.size(), out.begin());
  }

  T step(const T& x, Values<T> f, auto& function) {
    remember(0, x);
    T next;
    if (steps_ < newton_steps_) {
      next = x - f[0] / values_at(x, 0b11, function)[1];
    } else {
      Phase& phase = phases_[std::min(steps_, phases_.size() - 1)];
      phase.machine.run_with([&](std::int64_t variable) -> const T& { return value_of(variable); },
                             [&](const Node& call, const T& point) {
                               if (!is_finite(point)) return point;
                               return values_at(point, phase.orders_at[call.a],
                                                function)[static_cast<std::size_t>(call.p)];
                             });
      next = phase.machine.output(0);
      for (std::size_t name = 1; name < past_.size(); ++name)
        remember(name, phase.machine.output(name));
    }
    ++steps_;
    std::erase_if(known_, [&](Point& point) { return point.idle_steps++ > memory_; });
    return next;
  }

  /// What the last step was computed by; null if it was Newton's.
  [[nodiscard]] const Machine<T>* last_machine() const {
    return steps_ > newton_steps_ ? &phases_[std::min(steps_, phases_.size()) - 1].machine
                                  : nullptr;
  }

 private:
  struct Phase {
    Machine<T> machine;
    std::vector<Orders> orders_at;

    Phase(const std::shared_ptr<const CompiledMethod>& owner, const MethodPhase& phase)
        : machine(std::shared_ptr<const Program>(owner, &phase.program)),
          orders_at(machine.values().size()) {
      for (const auto& [point, wanted] : phase.orders_at) orders_at[machine.slot(point)] = wanted;
    }
  };

  struct Point {
    T x;
    Orders orders = 0;
    std::vector<T> values{};
    std::size_t idle_steps = 0;
  };

  void remember(std::size_t name, const T& value) {
    std::vector<T>& values = past_[name];
    if (values.size() > memory_) values.pop_back();
    values.insert(values.begin(), value);
  }

  /// A name has no value of this step yet, as x has.
  [[nodiscard]] const T& value_of(std::int64_t variable) const {
    if (variable == first_free_variable) return free_;
    const auto [name, age] = Past::of(variable);
    return past_[name][name == 0 ? age : age - 1];
  }

  const std::vector<T>& values_at(const T& x, Orders wanted, auto& function) {
    auto point = std::ranges::find_if(known_, [&](const Point& known) { return known.x == x; });
    if (point == known_.end()) point = known_.insert(point, Point{x});
    point->idle_steps = 0;
    if (const Orders missing = wanted & ~point->orders; missing != 0) {
      fresh_.resize(static_cast<std::size_t>(std::bit_width(missing)));
      function.evaluate(x, std::span<T>(fresh_), missing);
      point->values.resize(std::max(point->values.size(), fresh_.size()));
      for (std::size_t k = 0; k < fresh_.size(); ++k) {
        if (((missing >> k) & 1U) != 0) point->values[k] = fresh_[k];
      }
      point->orders |= missing;
    }
    return point->values;
  }

  std::size_t memory_;
  std::size_t newton_steps_;
  std::size_t steps_ = 0;
  std::vector<Phase> phases_;
  std::vector<std::vector<T>> past_;  ///< Of x and of each remembered name, newest first
  T free_{};
  std::vector<Point> known_;
  std::vector<T> fresh_;
};

}  // namespace multizero::detail
