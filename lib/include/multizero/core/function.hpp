#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "multizero/core/checked_call.hpp"
#include "multizero/core/errors.hpp"
#include "multizero/core/precision.hpp"
#include "multizero/core/taylor_functions.hpp"

// The ways to hand f to a driver, each brought to one shape: a DerivativeSource.
namespace multizero {

/// A set of derivative orders: bit k stands for the k-th derivative.
using Orders = std::uint64_t;

inline constexpr Orders all_orders = ~Orders{0};

/// `evaluate(x, out, wanted)` stores the k-th derivative at x in out[k], at least for the orders
/// that are wanted.
template <class Source, class T>
concept DerivativeSource =
    requires(Source& source, const T& x, std::span<T> out) { source.evaluate(x, out, all_orders); };

namespace detail {

template <std::size_t Given, std::size_t Extent>
void require_derivatives(std::size_t needed) {
  static_assert(Extent == std::dynamic_extent || Extent <= Given,
                "this method needs more derivatives than were given: add them, or pass a generic "
                "lambda, which is differentiated automatically");
  if (needed > Given) {
    throw InputError("the method needs the derivative of order " + std::to_string(needed - 1) +
                     ", but f comes with derivatives up to order " + std::to_string(Given - 1));
  }
}

/// One callable that returns f, or (f, f', ...) as Boost.Math's root finders expect.
template <class F>
struct JointDerivatives {
  F f;

  template <Scalar T, std::size_t Extent>
  void evaluate(const T& x, std::span<T, Extent> out, Orders /*wanted*/) const {
    auto result = checked_call(f, x);
    if constexpr (TupleLike<decltype(result)>) {
      require_derivatives<std::tuple_size_v<decltype(result)>, Extent>(out.size());
      std::size_t k = 0;
      const auto store = [&]<class Value>(Value&& value) {
        if (k == out.size()) return;
        // A reference in the tuple is the caller's own number, and must not be moved from.
        if constexpr (std::same_as<Value, T>) {
          out[k++] = std::forward<Value>(value);
        } else {
          out[k++] = scalar_cast<T>(value);
        }
      };
      std::apply([&]<class... Each>(Each&&... values) { (store(std::forward<Each>(values)), ...); },
                 std::move(result));
    } else {
      require_derivatives<1, Extent>(out.size());
      out[0] = scalar_cast<T>(result);
    }
  }
};

/// One callable for each of f, f', ...
template <class... Fs>
struct SeparateDerivatives {
  std::tuple<Fs...> functions;

  template <Scalar T, std::size_t Extent>
  void evaluate(const T& x, std::span<T, Extent> out, Orders wanted) const {
    require_derivatives<sizeof...(Fs), Extent>(out.size());
    std::size_t k = 0;
    const auto store = [&](const auto& function) {
      if (k < out.size() && ((wanted >> k) & 1U) != 0)
        out[k] = scalar_cast<T>(checked_call(function, x));
      ++k;
    };
    std::apply([&](const auto&... each) { (store(each), ...); }, functions);
  }
};

template <class F>
struct AutomaticDerivatives {
  F& f;

  template <Scalar T, std::size_t Extent>
  void evaluate(const T& x, std::span<T, Extent> out, Orders /*wanted*/) const {
    const Taylor<T, Extent> series = f(Taylor<T, Extent>::variable(x, out.size()));
    for (std::size_t k = 0; k < out.size(); ++k) {
      out[k] = series.derivative(k);
      drop_negligible_part(out[k]);
    }
  }
};

template <class F, class T>
concept Differentiable =
    std::invocable<F&, Taylor<T>> && !TupleLike<std::invoke_result_t<F&, Taylor<T>>>;

/// A function that must be prepared for a scalar type and precision, as a Formula must.
template <class F, class T>
concept Bindable = requires(F& f, const T& like) {
  { f.bind(like) } -> DerivativeSource<T>;
};

/// The result may refer to `f`.
template <Scalar T, class F>
decltype(auto) source_of(F& f, const T& like) {
  if constexpr (DerivativeSource<F, T>) {
    return (f);
  } else if constexpr (Bindable<F, T>) {
    return f.bind(like);
  } else if constexpr (Differentiable<F, T>) {
    return AutomaticDerivatives<F>{f};
  } else {
    return JointDerivatives<F&>{f};
  }
}

}  // namespace detail

/// Anything that a driver accepts as f on the scalar T.
template <class F, class T>
concept FunctionOf = DerivativeSource<F, T> || detail::Bindable<F, T> ||
                     std::invocable<F&, Taylor<T>> || std::invocable<F&, const T&>;

/// Hand-written derivatives: `with_derivatives(f, df, d2f)`, or one callable that returns them all.
template <class F, class... Derivatives>
auto with_derivatives(F f, Derivatives... derivatives) {
  if constexpr (sizeof...(Derivatives) == 0) {
    return detail::JointDerivatives<F>{std::move(f)};
  } else {
    return detail::SeparateDerivatives<F, Derivatives...>{
        {std::move(f), std::move(derivatives)...}};
  }
}

/// f(x), f'(x), ... up to the given order, at the precision of x.
template <Scalar T, FunctionOf<T> F>
std::vector<T> derivatives(F&& f, const T& x, std::size_t order) {
  const auto scope = PrecisionScope<T>::of(x);
  std::vector<T> values(order + 1);
  detail::source_of(f, x).evaluate(x, std::span<T>(values), all_orders);
  return values;
}

/// f as a stepper sees it. Each value of f or of a derivative that it asks for is counted here.
template <Scalar T, DerivativeSource<T> Source>
class CountedFunction {
 public:
  explicit CountedFunction(Source& source) : source_(&source) {}

  template <std::size_t Extent>
  void evaluate(const T& x, std::span<T, Extent> out, Orders wanted) {
    source_->evaluate(x, out, wanted);
    count(wanted);
  }

  /// For a driver that has computed values in some other way.
  void count(Orders orders) { evaluations_ += static_cast<std::size_t>(std::popcount(orders)); }

  template <std::size_t Order>
  T derivative(const T& x) {
    std::array<T, Order + 1> values{};
    evaluate(x, std::span(values), Orders{1} << Order);
    return std::move(values[Order]);
  }

  T operator()(const T& x) { return derivative<0>(x); }

  /// f(x) for the driver's own diagnostics, which are no part of the method's cost.
  [[nodiscard]] T uncounted(const T& x) const { return CountedFunction(*source_)(x); }

  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }

 private:
  Source* source_;
  std::size_t evaluations_ = 0;
};

}  // namespace multizero
