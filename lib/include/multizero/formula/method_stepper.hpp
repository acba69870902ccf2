#pragma once

#include <algorithm>
#include <bit>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "multizero/core/method.hpp"
#include "multizero/formula/machine.hpp"

namespace multizero::detail {

/// A method file's text and what its user has filled in.
struct MethodSource {
  std::string text;
  std::string origin;
  std::optional<std::string> multiplicity{};
  std::map<std::string, std::string> parameters{};
  /// The parameters and helpers that stay unknown. Such a method can be expanded, but not run.
  std::vector<std::string> free{};
  /// New right-hand sides, by name. They may use m and `replacement_arguments`.
  std::map<std::string, std::string> replacements{};
};

/// A parameter or a helper that stays unknown.
struct FreeName {
  std::string name;
  std::size_t arity = 0;
  NodeId written = 0;  ///< What the file has for it.
};

struct NamedValue {
  std::string name;
  NodeId node = 0;
};

struct CompiledMethod {
  std::string name;
  std::string source;
  double order = 0;
  int cost = 0;
  bool needs_multiplicity = false;
  std::vector<std::string> parameters;
  std::size_t memory = 0;  ///< How many earlier iterates it reads.
  Orders orders_at_iterate = 1;
  /// All the orders that the method takes at each point, so that one evaluation serves them.
  std::map<NodeId, Orders> orders_at;
  Program program;                 ///< Variable k is x[-k], and the output is `next`.
  std::vector<NamedValue> values;  ///< In the order of their lines
  std::vector<FreeName> free;
};

template <Scalar T>
class MethodStepper {
 public:
  Orders orders;

  explicit MethodStepper(const std::shared_ptr<const CompiledMethod>& method)
      : orders(method->orders_at_iterate),
        memory_(method->memory),
        machine_(std::shared_ptr<const Program>(method, &method->program)),
        orders_at_(machine_.values().size()) {
    for (const auto& [point, wanted] : method->orders_at) orders_at_[machine_.slot(point)] = wanted;
  }

  /// Stands in for the driver's evaluation at the iterate, which an earlier step may have made.
  void recall(const T& x, std::span<T> out, auto& function) {
    const std::vector<T>& values = values_at(x, orders, function);
    std::copy_n(values.begin(), out.size(), out.begin());
  }

  T step(const T& x, Values<T> f, auto& function) {
    iterates_.insert(iterates_.begin(), x);
    iterates_.resize(std::min(iterates_.size(), memory_ + 1));
    T next;
    if (iterates_.size() <= memory_) {
      next = x - f[0] / values_at(x, 0b11, function)[1];
    } else {
      machine_.run(iterates_, [&](const Node& call, const T& point) {
        if (!is_finite(point)) return point;
        return values_at(point, orders_at_[call.a], function)[static_cast<std::size_t>(call.p)];
      });
      next = machine_.output(0);
    }
    std::erase_if(known_, [&](Point& point) { return point.idle_steps++ > memory_; });
    return next;
  }

 private:
  struct Point {
    T x;
    Orders orders = 0;
    std::vector<T> values{};
    std::size_t idle_steps = 0;
  };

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
  Machine<T> machine_;
  std::vector<Orders> orders_at_;
  std::vector<T> iterates_;  ///< Newest first.
  std::vector<Point> known_;
  std::vector<T> fresh_;
};

}  // namespace multizero::detail
