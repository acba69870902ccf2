#include "proof/examiner.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "proof/power_law.hpp"
#include "proof/rounding.hpp"

namespace multizero::detail {

namespace {

using Existence = CrossChecked::Existence;

Miss miss_beside(const std::array<Side, 2>& sides, bool has_value) {
  std::vector<const Term*> terms;
  for (const Side& side : sides) {
    if (side.domain != Domain::none) terms.push_back(&side.term);
  }
  const auto all = [&](int decay) {
    return !terms.empty() && std::ranges::all_of(terms, [&](const Term* term) {
      return term->scale.decay() == decay;
    });
  };
  const bool changes_sign = terms.size() == 2 && terms[0]->coefficient.is_positive() !=
                                                     terms[1]->coefficient.is_positive();
  if (has_value) return {changes_sign || all(1) ? Status::discontinuity : Status::no_real_root};
  if (all(1)) return {Status::domain_error, true};
  if (terms.size() < 2) return {Status::domain_error};
  if (all(-1)) return {Status::pole};
  return {all(0) && !changes_sign ? Status::domain_error : Status::discontinuity};
}

}  // namespace

std::optional<Miss> miss_by_range(Problem& problem, const Ball& interval) {
  const Image image = image_of(problem, problem.whole(), interval, bits_for(interval));
  if (image.domain == Domain::none) return Miss{Status::domain_error};
  if (!image.values.excludes_zero() || !image.values.is_bounded()) return std::nullopt;
  const bool has_minimum = image.domain == Domain::all || image.values.is_clear_of_zero();
  return Miss{has_minimum ? Status::no_real_root : Status::domain_error};
}

/// The lesser of the two sides' powers, where each factor has a term that sets its size.
std::optional<double> Examiner::derived_multiplicity(const Anchor& anchor, ExactValues& exact) {
  if (problem_.is_complex()) return std::nullopt;
  Vicinity vicinity(problem_, anchor, exact, Mag::from_log2(log_asymptotic_reach));
  // Where f may have no values, a side's power may be that of nothing.
  double certain = infinity;
  std::vector<double> doubtful;
  for (const int direction : {1, -1}) {
    const Domain domain = vicinity.side(problem_.whole(), direction).domain;
    if (domain == Domain::none) continue;
    double sum = 0;
    for (const Factor& factor : problem_.factors()) {
      const auto [scale, coefficient] = vicinity.side(factor, direction).term;
      if (!coefficient.is_bounded() || !coefficient.is_clear_of_zero()) return std::nullopt;
      sum += factor.exponent * scale.power.to_ball(64).nearest_double().real();
    }
    if (domain == Domain::all) {
      certain = std::min(certain, sum);
    } else {
      doubtful.push_back(sum);
    }
  }
  const bool settled =
      std::ranges::all_of(doubtful, [&](double power) { return power >= certain; });
  return settled && certain < infinity && certain > 0 ? std::optional(certain) : std::nullopt;
}

/// Whether f has no zero but the anchor within that reach of it.
bool Examiner::is_isolated(const Anchor& anchor, ExactValues& exact, const Mag& reach) {
  Vicinity vicinity(problem_, anchor, exact, reach);
  const auto has_no_zero = [&](const Function& g) {
    return problem_.is_complex()
               ? vicinity.has_no_complex_zero(g)
               : vicinity.side(g, 1).has_no_zero() && vicinity.side(g, -1).has_no_zero();
  };
  return has_no_zero(problem_.whole()) ||
         std::ranges::all_of(problem_.factors(),
                             [&](const Factor& g) { return g.exponent <= 0 || has_no_zero(g); });
}

std::optional<Root> Examiner::at_anchor(Anchor anchor) {
  // Far past the last digit, so that a neighbouring root is not taken for this one.
  const double bits = (2 * target_bits(digits_)) + 256 + problem_.span();
  if (!locate(problem_, anchor, bits)) return std::nullopt;
  ExactValues exact = evaluate_exactly(problem_, anchor);
  if (!exact[problem_.whole().node].is_zero() || jumps_at(anchor, exact)) return std::nullopt;

  const Ball x = anchor.where.midpoint();
  std::optional<double> multiplicity = derived_multiplicity(anchor, exact);
  const bool measured = !multiplicity;
  if (measured) multiplicity = measure_multiplicity(problem_, x, bits);
  if (!multiplicity) return std::nullopt;
  if (x.is_zero() && !anchor.where.is_zero()) return std::nullopt;
  const Mag radius = anchor.where.radius() + Mag::from_log2(x.log2() - bits);
  Rounded rounded = x.is_zero() ? round_origin(digits_) : round_to_digits(x, digits_);
  const Claims claims{.one_root = is_isolated(anchor, exact, rounded.discs.outer),
                      .real = anchor.where.is_real(),
                      .zero = anchor.where.is_zero()};
  return Root{CrossChecked(
      {std::move(rounded.text), digits_, *multiplicity, {x, radius, radius}, {}, claims},
      Existence::exact_value, measured)};
}

std::optional<Miss> Examiner::miss_around(const Anchor& anchor, ExactValues& exact,
                                          const Ball& ball) {
  const Function& f = problem_.whole();
  if (problem_.is_complex()) {
    // Not proved, but all that a miss does is to send the search elsewhere.
    return exact[f.node].exists() ? std::nullopt : std::optional(Miss{Status::domain_error});
  }
  Vicinity vicinity(problem_, anchor, exact,
                    (ball - anchor.where).upper() + Mag::from_log2(log_asymptotic_reach));
  const std::array sides{vicinity.side(f, 1), vicinity.side(f, -1)};
  if (!std::ranges::all_of(sides, &Side::has_no_zero)) {
    if (exact[f.node].exists()) return std::nullopt;
    return Miss{.status = Status::domain_error, .is_tentative = true};
  }
  return miss_beside(sides, exact[f.node].exists());
}

/// Whether f, which is 0 at the anchor, stays away from 0 on one side of it.
bool Examiner::jumps_at(const Anchor& anchor, ExactValues& exact) {
  if (!problem_.tape().uses(Op::select) || problem_.is_complex()) return false;
  Vicinity vicinity(problem_, anchor, exact, Mag::from_log2(log_asymptotic_reach));
  return std::ranges::any_of(std::array{1, -1}, [&](int direction) {
    return vicinity.side(problem_.whole(), direction).stays_away_from_zero();
  });
}

/// The intermediate value theorem.
std::optional<Root> Examiner::at_sign_change(const Ball& ball, long bits) {
  const Function& f = problem_.whole();
  if (problem_.is_complex() || !ball.excludes_zero()) return std::nullopt;
  const Ball x = ball.midpoint();
  Rounded rounded = round_to_digits(x, digits_);
  const Mag radius = ball.radius().times_power_of_two(1);
  if (!(radius < rounded.discs.inner)) return std::nullopt;
  const auto sign_at = [&](const Ball& end) {
    for (long precision = bits; precision <= 16 * bits; precision *= 4) {
      problem_.evaluate(f, end, 1, {precision});
      if (problem_.coefficient(f, 0).excludes_zero()) return problem_.coefficient(f, 0).sign();
    }
    return 0;
  };
  if (image_of(problem_, f, x.widened(radius, false), bits).domain != Domain::all ||
      sign_at(ball.lower_end(bits)) * sign_at(ball.upper_end(bits)) >= 0) {
    return std::nullopt;
  }
  const std::optional<double> multiplicity = measure_multiplicity(problem_, x, ball.accuracy());
  if (!multiplicity) return std::nullopt;
  return Root{CrossChecked(
      {std::move(rounded.text), digits_, *multiplicity, {x, radius, radius}, {}, {.real = true}},
      Existence::sign_change, true)};
}

Finding Examiner::examine(const Ball& ball) {
  const Function& f = problem_.whole();
  // An analytic root gets a certificate or is refused.
  if (is_analytic_on(problem_, f, ball)) return {};
  if (!problem_.is_complex()) {
    if (const std::optional<Miss> miss = miss_by_range(problem_, ball)) return *miss;
  }
  std::optional<Miss> miss;
  bool is_beside = false;  // Of a singular point that is no root, so that more digits show it
  for (Anchor& anchor : singular_points(problem_, ball)) {
    ExactValues exact = evaluate_exactly(problem_, anchor);
    const ExactValue& value = exact[f.node];
    if (value.is_zero() && value.standing == Standing::singular) {
      if (std::optional<Root> root = at_anchor(anchor)) return std::move(*root);
      if (jumps_at(anchor, exact)) miss = Miss{Status::discontinuity};
    } else if (value.is_not_zero()) {
      is_beside = true;
      if (!miss || miss->is_tentative) miss = miss_around(anchor, exact, ball);
    }
  }
  if (miss) return *miss;
  if (is_beside) return {};
  std::optional<Root> root = at_sign_change(ball, bits_for(ball));
  return root ? Finding(std::move(*root)) : Finding();
}

}  // namespace multizero::detail
