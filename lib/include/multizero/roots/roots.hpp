#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "multizero/core/limits.hpp"
#include "multizero/core/parallel.hpp"
#include "multizero/solve/solve.hpp"

namespace multizero {

/// A closed real interval; its ends are numbers or constant formulas. For `solve_in` and with a
/// count, they may be infinite.
struct Interval {
  ExactNumber low;
  ExactNumber high;
};

/// A closed rectangle in the complex plane.
struct Box {
  Interval real;
  Interval imag;
};

/// A closed disc in the complex plane.
struct Disc {
  ExactNumber centre;
  ExactNumber radius;
};

/// The whole complex plane, for a polynomial.
struct Everywhere {};

using Region = std::variant<Everywhere, Interval, Box, Disc>;

struct RootsOptions {
  int digits = 50;
  /// The search ends, incomplete, at this many distinct roots.
  std::size_t max_roots = limits::roots;
  /// By default 10 seconds, and one more for every 1,000 digits.
  std::optional<Seconds> time_limit{};
  /// List only so many distinct roots of an interval: the first from its lower end, or from the
  /// upper one if the lower is infinite.
  std::optional<std::size_t> count{};
  /// 0 for all cores.
  unsigned threads = 0;
  /// Told the share of the region that is cleared, or of a polynomial's roots that are found.
  Progress progress{};
  /// Ends the search soon, with the status `stopped` and the roots so far.
  StopToken stop_token{};
};

struct RootList {
  /// `converged` if the search ran to its end, even if it left pieces undecided.
  Status status = Status::iteration_limit;
  /// Ascending by real part, then by imaginary part.
  std::vector<Solution> roots{};
  /// Proved: f has no zero in the region apart from those that the listed roots stand for. With
  /// a count that was reached, the region ends at the last of them.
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

template <class F>
  requires(!detail::ReadyMade<F>)
RootList find_roots(F&& f, const Region& region = Everywhere{}, const RootsOptions& options = {}) {
  return find_roots(detail::formula_of(f), region, options);
}

/// One root of a real f in the interval, with or without a sign change. The search begins at `x0`
/// unless that is empty. The status is `no_root_in_interval` only if that is proved.
Solution solve_in(const Formula& f, const Interval& interval, const SolveOptions& options = {},
                  std::string_view x0 = {});

inline Solution solve_in(std::string_view formula, const Interval& interval,
                         const SolveOptions& options = {}, std::string_view x0 = {}) {
  return solve_in(Formula(formula), interval, options, x0);
}

/// It is called only inside the interval. No failure shows that there is no root.
Solution solve_in(const BlackBox& f, const Interval& interval, const SolveOptions& options = {},
                  std::string_view x0 = {});

template <class F>
  requires(!detail::ReadyMade<F>)
Solution solve_in(F&& f, const Interval& interval, const SolveOptions& options = {},
                  std::string_view x0 = {}) {
  return solve_in(detail::function_of(f), interval, options, x0);
}

template <class F, AnyNumber Start>
Solution solve_in(F&& f, const Interval& interval, const SolveOptions& options, const Start& x0) {
  return solve_in(std::forward<F>(f), interval, options, std::string_view(detail::exact_text(x0)));
}

/// Whether f is written with +, -, *, whole powers and division by constants alone.
bool is_polynomial(const Formula& f);

}  // namespace multizero
