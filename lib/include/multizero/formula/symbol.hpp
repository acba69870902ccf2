#pragma once

#include <cmath>
#include <initializer_list>
#include <optional>

#include "multizero/core/decimal.hpp"
#include "multizero/formula/tape.hpp"

namespace multizero {

namespace detail {

/// While this lives, arithmetic on Symbols in this thread is written to `tape`.
class Recording {
 public:
  /// A user's 0*u must keep the domain of u. In a derivative, f itself has it already.
  enum class Zeros : bool { kept, dropped };

  explicit Recording(Tape& tape, Zeros zeros = Zeros::kept);
  ~Recording();
  Recording(const Recording&) = delete;
  Recording& operator=(const Recording&) = delete;

  /// These are about the innermost one; they throw an InputError if there is none.
  static Tape& tape();
  static std::uint64_t serial();
  static Zeros zeros();

 private:
  static const Recording& current();

  Tape& tape_;
  Zeros zeros_;
  std::uint64_t serial_;
  const Recording* outer_;
};

}  // namespace detail

/// The number type with which a generic lambda is called in order to record it. It has no value,
/// so a lambda that branches on its argument does not compile. It lives for one recording: to use
/// it in another, as a `static` one would be, throws an InputError.
class Symbol {
 public:
  Symbol() = default;

  template <std::integral Integer>
  Symbol(Integer value) : Symbol(whole(value)) {}

  /// The exact value of a floating-point number.
  template <RealScalar T>
  Symbol(const T& value) : Symbol(exact_value(value)) {}

  template <ComplexScalar T>
  Symbol(const T& value)
      : Symbol(
            Symbol(RealOf<T>(value.real())) +
            (Symbol(RealOf<T>(value.imag())) * of(detail::Recording::tape().leaf(detail::Op::i)))) {
  }

  static Symbol of(detail::NodeId node);
  [[nodiscard]] detail::NodeId node() const;
  [[nodiscard]] Symbol apply(detail::Op op, std::int64_t parameter = 0) const;

  friend Symbol operator+(const Symbol& a) { return a; }
  friend Symbol operator-(const Symbol& a);
  friend Symbol operator+(const Symbol& a, const Symbol& b);
  friend Symbol operator-(const Symbol& a, const Symbol& b);
  friend Symbol operator*(const Symbol& a, const Symbol& b);
  friend Symbol operator/(const Symbol& a, const Symbol& b);
  Symbol& operator+=(const Symbol& other) { return *this = *this + other; }
  Symbol& operator-=(const Symbol& other) { return *this = *this - other; }
  Symbol& operator*=(const Symbol& other) { return *this = *this * other; }
  Symbol& operator/=(const Symbol& other) { return *this = *this / other; }

  friend Symbol pow(const Symbol& base, const Symbol& exponent);
  friend Symbol exp(const Symbol& a) { return a.apply(detail::Op::exp); }
  friend Symbol log(const Symbol& a) { return a.apply(detail::Op::log); }
  friend Symbol sqrt(const Symbol& a) { return a.apply(detail::Op::sqrt); }
  friend Symbol cbrt(const Symbol& a) { return a.apply(detail::Op::cbrt); }
  friend Symbol abs(const Symbol& a) { return a.apply(detail::Op::abs); }
  friend Symbol sin(const Symbol& a) { return a.apply(detail::Op::sin); }
  friend Symbol cos(const Symbol& a) { return a.apply(detail::Op::cos); }
  friend Symbol tan(const Symbol& a) { return a.apply(detail::Op::tan); }
  friend Symbol asin(const Symbol& a) { return a.apply(detail::Op::asin); }
  friend Symbol acos(const Symbol& a) { return a.apply(detail::Op::acos); }
  friend Symbol atan(const Symbol& a) { return a.apply(detail::Op::atan); }
  friend Symbol sinh(const Symbol& a) { return a.apply(detail::Op::sinh); }
  friend Symbol cosh(const Symbol& a) { return a.apply(detail::Op::cosh); }
  friend Symbol tanh(const Symbol& a) { return a.apply(detail::Op::tanh); }
  friend Symbol asinh(const Symbol& a) { return a.apply(detail::Op::asinh); }
  friend Symbol acosh(const Symbol& a) { return a.apply(detail::Op::acosh); }
  friend Symbol atanh(const Symbol& a) { return a.apply(detail::Op::atanh); }
  friend Symbol erf(const Symbol& a) { return a.apply(detail::Op::erf); }
  friend Symbol tgamma(const Symbol& a) { return a.apply(detail::Op::gamma); }

 private:
  template <std::integral Integer>
  static Symbol whole(Integer value) {
    if constexpr (std::unsigned_integral<Integer> && sizeof(Integer) >= sizeof(std::int64_t)) {
      if (value > INT64_MAX) return of(detail::Recording::tape().number(std::to_string(value)));
    }
    return of(detail::Recording::tape().integer(static_cast<std::int64_t>(value)));
  }

  /// Whether a number seems to be what is left of another after rounding: it is neither a short
  /// decimal nor a short whole number times a power of two.
  template <RealScalar T>
  static bool is_rounded(const T& value) {
    using std::frexp, std::ldexp, std::trunc;
    constexpr int short_bits = 12;
    constexpr int short_digits = std::min(std::numeric_limits<T>::digits10, 15);
    int exponent = 0;
    const T leading = ldexp(T(frexp(value, &exponent)), short_bits);
    if (leading == trunc(leading)) return false;
    const std::string text =
        to_decimal(T(magnitude(value)), static_cast<int>(precision_bits(value) / 3) + 25);
    const std::string_view digits = std::string_view(text).substr(0, text.find('e'));
    const std::string_view kept =
        digits.substr(0, digits.find_last_not_of("0.") + 1).substr(digits.find_first_not_of("0."));
    return std::ssize(kept) - std::ranges::count(kept, '.') > short_digits;
  }

  template <RealScalar T>
  static Symbol exact_value(const T& value) {
    if (!is_finite(value)) throw InputError("the function holds a constant that is not finite");
    if (is_rounded(value)) detail::Recording::tape().note_rounded_literal();
    if constexpr (std::numeric_limits<T>::radix == 10) {
      const Symbol size =
          of(detail::Recording::tape().number(T(magnitude(value)).str(0, std::ios::scientific)));
      return value < 0 ? -size : size;
    } else {
      return binary_fraction(value);
    }
  }

  template <RealScalar T>
  static Symbol binary_fraction(const T& value) {
    using std::frexp, std::ldexp;
    constexpr int chunk_bits = 16;
    int exponent = 0;
    T rest = frexp(value, &exponent);
    Symbol mantissa;
    while (!is_zero(rest)) {
      rest = ldexp(rest, chunk_bits);
      const auto chunk = static_cast<int>(rest);
      rest -= static_cast<T>(chunk);
      mantissa = (mantissa * (1 << chunk_bits)) + chunk;
      exponent -= chunk_bits;
    }
    return mantissa * pow(Symbol(2), Symbol(exponent));
  }

  /// Empty for zero, so that a default Symbol needs no tape.
  std::optional<detail::NodeId> node_;
  std::uint64_t recording_ = 0;
};

/// Any function of the formula language in a recorded lambda, as in `function("besselj", {0, x})`.
Symbol function(std::string_view name, std::initializer_list<Symbol> arguments);

/// The exact decimal `text`; see the overload for scalars.
Symbol decimal(std::string_view text, const Symbol& like);

}  // namespace multizero
