#include "search/conclude.hpp"

#include <algorithm>
#include <cmath>

#include "proof/certifier.hpp"

namespace multizero::detail {

namespace {

using Kind = Objection::Kind;

/// Past this many digits, a near miss is refused without a search among its complex zeros.
constexpr int abyss = 1000;

/// Answers the kernel's objections to a candidate with more digits.
class Advocate {
 public:
  Advocate(Problem& problem, const Candidate& candidate, int digits)
      : problem_(problem),
        candidate_(candidate),
        digits_(digits),
        polisher_(problem, candidate),
        certifier_(problem, digits, {candidate.factor, candidate.order, &polisher_.last_step()}) {}

  /// More digits shrink the disc, which can leave out a neighbouring zero or a branch point.
  Conclusion conclude() {
    for (int extra = 0, last = -1; last < most_extra(); last = extra, extra = (3 * extra) + 2) {
      if (extra > std::min(abyss, most_extra())) extra = most_extra();
      std::optional<Conclusion> end = plead(digits_ + extra);
      if (end && std::holds_alternative<std::monostate>(*end)) break;
      if (end) return std::move(*end);
    }
    return std::move(neighbour_);
  }

 private:
  [[nodiscard]] int most_extra() const {
    const auto most =
        static_cast<int>(static_cast<double>(problem_.zero_test_bits()) / bits_per_digit);
    return std::max(most - digits_, digits_);
  }

  /// The points that agree with x to so many digits.
  [[nodiscard]] Ball around(int digits) const {
    const Ball& x = polisher_.x();
    return x.widened(Mag::from_log2(x.log2() - (digits * bits_per_digit)), problem_.is_complex());
  }

  [[nodiscard]] Conclusion cluster(Series coefficients, double log_spread) const {
    const bool is_pair = !problem_.is_complex() && candidate_.order == 2 &&
                         coefficients[0].sign() == coefficients[2].sign();
    const double log_size = polisher_.x().is_zero() ? 0 : polisher_.x().log2();
    if (is_pair && log_spread < log_size - (abyss * bits_per_digit)) {
      return Failure{Status::no_real_root, polisher_.x().rounded(128).midpoint()};
    }
    return Cluster{polisher_.x(), log_spread};
  }

  /// Empty if more digits may help.
  std::optional<Conclusion> plead(int digits) {
    for (bool confirm = false;;) {
      const Polisher::Result polished =
          polisher_.refine(target_bits(std::max(digits, depth_)), confirm);
      if (polished == Polisher::Result::failed) return Conclusion();
      if (polished == Polisher::Result::cluster) {
        return cluster(problem_.series(problem_.factors()[candidate_.factor]),
                       polisher_.log_spread());
      }
      if (polisher_.x().is_zero()) return plead_at_origin();
      Verdict verdict = certifier_.at(polisher_.x(), digits, depth_);
      if (Root* root = std::get_if<Root>(&verdict)) return std::move(*root);
      const Objection& objection = std::get<Objection>(verdict);
      switch (objection.kind) {
        case Kind::uncounted:
          if (const auto spread = visible_spread(objection.coefficients, candidate_.order)) {
            return cluster(objection.coefficients, *spread);
          }
          if (std::exchange(confirm, true)) return examine(digits);
          break;
        case Kind::not_analytic: return examine(digits);
        case Kind::too_shallow:
        case Kind::hidden:
          if (auto failure = prepare_deep_look(objection, digits)) return std::move(*failure);
          confirm = false;
          break;
        default: return Conclusion();
      }
    }
  }

  std::optional<Failure> prepare_deep_look(const Objection& objection, int digits) {
    const bool hidden = objection.kind == Kind::hidden;
    if (hidden || objection.depth > abyss) {
      if (const std::optional<Miss> miss = miss_by_range(problem_, around(digits))) {
        return Failure{miss->status, polisher_.x()};
      }
    }
    // A simple zero among the even count shows at a lesser depth.
    const int wanted = hidden ? abyss : static_cast<int>(objection.depth);
    const int next =
        candidate_.order % 2 == 1 ? std::min(wanted, 4 * std::max(digits, depth_)) : wanted;
    if (next <= depth_) return Failure{Status::precision_exhausted, polisher_.x()};
    depth_ = next;
    return std::nullopt;
  }

  std::optional<Conclusion> examine(int digits) {
    // At fewer digits than these, the ball may hold more than the one singular point.
    constexpr int least_digits = 30;
    if (digits < least_digits || std::exchange(examined_, true)) return std::nullopt;
    Conclusion conclusion = conclude_in(problem_, around(digits), digits_);
    // In the plane, a miss is no proof that a root is not beside the singular point.
    const Failure* failure = std::get_if<Failure>(&conclusion);
    if (failure != nullptr && (problem_.is_complex() || failure->is_tentative)) return std::nullopt;
    if (std::holds_alternative<std::monostate>(conclusion)) return std::nullopt;
    // The candidate's own zero comes first, if it is another one and can be proved.
    const Root* root = std::get_if<Root>(&conclusion);
    if (root != nullptr && !root->discs().centre.is_zero()) {
      const Discs& discs = root->discs();
      const double bits = discs.centre.log2() - discs.outer.log2();
      if (polisher_.refine(bits + 8, true) == Polisher::Result::done &&
          discs.outer.times_power_of_two(4) < (polisher_.x() - discs.centre).lower()) {
        neighbour_ = std::move(conclusion);
        return std::nullopt;
      }
    }
    return conclusion;
  }

  Conclusion plead_at_origin() {
    Verdict verdict = certifier_.at_origin();
    if (Root* root = std::get_if<Root>(&verdict)) return std::move(*root);
    const Objection& objection = std::get<Objection>(verdict);
    if (objection.kind == Kind::not_analytic) {
      const Mag radius = Mag::from_log2(-target_bits(digits_) - problem_.span());
      return conclude_in(problem_, Ball().widened(radius, problem_.is_complex()), digits_);
    }
    if (objection.kind == Kind::hidden) return Failure{Status::precision_exhausted, Ball()};
    if (objection.kind != Kind::not_at_origin || objection.depth <= problem_.span()) return {};
    // The root is beside the origin, where polishing took it for 0.
    const Problem::WiderSpan wider(problem_, objection.depth);
    Candidate beside = candidate_;
    beside.x = Ball();
    beside.log_reach = 0;
    return detail::conclude(problem_, beside, digits_);
  }

  Problem& problem_;
  const Candidate& candidate_;
  int digits_;
  Polisher polisher_;
  Certifier certifier_;
  /// The digits that the kernel has asked for, to see that an even number of zeros is real.
  int depth_ = 0;
  bool examined_ = false;
  Conclusion neighbour_;
};

}  // namespace

Failure failure_at(const Ball& where, const Miss& miss) {
  return {.status = miss.status,
          .where = where,
          .is_hole = miss.is_hole,
          .is_tentative = miss.is_tentative};
}

Conclusion conclude(Problem& problem, const Candidate& candidate, int digits) {
  return Advocate(problem, candidate, digits).conclude();
}

Conclusion conclude_in(Problem& problem, const Ball& ball, int digits) {
  Finding finding = Examiner(problem, digits).examine(ball);
  if (Root* root = std::get_if<Root>(&finding)) return std::move(*root);
  if (const Miss* miss = std::get_if<Miss>(&finding)) return failure_at(ball.midpoint(), *miss);
  return {};
}

std::optional<Candidate> candidate_at(Problem& problem, const Ball& x) {
  for (std::size_t k = 0; k < problem.factors().size(); ++k) {
    if (problem.factors()[k].exponent <= 0) continue;
    const std::size_t order = vanishing_order(problem, problem.factors()[k], x).value_or(0);
    if (order > 0) return Candidate{x, k, order, -infinity, infinity};
  }
  return std::nullopt;
}

}  // namespace multizero::detail
