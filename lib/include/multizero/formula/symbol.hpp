#pragma once

#include <cmath>
#include <functional>
#include <initializer_list>
#include <optional>

#include "multizero/core/taylor.hpp"
#include "multizero/formula/exact_number.hpp"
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
/// so a lambda that branches on it does not compile. It lives for one recording: to use
/// it in another, as a `static` one would be, throws an InputError.
class Symbol : public detail::calls::Carrier {
 public:
  Symbol() = default;

  template <std::integral Integer>
  Symbol(Integer value) : Symbol(whole(value)) {}

  /// The exact value of any other number.
  template <AnyNumber T>
    requires(!std::integral<T>)
  Symbol(const T& value) : Symbol(exact_value(value)) {}

  static Symbol of(detail::NodeId node);
  /// A formula in which a, b, c and d stand for the arguments.
  static Symbol written(std::string_view formula, std::initializer_list<Symbol> arguments = {});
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
  // These go before std::min and std::max, which would branch.
  friend Symbol min(const Symbol& a, const Symbol& b) { return written("min(a,b)", {a, b}); }
  friend Symbol max(const Symbol& a, const Symbol& b) { return written("max(a,b)", {a, b}); }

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

  template <AnyNumber T>
  static Symbol exact_value(const T& value) {
    if constexpr (detail::ExpressionTemplate<T>) {
      return exact_value(typename T::result_type(value));
    } else if constexpr (ComplexScalar<T>) {
      return exact_value(RealOf<T>(value.real())) +
             (exact_value(RealOf<T>(value.imag())) *
              of(detail::Recording::tape().leaf(detail::Op::i)));
    } else {
      if constexpr (RealScalar<T>) {
        if (!is_finite(value)) throw InputError("the function holds a constant that is not finite");
        if (is_rounded(value)) detail::Recording::tape().note_rounded_literal();
      }
      return written(detail::exact_text(value));
    }
  }

  /// Empty for zero, so that a default Symbol needs no tape.
  std::optional<detail::NodeId> node_;
  std::uint64_t recording_ = 0;
};

namespace detail::calls {

/// A comparison in a recorded lambda, for `where`.
class Relation {
 public:
  /// `relation` is one of the formula language.
  Relation(const Symbol& left, std::string_view relation, const Symbol& right);

  [[nodiscard]] Symbol choose(const Symbol& yes, const Symbol& no) const {
    return choose_(yes, no);
  }

  friend Relation operator&&(const Relation& a, const Relation& b);
  friend Relation operator||(const Relation& a, const Relation& b);
  friend Relation operator!(const Relation& a);

  template <std::same_as<bool> Truth>
  explicit operator Truth() const {
    static_assert(!std::same_as<Truth, bool>,
                  "multizero: a generic lambda is recorded, so it cannot branch on its argument. "
                  "Write where(x < 1, a, b), or make it a black box: give its parameter the type "
                  "mpfr_float, or pass black_box<mpfr_float>(f)");
    return {};
  }

 private:
  using Choose = std::function<Symbol(const Symbol&, const Symbol&)>;
  explicit Relation(Choose choose) : choose_(std::move(choose)) {}

  Choose choose_;
};

template <class A, class B>
concept Comparable = (std::same_as<A, Symbol> && std::convertible_to<B, Symbol>) ||
                     (std::same_as<B, Symbol> && std::convertible_to<A, Symbol>);

#define MULTIZERO_RELATION(sign)                   \
  template <class A, class B>                      \
    requires Comparable<A, B>                      \
  Relation operator sign(const A& a, const B& b) { \
    return {a, #sign, b};                          \
  }
MULTIZERO_RELATION(<)
MULTIZERO_RELATION(<=)
MULTIZERO_RELATION(>)
MULTIZERO_RELATION(>=)
MULTIZERO_RELATION(==)
MULTIZERO_RELATION(!=)
#undef MULTIZERO_RELATION

}  // namespace detail::calls

/// Any function of the formula language in a recorded lambda, as in `function("besselj", {0, x})`.
Symbol function(std::string_view name, std::initializer_list<Symbol> arguments);

/// The exact decimal `text`; see the overload for scalars.
Symbol decimal(std::string_view text, const Symbol& like);

}  // namespace multizero
