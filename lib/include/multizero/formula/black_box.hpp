#pragma once

#include <mpc.h>

#include <array>
#include <exception>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string_view>

#include "multizero/core/function.hpp"
#include "multizero/formula/exact_number.hpp"

namespace multizero {

/// A function of which only values can be had, at any precision. `black_box` makes one.
struct BlackBox {
  /// Computes f(x) with at least `bits` bits into `value`, and f'(x) into `slope` unless that is
  /// null. They have that precision, which holds x too. NaN stands for no value.
  std::function<void(mpc_srcptr x, long bits, mpc_ptr value, mpc_ptr slope)> evaluate;
  bool is_complex = false;
  bool has_slope = false;
};

namespace detail {

/// Thrown by a black box whose library says with an exception that f has no value at a point. If f
/// never has one, the search ends with that exception.
struct NoValue {
  std::exception_ptr cause;
};

/// mpfr_float or mpc_complex, with or without expression templates.
template <class T>
concept BlackBoxScalar = RuntimePrecision<T> && (HoldsMpfr<T> || requires(const T& value) {
                           { value.backend().data() } -> std::convertible_to<mpc_srcptr>;
                         });

template <class F>
inline constexpr bool is_joint = false;
template <class F>
inline constexpr bool is_joint<JointDerivatives<F>> = true;

template <class F>
inline constexpr bool is_separate = false;
template <class... Fs>
inline constexpr bool is_separate<SeparateDerivatives<Fs...>> = true;

/// The callable that gives the value, among those of `with_derivatives`.
template <class F>
auto& value_callable(F& f) {
  if constexpr (is_joint<std::remove_cv_t<F>>) {
    return f.f;
  } else if constexpr (is_separate<std::remove_cv_t<F>>) {
    return std::get<0>(f.functions);
  } else {
    return f;  // NOLINT(bugprone-return-const-ref-from-parameter): F& takes no temporary.
  }
}

template <class F>
using ValueCallable = std::remove_reference_t<decltype(value_callable(std::declval<F&>()))>;

/// A value alone, or the first of (f, f', ...).
template <class Result>
decltype(auto) value_among(Result&& result) {
  if constexpr (TupleLike<std::remove_cvref_t<Result>>) {
    using std::get;
    return get<0>(std::forward<Result>(result));
  } else {
    return std::forward<Result>(result);
  }
}

template <class F, class T>
concept BlackBoxOn = BlackBoxScalar<T> && requires(ValueCallable<F>& f, const T& x) {
  requires AnyNumber<std::remove_cvref_t<decltype(value_among(f(x)))>>;
};

template <class T, class F>
constexpr bool gives_slope() {
  using Result = std::remove_cvref_t<std::invoke_result_t<ValueCallable<F>&, const T&>>;
  if constexpr (is_separate<std::remove_cvref_t<F>>) {
    return true;
  } else if constexpr (TupleLike<Result>) {
    return std::tuple_size_v<Result> > 1;
  } else {
    return false;
  }
}

template <BlackBoxScalar T>
void store_in(mpc_ptr place, const T& number) {
  if constexpr (ComplexScalar<T>) {
    mpc_set(place, number.backend().data(), MPC_RNDNN);
  } else {
    mpc_set_fr(place, number.backend().data(), MPC_RNDNN);
  }
}

/// Boost.Math throws at a pole, outside a domain and on overflow, where a search may well look.
inline void rethrow_from_black_box(const std::exception& error) {
  if (std::string_view(error.what()).starts_with("Error in function "))
    throw NoValue{std::current_exception()};
  throw;
}

template <BlackBoxScalar T, class Source>
void evaluate_on(Source& source, mpc_srcptr point, long bits, mpc_ptr value, mpc_ptr slope) {
  const PrecisionScope<T> scope(static_cast<unsigned>(static_cast<double>(bits) / bits_per_digit) +
                                2);
  T x(0);
  if constexpr (ComplexScalar<T>) {
    mpc_set(x.backend().data(), point, MPC_RNDNN);
  } else {
    mpfr_set(x.backend().data(), mpc_realref(point), MPFR_RNDN);
  }
  std::array<T, 2> values{};
  try {
    source.evaluate(x, std::span<T>(values.data(), slope != nullptr ? 2 : 1), all_orders);
  } catch (const std::domain_error& error) {
    rethrow_from_black_box(error);
  } catch (const std::overflow_error& error) {
    rethrow_from_black_box(error);
  }
  store_in(value, values[0]);
  if (slope != nullptr) store_in(slope, values[1]);
}

}  // namespace detail

/// f as a black box on T, which is mpfr_float or mpc_complex. f returns its value, or (f, f', ...)
/// as for Boost.Math, or comes from `with_derivatives`. An lvalue must outlive the result.
template <class T, class F>
  requires detail::BlackBoxOn<F, T>
BlackBox black_box(F&& f) {
  // Shared, so that f need not be copyable.
  auto held = std::make_shared<std::tuple<F>>(std::forward<F>(f));
  return {[held](mpc_srcptr x, long bits, mpc_ptr value, mpc_ptr slope) {
            auto& callable = std::get<0>(*held);
            if constexpr (DerivativeSource<F, T>) {
              detail::evaluate_on<T>(callable, x, bits, value, slope);
            } else {
              const detail::JointDerivatives<decltype(callable)> source{callable};
              detail::evaluate_on<T>(source, x, bits, value, slope);
            }
          },
          ComplexScalar<T>, detail::gives_slope<T, F>()};
}

}  // namespace multizero
