#pragma once

#include <cstdint>
#include <functional>
#include <tuple>
#include <type_traits>

#include "multizero/core/errors.hpp"
#include "multizero/core/scalar.hpp"

#if defined(__SANITIZE_ADDRESS__)
#define MULTIZERO_DETAIL_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define MULTIZERO_DETAIL_ADDRESS_SANITIZER
#endif
#endif
#ifdef MULTIZERO_DETAIL_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#endif

// With Boost's expression templates, `auto` makes a callable return a formula that refers to its
// operands, and those may be gone.
namespace multizero::detail {

template <class Value>
concept TupleLike = requires { std::tuple_size<Value>::value; };

template <TupleLike Tuple>
inline constexpr bool holds_expression_template = []<std::size_t... K>(std::index_sequence<K...>) {
  return (ExpressionTemplate<std::remove_cvref_t<std::tuple_element_t<K, Tuple>>> || ...);
}(std::make_index_sequence<std::tuple_size_v<Tuple>>{});

/// Whether the object lay in the frames just below `frame`, which have ended.
inline bool lay_below(const void* object, std::uintptr_t frame) {
#ifdef MULTIZERO_DETAIL_ADDRESS_SANITIZER
  // AddressSanitizer may keep local variables off the stack, and marks them when they end.
  if (__asan_address_is_poisoned(object) != 0) return true;
#endif
  constexpr std::uintptr_t deepest_frames = 1U << 18U;
  const auto address = reinterpret_cast<std::uintptr_t>(object);
  return address < frame && frame - address < deepest_frames;
}

/// Whether an operand lay in those frames.
template <class Expression>
bool refers_below(const Expression& expression, std::uintptr_t frame) {
  constexpr int operands = Expression::arity::value;
  if constexpr (operands == 0) {
    if constexpr (BoostNumber<std::remove_cvref_t<decltype(expression.value())>>)
      return lay_below(&expression.value(), frame);
    return false;
  } else {
    bool found = refers_below(expression.left(), frame);
    if constexpr (operands > 1) found = found || refers_below(expression.right(), frame);
    if constexpr (operands == 3) found = found || refers_below(expression.middle(), frame);
    return found;
  }
}

/// Never inlined, so that all of f's own numbers lie below `frame`.
template <class F, class T>
[[gnu::noinline]] auto call_in_new_frame(F& f, const T& x, std::uintptr_t& frame) {
  frame = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  return f(x);
}

/// f(x), if that is safe to read.
template <class F, class T>
auto checked_call(F& f, const T& x) {
  using Result = std::remove_cvref_t<decltype(f(x))>;
  if constexpr (TupleLike<Result>) {
    static_assert(
        !holds_expression_template<Result>,
        "f returns a pair or tuple of Boost expression templates, which outlive what they "
        "refer to: name the types, as in std::pair<T, T>{f, df}");
  }
  if constexpr (ExpressionTemplate<Result>) {
    std::uintptr_t frame = 0;
    const Result expression = call_in_new_frame(f, x, frame);
    if (refers_below(expression, frame)) {
      throw InputError(
          "f returns a Boost expression template that refers to its own local numbers, which are "
          "gone: give it a return type, as in [](const T& x) -> T");
    }
    return typename Result::result_type(expression);
  } else {
    return f(x);
  }
}

}  // namespace multizero::detail
