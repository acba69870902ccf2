#include "proof/black_box_problem.hpp"

#include <algorithm>
#include <cmath>

#include "ball/mpc_number.hpp"
#include "ball/thread_caches.hpp"

namespace multizero::detail {

namespace {

/// A number of this length takes 12 MB, and a callable has many.
constexpr long most_call_bits = 100'000'000;

/// The finer result, give or take twice its distance from the coarser one. Equal results may both
/// have lost everything, so even a 0 is not exact.
Ball from_two(const Ball& coarse, const Ball& fine, long bits, bool complex) {
  const Mag rounding = (fine.is_zero() ? Mag::one() : fine.upper()).times_power_of_two(-bits);
  const Mag distance = (fine - coarse).upper();
  return fine.widened(distance.is_zero() ? rounding : distance.times_power_of_two(1), complex);
}

}  // namespace

BlackBoxProblem::BlackBoxProblem(const BlackBox& f, int digits, Deadline deadline,
                                 std::optional<Ends> domain)
    : f_(f), target_bits_(target_bits(digits)), deadline_(deadline), domain_(std::move(domain)) {
  if (!f.evaluate) throw InputError("the black box has no function");
  free_caches_at_thread_exit();
}

/// With these, x is passed exactly, and neither of x and 1 is lost in their sum.
long BlackBoxProblem::bits_at(const Ball& x, long bits) const {
  return std::max({bits, least_bits_, x.length(), x.imag_part().length()}) +
         whole_bits(std::abs(log_scale_of(x)));
}

std::optional<BlackBoxProblem::Values> BlackBoxProblem::call(const Ball& x, long bits,
                                                             bool with_slope) {
  if (is_past(deadline_)) throw BudgetSpent{Status::time_limit};
  if (domain_ && (x.is_below(domain_->low) || domain_->high.is_below(x))) return std::nullopt;
  bits = bits_at(x, bits);
  if (bits > most_call_bits) throw BudgetSpent{Status::precision_exhausted};
  MpcNumber point(x, bits);
  MpcNumber value(bits);
  MpcNumber slope(bits);
  ++evaluations_;
  try {
    f_.evaluate(point.get(), bits, value.get(), with_slope ? slope.get() : nullptr);
  } catch (const NoValue& refusal) {
    if (!first_refusal_) first_refusal_ = refusal.cause;
    return std::nullopt;
  }
  std::optional<Ball> result = value.exact();
  if (!result || !(is_complex() || result->is_real())) return std::nullopt;
  had_value_ = true;
  return Values{std::move(*result), slope.exact().value_or(Ball::unknown())};
}

std::optional<BlackBoxProblem::Values> BlackBoxProblem::estimate(const Ball& x, long bits,
                                                                 bool with_slope) {
  const long coarse_bits = bits_at(x, bits);
  const std::optional<Values> fine = call(x, coarse_bits + 32, with_slope);
  if (!fine) return std::nullopt;
  const std::optional<Values> coarse = call(x, bits, with_slope);
  if (!coarse) return Values{Ball::unknown(), Ball::unknown()};
  return Values{from_two(coarse->value, fine->value, coarse_bits, is_complex()),
                from_two(coarse->slope, fine->slope, coarse_bits, is_complex())};
}

std::optional<Ball> BlackBoxProblem::value(const Ball& x, double accuracy, long& bits,
                                           long most_bits) {
  for (;;) {
    std::optional<Values> found = estimate(x, bits);
    if (!found) return std::nullopt;
    const double reached = found->value.excludes_zero() ? found->value.accuracy() : 0;
    if (reached >= accuracy || bits >= most_bits) return std::move(found->value);
    const long used = std::max({bits, least_bits_, x.length()});
    bits = std::min(reached > 0 ? used + whole_bits(accuracy - reached + 16) : 2 * used, most_bits);
  }
}

void BlackBoxProblem::rethrow_if_never_defined() const {
  if (!had_value_ && first_refusal_) std::rethrow_exception(first_refusal_);
}

}  // namespace multizero::detail
