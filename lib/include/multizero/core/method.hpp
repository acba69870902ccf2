#pragma once

#include <array>
#include <bit>
#include <numbers>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "multizero/core/function.hpp"

namespace multizero {

inline constexpr double golden_ratio = std::numbers::phi;

/// What a method declares about itself. An order of 1 is linear convergence, and 0 is no claim.
struct MethodInfo {
  std::string_view name;
  double order_at_simple_root = 0;
  double order_at_multiple_root = 0;
  int cost = 0;  ///< Values of f and its derivatives per step.
  bool needs_multiplicity = false;
  std::string_view source;
};

/// f(x), f'(x), ... at the current iterate, as the driver hands them to a stepper.
template <class T>
using Values = std::span<const T>;

/// A method describes itself, and makes a stepper: the state of one run and its update
///     T step(const T& x, Values<T> f, auto& function);
/// The stepper's `orders` say which values the driver puts in `f`; it gets any others from
/// `function`. If it has a member `multiplicity_estimate()`, the driver records it.
template <class M, class T>
concept MethodFor = requires(const M& method) {
  { method.info() } -> std::convertible_to<MethodInfo>;
  { method.template stepper<T>().orders } -> std::convertible_to<Orders>;
};

namespace detail {

template <class Stepper>
concept FixedOrders = std::is_pointer_v<decltype(&Stepper::orders)>;  // A static member

/// Room for the values that a stepper wants at each iterate.
template <class T, class Stepper>
auto values_buffer([[maybe_unused]] const Stepper& stepper) {
  if constexpr (FixedOrders<Stepper>) {
    return std::array<T, std::bit_width(Stepper::orders)>{};
  } else {
    return std::vector<T>(static_cast<std::size_t>(std::bit_width(stepper.orders)));
  }
}

/// Fills the buffer at the iterate x, through the stepper if it remembers earlier values.
template <class T, class Stepper, class Buffer, class Function>
void evaluate_at_iterate(Stepper& stepper, const T& x, Buffer& values, Function& function) {
  if constexpr (requires { stepper.recall(x, std::span<T>(values), function); }) {
    stepper.recall(x, std::span<T>(values), function);
  } else {
    function.evaluate(x, std::span(values), stepper.orders);
  }
}

template <class T, class Stepper>
std::optional<T> multiplicity_estimate_of([[maybe_unused]] const Stepper& stepper) {
  if constexpr (requires { stepper.multiplicity_estimate(); }) {
    return stepper.multiplicity_estimate();
  } else {
    return std::nullopt;
  }
}

}  // namespace detail

}  // namespace multizero
