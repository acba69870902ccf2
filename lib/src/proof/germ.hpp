#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "ball/rational.hpp"
#include "functions/function_ranges.hpp"

// Real functions of t on 0 < t <= h, with h <= 1/4, as sums of terms c t^p L^k, where L = -log t.
// Each c is a range that holds some function of t, so a remainder is just one more term.
namespace multizero::detail {

/// t^power L^logs
struct Scale {
  Rational power{};
  Rational logs{};

  /// As t falls to 0: 1 if it vanishes, 0 if it is 1, and -1 if it grows.
  [[nodiscard]] int decay() const { return power.sign() != 0 ? power.sign() : -logs.sign(); }

  friend Scale operator+(const Scale& a, const Scale& b) {
    return {a.power + b.power, a.logs + b.logs};
  }
  friend Scale operator-(const Scale& a, const Scale& b) {
    return {a.power - b.power, a.logs - b.logs};
  }
  friend Scale operator*(const Scale& a, const Rational& b) { return {a.power * b, a.logs * b}; }
};

struct Term {
  Scale scale{};
  Range coefficient{};
};

struct Germ {
  /// The largest first. It speaks only of the t at which the function has a value.
  std::vector<Term> terms{};
  Domain domain = Domain::all;
  /// No term grows, and the constant one stands for one number: the formula's value at the constant
  /// terms of its operands.
  bool anchored = true;

  static Germ constant(const Ball& value);
  [[nodiscard]] bool grows() const { return !terms.empty() && terms.front().scale.decay() < 0; }
  /// The coefficient of t^0 L^0.
  [[nodiscard]] Range constant_term() const;
  [[nodiscard]] Germ without_constant_term() const;
};

/// The ring operations, at the precision of Ball's operators.
class GermArithmetic {
 public:
  explicit GermArithmetic(const Mag& h);

  /// The values of a scale.
  [[nodiscard]] const Range& size_of(const Scale& scale) const;
  /// The values of log L.
  [[nodiscard]] Range log_of_log() const;
  /// The germ as a single term, on the scale of its first.
  [[nodiscard]] Term leading(const Germ& a) const;
  [[nodiscard]] Range values(const Germ& a) const;

  /// Orders and joins the terms, and folds the smallest into the last one that is kept.
  [[nodiscard]] Germ tidied(Germ a) const;
  [[nodiscard]] Germ sum(const Germ& a, const Germ& b) const;
  [[nodiscard]] Germ difference(const Germ& a, const Germ& b) const;
  [[nodiscard]] Germ product(const Germ& a, const Germ& b) const;
  /// a times a scale.
  [[nodiscard]] static Germ shifted(Germ a, const Scale& scale);

 private:
  [[nodiscard]] Range measure(const Scale& scale) const;

  Ball least_log_;  ///< L at t = h
  mutable std::map<std::pair<Rational, Rational>, Range> sizes_;
};

}  // namespace multizero::detail
