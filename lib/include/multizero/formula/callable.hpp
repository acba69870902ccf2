#pragma once

#include <functional>
#include <string_view>

#include "multizero/formula/black_box.hpp"
#include "multizero/formula/calls.hpp"

// Which of the forms of f a user's callable has.
namespace multizero::detail {

/// f in a form that has an overload of its own.
template <class F>
concept ReadyMade =
    std::convertible_to<F, const Formula&> || std::convertible_to<F, std::string_view> ||
    std::same_as<std::remove_cvref_t<F>, BlackBox>;

/// Any derivatives that it comes with are not needed.
template <class F>
concept HasRecordableValue = requires(ValueCallable<F>& f, Symbol x) {
  { value_among(f(x)) } -> std::convertible_to<Symbol>;
};

template <class Result, class Argument>
std::remove_cvref_t<Argument> argument_of(const std::function<Result(Argument)>&);

/// The one type that a callable takes.
template <class F>
using ArgumentOf = decltype(argument_of(
    std::declval<decltype(std::function(std::declval<ValueCallable<F>&>()))>()));

template <class F>
concept TypedBlackBox = BlackBoxOn<F&, ArgumentOf<F>>;

template <class F>
Formula formula_of(F& f) {
  constexpr bool is_a_formula = HasRecordableValue<F>;
  static_assert(
      is_a_formula,
      "multizero: here f must be a formula's text, a Formula, or a generic lambda such as "
      "[](auto x) { return cos(x) - x; }. Only solve and solve_in take a black box");
  if constexpr (is_a_formula) {
    return Formula::record([&](Symbol x) { return Symbol(value_among(value_callable(f)(x))); });
  } else {
    return Formula("x");
  }
}

/// A Formula if f can be recorded, and else a BlackBox, on its own type or on that of the start.
template <class Start = void, class F>
auto function_of(F& f) {
  if constexpr (HasRecordableValue<F>) {
    return formula_of(f);
  } else if constexpr (TypedBlackBox<F>) {
    return black_box<ArgumentOf<F>>(f);
  } else if constexpr (BlackBoxOn<F&, Start>) {
    return black_box<Start>(f);
  } else {
    static_assert(!std::same_as<F, F>,
                  "multizero: f must be (1) a formula's text or a Formula, (2) a generic lambda "
                  "such as [](auto x) { return cos(x) - x; }, or (3) a callable on mpfr_float or "
                  "mpc_complex that returns f or (f, f'), or with_derivatives(f, df) of such. "
                  "For one on double or another fixed precision, use iterate");
    return Formula("x");
  }
}

}  // namespace multizero::detail
