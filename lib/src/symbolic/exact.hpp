#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "ball/rational.hpp"

#if __has_include(<flint/fmpz_mpoly_q.h>)
#include <flint/fmpz_mpoly_q.h>
#else
// This skips calcium.h, which is not needed here and is not valid C++.
#define CALCIUM_H
#include <calcium/fmpz_mpoly_q.h>
#endif

namespace multizero::detail::symbolic {

class Ring;

/// Thrown where a step has no series.
struct NoExpansion {
  std::string reason;
  std::string place{};  ///< The name whose line it is in
};

/// Thrown if no one law is found for a general m.
struct NoGeneralLaw {};

/// Thrown before a polynomial would outgrow the limits.
struct TooLarge {};

/// A quotient of polynomials in the variables of a Ring, which must outlive it.
class Exact {
 public:
  // These make it in this thread's innermost ring.
  Exact(const Rational& value = 0);
  Exact(long value) : Exact(Rational(value)) {}
  static Exact variable(std::size_t index);

  Exact(const Exact& other);
  Exact(Exact&& other) noexcept;
  Exact& operator=(Exact other) noexcept;
  ~Exact();

  [[nodiscard]] Ring& ring() const { return *ring_; }
  [[nodiscard]] bool is_zero() const { return value_.num.length == 0; }
  [[nodiscard]] std::optional<Rational> rational() const;
  [[nodiscard]] bool is_integer() const;
  /// Its number, if it is a variable and nothing more.
  [[nodiscard]] std::optional<std::size_t> as_variable() const;
  [[nodiscard]] std::vector<std::size_t> variables() const;
  [[nodiscard]] Exact numerator() const { return polynomial(value_.num); }
  [[nodiscard]] Exact denominator() const { return polynomial(value_.den); }
  /// The number of terms above and below the line.
  [[nodiscard]] long length() const { return value_.num.length + value_.den.length; }
  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] long degree() const;

  using Powers = std::vector<long>;
  /// The numerator as a polynomial in some of the variables.
  [[nodiscard]] std::map<Powers, Exact> collect(std::span<const std::size_t> chosen) const;

  struct Factors {
    Rational unit;
    /// Irreducible, unless one is too large to factor. Those of the denominator count negative.
    std::vector<std::pair<Exact, long>> polynomials{};
  };
  [[nodiscard]] Factors factors() const;

  /// The quotient of the numerator and the denominator as polynomials, without the remainder.
  [[nodiscard]] Exact polynomial_part() const;
  [[nodiscard]] Exact power(long exponent) const;

  friend Exact operator-(const Exact& a);
  friend Exact operator+(const Exact& a, const Exact& b);
  friend Exact operator-(const Exact& a, const Exact& b) { return a + -b; }
  friend Exact operator*(const Exact& a, const Exact& b);
  friend Exact operator/(const Exact& a, const Exact& b);
  friend bool operator==(const Exact& a, const Exact& b);

 private:
  explicit Exact(Ring& ring);

  [[nodiscard]] const fmpz_mpoly_ctx_struct* context() const;
  [[nodiscard]] Exact polynomial(const fmpz_mpoly_struct& source) const;
  void add_factors(const fmpz_mpoly_struct& source, long sign, Factors& factors) const;
  void apply_relations();

  Ring* ring_;
  fmpz_mpoly_q_struct value_{};
};

/// The product of some variables, each to its power.
Exact monomial(std::span<const std::size_t> variables, const Exact::Powers& powers);

/// The small primes of a positive whole number, and what is left over.
std::vector<std::pair<Rational, long>> whole_factors(const Rational& number);

}  // namespace multizero::detail::symbolic
