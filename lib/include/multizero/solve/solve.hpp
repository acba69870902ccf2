#pragma once

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "multizero/core/claim.hpp"
#include "multizero/core/decimal_complex.hpp"
#include "multizero/core/seconds.hpp"
#include "multizero/core/status.hpp"
#include "multizero/core/watch.hpp"
#include "multizero/formula/callable.hpp"

namespace multizero {

namespace detail {

template <Scalar T>
T root_value(const DecimalComplex& root) {
  if constexpr (ComplexScalar<T>) {
    return T(from_decimal<RealOf<T>>(root.real), from_decimal<RealOf<T>>(root.imag));
  } else {
    if (root.imag != "0") throw InputError("the root is complex, and needs a complex type");
    return from_decimal<T>(root.real);
  }
}

}  // namespace detail

/// A root that is right, or the reason why there is none. docs/guarantees.md has the details.
struct Solution {
  Status status = Status::iteration_limit;
  /// Empty after a failure. Both parts are right to one unit of their last digit.
  std::string root{};
  std::string root_imag{};
  /// Significant digits of the larger part: those asked for, or more if only that tells the root
  /// from a neighbour.
  int digits = 0;
  /// Whole if the root is certified.
  double multiplicity = 0;
  /// Newton-Anderson's p_k for the root and an iterate near it.
  std::optional<double> multiplicity_estimate{};
  /// If set, exactly `multiplicity` zeros of f lie within `radius` of the printed root.
  bool certified = false;
  std::string radius{};
  std::size_t iterations = 0;
  std::size_t evaluations = 0;
  /// In plain sentences: what was proved, why nothing could be, or what failed and what to try.
  std::string message{};
  /// With `no_real_root`: a proved complex root close to the real axis; its conjugate is one too.
  std::optional<DecimalComplex> complex_pair{};
  /// f as it was read; empty if it could not be, and for a black box.
  std::optional<Formula> formula{};
  /// What is a theorem about the root. Whatever else its fields suggest is only evidence.
  std::vector<Claim> proved{};

  /// The equation as it was read.
  [[nodiscard]] std::string equation() const { return formula ? formula->to_string() : ""; }

  [[nodiscard]] bool converged() const { return status == Status::converged; }
  [[nodiscard]] bool proves(Claim claim) const { return std::ranges::count(proved, claim) > 0; }

  [[nodiscard]] std::string root_formula() const {
    return DecimalComplex{root, root_imag}.to_string();
  }

  /// The root as a number, at this thread's default precision for T.
  template <Scalar T>
  [[nodiscard]] T value() const {
    if (!converged()) throw InputError("there is no root to convert: " + message);
    return detail::root_value<T>({root, root_imag});
  }
};

struct SolveOptions {
  /// Correct significant digits to deliver.
  int digits = 50;
  /// Earlier answers for the same f. They are divided out while searching, and the new root is
  /// then polished and proved on f itself.
  std::vector<Solution> known_roots{};
  /// By default 10 seconds, and one more for every 1,000 digits; six times that for a black box.
  std::optional<Seconds> time_limit{};
  /// Ends the search soon, with the status `stopped`.
  StopToken stop_token{};
  /// Told how many of the digits have been reached.
  Progress progress{};
};

/// A start for want of a better one: small, and no point of symmetry such as 0 or 1.
inline constexpr std::string_view default_start = "0.7316";

/// A root of f near the start `x0`, a constant formula. The search is real unless f or x0 holds i.
/// Throws an InputError for bad input. It may be called from several threads at once.
Solution solve(const Formula& f, std::string_view x0, const SolveOptions& options = {});

inline Solution solve(std::string_view formula, std::string_view x0,
                      const SolveOptions& options = {}) {
  return solve(Formula(formula), x0, options);
}

/// Its root is cross-checked, and never certified. An exception from f passes through.
Solution solve(const BlackBox& f, std::string_view x0, const SolveOptions& options = {});

/// A generic lambda is recorded. A callable on mpfr_float or mpc_complex is a black box.
template <class F>
  requires(!detail::ReadyMade<F>)
Solution solve(F&& f, std::string_view x0, const SolveOptions& options = {}) {
  return solve(detail::function_of(f), x0, options);
}

/// From a number, at its exact value.
template <class F, AnyNumber Start>
Solution solve(F&& f, const Start& x0, const SolveOptions& options = {}) {
  const std::string start = detail::exact_text(x0);
  if constexpr (detail::ReadyMade<F>) {
    return solve(std::forward<F>(f), std::string_view(start), options);
  } else {
    return solve(detail::function_of<Start>(f), std::string_view(start), options);
  }
}

template <class F>
Solution solve(F&& f, std::nullptr_t x0, const SolveOptions& options = {}) = delete;

/// Whether it can be proved that f is analytic on the closed disc and has exactly `count` zeros in
/// it. This is the test behind `certified`; false means only that it did not succeed.
bool proves_zero_count(const Formula& f, std::string_view centre, std::string_view radius,
                       int count);
bool proves_zero_count(const Formula& f, std::nullptr_t centre, std::string_view radius,
                       int count) = delete;

}  // namespace multizero
