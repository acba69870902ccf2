#include "proof/census.hpp"

namespace multizero::detail {

namespace {

using Evidence = std::optional<TaylorStep::Evidence>;

/// What one cheap evaluation on a disc far wider than the answer's error tells of a factor.
struct WideView {
  bool nonzero = false;
  std::optional<CauchyBound> cauchy{};
};

/// Returns whether f is analytic on the wide disc.
bool look_wide(Problem& problem, const Discs& discs, const Evidence& evidence,
               std::span<WideView> views) {
  if (views.size() == 1 && evidence) {
    std::optional<CauchyBound> known = evidence->wide_bound();
    if (known && discs.outer.times_power_of_two(2) < known->radius) {
      views[0].cauchy = std::move(known);
      return true;
    }
  }
  const Mag radius = wide_radius(discs.centre);
  if (!(discs.outer.times_power_of_two(2) < radius)) return false;
  constexpr long bits = 32;
  Ball disc = discs.centre.rounded(bits);
  disc.widen(radius, true);
  problem.evaluate(problem.whole(), disc, 1, {bits});
  problem.widen_span_to_values();
  for (std::size_t k = 0; k < views.size(); ++k) {
    const Factor& factor = problem.factors()[k];
    if (problem.values().defect(factor.node) != Defect::none) continue;
    const Ball& range = problem.coefficient(factor, 0);
    views[k] = {range.excludes_zero(), CauchyBound{radius, range.radius()}};
  }
  return problem.values().defect(problem.whole().node) == Defect::none;
}

Count count_factor(Problem& problem, std::size_t k, const Discs& discs, const WideView& view,
                   const Hint& hint, const Evidence& evidence) {
  if (view.nonzero) return {0};
  const Factor& g = problem.factors()[k];
  if (k == hint.factor && view.cauchy && evidence && evidence->counts_one_zero(discs, *view.cauchy))
    return {1};
  CountRequest request{.cauchy = view.cauchy ? &*view.cauchy : nullptr};
  if (discs.centre.is_zero()) {
    request.expected = hint.orders_at_origin[k];
    request.terms = hint.orders_at_origin[k] + 1;
  } else {
    const std::size_t guess = k == hint.factor ? hint.order : 1;
    request.terms = guess + 1;
    request.bits = (static_cast<double>(guess) * (discs.centre.log2() - discs.inner.log2())) + 48;
  }
  return count_zeros(problem, g, discs, request);
}

}  // namespace

Census take_census(Problem& problem, const Discs& discs, const Hint& hint) {
  Census census;
  ShortVector<WideView, 4> views(problem.factors().size());
  const Evidence evidence =
      hint.last_step != nullptr
          ? hint.last_step->evidence(problem.factors()[hint.factor], discs.centre)
          : std::nullopt;
  census.analytic = look_wide(problem, discs, evidence, {views.data(), views.size()});
  census.zeros.reserve(views.size());
  for (std::size_t k = 0; k < views.size(); ++k) {
    Count count = count_factor(problem, k, discs, views[k], hint, evidence);
    if (k == hint.factor && count.zeros.value_or(0) == 0) {
      census.coefficients = std::move(count.model.coefficients);
      return census;
    }
    if (!count.zeros) return census;
    census.zeros.push_back(*count.zeros);
  }
  census.counted = true;
  census.analytic = census.analytic ||
                    is_analytic_on(problem, problem.whole(), discs.centre.widened(discs.outer));
  return census;
}

}  // namespace multizero::detail
