#pragma once

#include <optional>
#include <string>
#include <vector>

#include "multizero/analysis/trace.hpp"
#include "multizero/symbolic/error_equation.hpp"

namespace multizero {

/// A function to run the method on.
struct OrderExample {
  Formula f;
  std::string x0;
};

struct OrderOptions {
  /// A positive fraction. Without it, m is a symbol, unless the method has been given one.
  std::optional<std::string> multiplicity{};
  /// Parameters of a method file that stay symbols, and helpers that become unknown functions.
  std::vector<std::string> free{};
  /// Find the conditions on what is free that give this order.
  std::optional<double> target{};
  /// How many terms. With memory, all those of one total degree count as one.
  int terms = 1;
  std::optional<OrderExample> check{};
  /// By default 60 seconds. The check has the same again.
  std::optional<Seconds> time_limit{};
  Activity activity{};
  /// Ends the derivation soon, with the status `stopped`.
  StopToken stop_token{};
};

/// The derived law beside that of a run.
struct OrderCheck {
  double multiplicity = 0;  ///< Of the root that the run approaches
  /// The member of a family that was run, as lines of a method file.
  std::vector<std::string> member{};
  std::vector<double> exponents{};
  std::optional<DecimalComplex> predicted{};
  std::optional<ErrorLaw> measured{};
  bool agrees = false;
  std::string message{};  ///< Why they do not, or what else is to be known
  /// Whether the time ran out before the two could be compared.
  bool timed_out = false;
};

struct Derivation : Theorem {
  std::string method{};
  std::optional<std::string> multiplicity{};  ///< Empty if m is a symbol.
  int cost = 0;                               ///< Values of f and its derivatives per step
  std::optional<double> efficiency_index{};
  /// Whether the order is Kung and Traub's 2^(cost - 1); empty for a method with memory.
  std::optional<bool> optimal{};
  std::optional<OrderCheck> check{};

  [[nodiscard]] bool derived() const { return error.status == OrderStatus::derived; }
};

/// The error equation of a method, from one step on exact series. Throws an InputError for bad
/// input. It may be called from several threads at once.
Derivation derive_order(const Method& method, const OrderOptions& options = {});

}  // namespace multizero
