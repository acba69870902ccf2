#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "multizero/core/decimal.hpp"
#include "multizero/core/guards.hpp"

namespace multizero {

namespace detail::calls {

/// Leads an unqualified call such as `zeta(x)` to this namespace. In `multizero` itself, those
/// names would clash with a user's variables.
struct Carrier {};

}  // namespace detail::calls

/// A number that can stand in a series over T as a constant.
template <class Number, class T>
concept ConstantFor =
    std::is_arithmetic_v<Number> || detail::BigRatio<Number> || std::convertible_to<Number, T>;

/// A truncated Taylor series: coefficient k is the k-th derivative divided by k!.
/// `Terms` fixes its length at compile time; by default the length is chosen at run time, and a
/// constant has a single term.
template <Field T, std::size_t Terms = std::dynamic_extent>
class Taylor : public detail::calls::Carrier {
  static constexpr bool dynamic = Terms == std::dynamic_extent;

 public:
  Taylor() : Taylor(0) {}

  template <ConstantFor<T> Number>
  Taylor(const Number& constant) : Taylor(scalar_cast<T>(constant), dynamic ? 1 : Terms) {}

  /// The constant `value`, with room for `terms` coefficients.
  Taylor(T value, std::size_t terms) {
    if constexpr (dynamic) coefficients_.resize(terms);
    coefficients_[0] = std::move(value);
  }

  /// The identity function around `x`.
  static Taylor variable(const T& x, std::size_t terms = Terms) {
    Taylor series(x, terms);
    if (terms > 1) series[1] = scalar_cast<T>(1);
    return series;
  }

  [[nodiscard]] std::size_t size() const { return coefficients_.size(); }
  T& operator[](std::size_t k) { return coefficients_[k]; }
  const T& operator[](std::size_t k) const { return coefficients_[k]; }

  /// The k-th derivative; zero past the last term.
  [[nodiscard]] T derivative(std::size_t k) const {
    if (k >= size()) return T{};
    T result = coefficients_[k];
    for (std::size_t factor = 2; factor <= k; ++factor) result = result * scalar_cast<T>(factor);
    return result;
  }

  friend Taylor operator+(const Taylor& a) { return a; }

  friend Taylor operator-(Taylor a) {
    for (T& coefficient : a.coefficients_) coefficient = -coefficient;
    return a;
  }

  friend Taylor operator+(Taylor a, const Taylor& b) {
    a.grow_to(b.size());
    for (std::size_t k = 0; k < b.size(); ++k) a[k] = a[k] + b[k];
    return a;
  }

  friend Taylor operator-(Taylor a, const Taylor& b) {
    a.grow_to(b.size());
    for (std::size_t k = 0; k < b.size(); ++k) a[k] = a[k] - b[k];
    return a;
  }

  friend Taylor operator*(const Taylor& a, const Taylor& b) {
    if (a.size() < b.size()) return b * a;
    Taylor product(T(a[0] * b[0]), a.size());
    for (std::size_t k = 1; k < a.size(); ++k) {
      product[k] = a[k] * b[0];
      for (std::size_t j = 1; j <= k && j < b.size(); ++j) {
        product[k] = product[k] + a[k - j] * b[j];
      }
    }
    return product;
  }

  friend Taylor operator/(Taylor a, const Taylor& b) {
    a.grow_to(b.size());
    for (std::size_t k = 0; k < a.size(); ++k) {
      for (std::size_t j = 1; j <= k && j < b.size(); ++j) a[k] = a[k] - a[k - j] * b[j];
      a[k] = detail::quotient(a[k], b[0]);
    }
    return a;
  }

  Taylor& operator+=(const Taylor& other) { return *this = *this + other; }
  Taylor& operator-=(const Taylor& other) { return *this = *this - other; }
  Taylor& operator*=(const Taylor& other) { return *this = *this * other; }
  Taylor& operator/=(const Taylor& other) { return *this = *this / other; }

  // Comparisons look at the value alone, so that a piecewise function picks its piece.
  friend bool operator==(const Taylor& a, const Taylor& b) { return a[0] == b[0]; }

  friend std::partial_ordering operator<=>(const Taylor& a, const Taylor& b) {
    if (a[0] < b[0]) return std::partial_ordering::less;
    if (b[0] < a[0]) return std::partial_ordering::greater;
    return a[0] == b[0] ? std::partial_ordering::equivalent : std::partial_ordering::unordered;
  }

 private:
  void grow_to([[maybe_unused]] std::size_t terms) {
    if constexpr (dynamic) coefficients_.resize(std::max(size(), terms));
  }

  std::conditional_t<dynamic, std::vector<T>, std::array<T, dynamic ? 1 : Terms>> coefficients_{};
};

template <Scalar T, std::size_t N>
Taylor<T, N> decimal(std::string_view text, const Taylor<T, N>& /*like*/) {
  return from_decimal<T>(text);
}

}  // namespace multizero
