#include "roots/zero_stretches.hpp"

#include <algorithm>

namespace multizero::detail {
namespace {

bool is_lost_on(Problem& problem, const Function& g, const Ball& piece) {
  const auto value_at = [&](const Ball& x, long bits) -> const Ball& {
    problem.evaluate(g, x, 1, {bits});
    return problem.coefficient(g, 0);
  };
  // The cover bounds its remainders at about this precision, so it could clear only tiny pieces.
  const long bits = bits_for(piece) + 256;
  const Ball low = piece.lower_end(bits);
  const Ball high = piece.upper_end(bits);
  for (const double share : {0.0, 0.21, 0.47, 0.83, 1.0}) {
    const Ball along = moved(low, (high - low) * Ball(share), 64);
    const Ball& value = value_at(Ball::from_parts(along, piece.imag_part().midpoint()), bits);
    if (!value.is_finite() || value.excludes_zero()) return false;
  }
  if (problem.is_complex()) return true;
  // With all the bits, a change of sign may yet show, and halving then leads to its root.
  const auto sign_at = [&](const Ball& x) {
    const Ball& value = value_at(x, problem.zero_test_bits());
    return value.excludes_zero() ? value.sign() : 0;
  };
  const int first = sign_at(low);
  const int last = sign_at(high);
  const bool is_narrow = piece.radius().log2() < piece.log2() - 4;
  return first == last || (first * last == 0 && is_narrow);
}

}  // namespace

void ZeroStretches::add(const Failure& end, const Bounds& region) {
  if (!end.is_zero_stretch) return;
  const Ball around = end.where.widened(Mag::from_log2(log_asymptotic_reach), !region.is_real());
  if (region.place_of(around) == Place::inside)
    add({.has_met_any = true, .has_met_identity = end.status == Status::identically_zero});
}

bool is_nearly_zero_stretch(Problem& problem, const Ball& x) {
  const auto is_lost = [&](const Factor& g) {
    for (const long bits : {bits_for(x), problem.zero_test_bits() / 2}) {
      for (const double factor : {1.0, 0.987, 1.013}) {
        problem.evaluate(g, (x * Ball(factor)).midpoint(), 1, {bits});
        const Ball& value = problem.coefficient(g, 0);
        if (!value.is_finite() || value.excludes_zero()) return false;
      }
    }
    return g.exponent > 0;
  };
  return !x.is_zero() && std::ranges::any_of(problem.factors(), is_lost);
}

Lost factors_lost_in_rounding(Problem& problem, const Cover& cover) {
  const Ball& piece = cover.open().front().box;
  const auto is_lost = [&](const Factor& g) {
    return g.exponent > 0 && is_lost_on(problem, g, piece);
  };
  if (std::ranges::none_of(problem.factors(), is_lost)) return Lost::none;
  const bool has_other = problem.factors().size() > 1 &&
                         std::ranges::any_of(cover.doubtful_factors(), [&](std::size_t k) {
                           return !is_lost(problem.factors()[k]);
                         });
  return has_other ? Lost::some : Lost::all;
}

}  // namespace multizero::detail
