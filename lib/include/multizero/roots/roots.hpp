#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "multizero/core/limits.hpp"
#include "multizero/solve/solve.hpp"

namespace multizero {

/// A closed real interval; its ends are constant formulas.
struct Interval {
  std::string low;
  std::string high;
};

/// A closed rectangle in the complex plane.
struct Box {
  Interval real;
  Interval imag;
};

/// The whole complex plane, for a polynomial.
struct Everywhere {};

using Region = std::variant<Everywhere, Interval, Box>;

struct RootsOptions {
  int digits = 50;
  /// The search ends, incomplete, at this many distinct roots.
  std::size_t max_roots = limits::roots;
  /// By default 10 seconds, and one more for every 1,000 digits.
  std::optional<Seconds> time_limit{};
};

struct RootList {
  /// `converged` if the search ran to its end, even if it left pieces undecided.
  Status status = Status::iteration_limit;
  /// Ascending by real part, then by imaginary part.
  std::vector<Solution> roots{};
  /// Proved: f has no zero in the region apart from those that the listed roots stand for.
  bool complete = false;
  /// Where further roots could not be ruled out. For an interval, `imag` is 0 to 0.
  std::vector<Box> undecided{};
  std::string message{};
  /// f as it was read.
  std::optional<Formula> formula{};

  /// The equation as it was read.
  [[nodiscard]] std::string equation() const { return formula ? formula->to_string() : ""; }
};

/// Every root of f in the region, each once, with its multiplicity and certificate.
RootList find_roots(const Formula& f, const Region& region = Everywhere{},
                    const RootsOptions& options = {});

inline RootList find_roots(std::string_view formula, const Region& region = Everywhere{},
                           const RootsOptions& options = {}) {
  return find_roots(Formula(formula), region, options);
}

template <Recordable F>
RootList find_roots(F&& f, const Region& region = Everywhere{}, const RootsOptions& options = {}) {
  return find_roots(Formula::record(f), region, options);
}

/// Whether f is written with +, -, *, whole powers and division by constants alone.
bool is_polynomial(const Formula& f);

}  // namespace multizero
