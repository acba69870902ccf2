#pragma once

#include <exception>
#include <optional>

#include "multizero/formula/black_box.hpp"
#include "proof/problem.hpp"
#include "proof/region.hpp"

namespace multizero::detail {

/// A black box under study. Its balls are estimates from two precisions, and no enclosures.
class BlackBoxProblem {
 public:
  struct Values {
    Ball value;
    Ball slope{};
  };

  /// The box must outlive the problem. f counts as undefined outside the `domain`.
  BlackBoxProblem(const BlackBox& f, int digits, Deadline deadline, std::optional<Ends> domain);

  [[nodiscard]] bool is_complex() const { return f_.is_complex; }
  [[nodiscard]] bool has_slope() const { return f_.has_slope; }
  [[nodiscard]] long zero_test_bits() const { return whole_bits(1024 + (2 * target_bits_)); }

  /// One call, with at least `bits` bits beyond those that the size of x takes. Empty where f has
  /// no value. Throws BudgetSpent once time is up.
  std::optional<Values> call(const Ball& x, long bits, bool with_slope = false);

  /// Two calls, the distance of whose results gives the radius.
  std::optional<Values> estimate(const Ball& x, long bits, bool with_slope = false);

  /// f(x) with `accuracy` bits, or else a ball that `most_bits` do not make so tight. The precision
  /// starts at `bits`, which is left at what it took.
  std::optional<Ball> value(const Ball& x, double accuracy, long& bits, long most_bits);

  /// From now on, no call has a lower precision.
  void raise_least_bits(long bits) { least_bits_ = std::max(least_bits_, bits); }
  [[nodiscard]] long least_bits() const { return least_bits_; }

  /// If f has thrown wherever it was called, so does this.
  void rethrow_if_never_defined() const;

  void count_iteration() { ++iterations_; }
  [[nodiscard]] std::size_t iterations() const { return iterations_; }
  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }

 private:
  [[nodiscard]] long bits_at(const Ball& x, long bits) const;

  const BlackBox& f_;
  double target_bits_;
  Deadline deadline_;
  std::optional<Ends> domain_;
  long least_bits_ = 64;
  bool had_value_ = false;
  std::exception_ptr first_refusal_;
  std::size_t iterations_ = 0;
  std::size_t evaluations_ = 0;
};

/// log2 of |x|, or 0 for the origin, whose surroundings are measured absolutely.
inline double log_scale_of(const Ball& x) { return x.is_zero() ? 0 : std::floor(x.log2()); }

}  // namespace multizero::detail
