#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What is derived of a method in symbols. docs/order.md has the notation.
namespace multizero {

/// Exact mathematics, factored.
struct Expression {
  std::string text{};   ///< A formula with explicit * and ^
  std::string latex{};  ///< For math mode
};

/// constant * e_k^a * e_{k-1}^b * ...
struct ErrorTerm {
  /// Without trailing zeros. Empty if the term is no such product, and the errors stand in
  /// `constant`, as e, e[-1], ...
  std::vector<double> exponents{};
  Expression constant{};
  Expression whole{};  ///< With its errors
};

enum class OrderStatus : std::uint8_t {
  derived,
  no_expansion,        ///< The step is no power series in the errors, or has no value.
  no_convergence,      ///< The next error is no smaller than this one.
  no_dominant_term,    ///< Several terms are of the same size.
  no_general_law,      ///< The law takes another form for each multiplicity.
  target_not_reached,  ///< The terms are those of the best member of the family.
  time_limit,
  size_limit,
  stopped,
};

constexpr std::string_view to_string(OrderStatus status) {
  switch (status) {
    case OrderStatus::derived: return "derived";
    case OrderStatus::no_expansion: return "no_expansion";
    case OrderStatus::no_convergence: return "no_convergence";
    case OrderStatus::no_dominant_term: return "no_dominant_term";
    case OrderStatus::no_general_law: return "no_general_law";
    case OrderStatus::target_not_reached: return "target_not_reached";
    case OrderStatus::time_limit: return "time_limit";
    case OrderStatus::size_limit: return "size_limit";
    case OrderStatus::stopped: return "stopped";
  }
  return "unknown";
}

/// The error of a point, in those of the iterates.
struct ErrorEquation {
  OrderStatus status = OrderStatus::no_expansion;
  std::string message{};  ///< Why it is not `derived`
  /// Set if one term dominates, which is then the first.
  std::optional<double> order{};
  std::vector<ErrorTerm> terms{};
  Expression sum{};  ///< Of the terms
  /// The order, where several terms give the same one.
  std::optional<double> tied_order{};
};

/// A named point of a method file, such as y.
struct Stage {
  Expression name;
  ErrorEquation error;
};

struct Condition {
  Expression symbol;
  Expression value;
};

/// Where the derivatives of a free helper are taken.
struct WeightLimit {
  Expression name;
  std::vector<Expression> arguments;
};

struct Alternative {
  std::vector<Condition> conditions;
  std::vector<WeightLimit> weights;
};

/// A multiplicity at which the law for a general one does not hold.
struct SpecialCase {
  int multiplicity = 0;
  ErrorEquation error;
};

/// Told now and then what is being worked on.
using Activity = std::function<void(std::string_view)>;

struct Theorem {
  ErrorEquation error{};  ///< Of the next iterate
  Expression root{"alpha", "\\alpha"};
  std::vector<Stage> stages{};
  std::vector<WeightLimit> weights{};
  std::vector<Condition> conditions{};
  /// Other sets of conditions that reach the target.
  std::vector<Alternative> alternatives{};
  /// With `target_not_reached`: the term that no choice of what is free removes.
  std::optional<Expression> obstacle{};
  /// With m as a symbol, the law holds for every whole m from this on, but for the special cases.
  std::optional<int> holds_from{};
  std::vector<SpecialCase> special_cases{};
  /// What was taken to be positive in order to take a root or a logarithm.
  std::vector<Expression> assumed_positive{};
  /// Whether a root such as (f(y)/f(x))^(1/m) was taken on the branch that is analytic in e.
  bool assumes_analytic_branch = false;
  std::vector<std::string> warnings{};
};

}  // namespace multizero
