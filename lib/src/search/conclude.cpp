#include "search/conclude.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

/// What one cheap evaluation on a disc far wider than the answer's error tells of a factor.
struct WideView {
  bool nonzero = false;
  std::optional<CauchyBound> cauchy{};
};

/// The zeros of every factor in a pair of discs.
struct Census {
  bool counted = false;
  bool analytic = false;  ///< f as a whole, on the outer disc.
  std::vector<std::size_t> zeros{};
  std::optional<double> log_spread{};  ///< If the candidate's own zeros are visibly apart.
};

class Prover {
 public:
  Prover(Problem& problem, const Candidate& candidate, int digits)
      : problem_(problem), candidate_(candidate), digits_(digits), polisher_(problem, candidate) {}

  Conclusion conclude() {
    // More digits shrink the disc, which can leave out a neighbouring zero or a branch point. The
    // last try is also the cross-check of a root that has no proof.
    Census census;
    for (int extra = 0, last = -1; last < most_extra(); last = extra, extra = (3 * extra) + 2) {
      if (extra > std::min(1000, most_extra())) extra = most_extra();
      for (const bool confirm : {false, true}) {
        const Polisher::Result polished = polisher_.refine(target_bits(digits_ + extra), confirm);
        if (polished == Polisher::Result::failed) return {};
        if (polished == Polisher::Result::cluster) {
          return Cluster{polisher_.x(), polisher_.log_spread()};
        }
        if (polisher_.x().is_zero()) return conclude_at_origin();
        Rounded rounded = round_to_digits(polisher_.x(), digits_ + extra);
        census = take_census(rounded.discs);
        if (census.log_spread) return Cluster{polisher_.x(), *census.log_spread};
        if (!census.counted) continue;
        if (census.analytic)
          return certified(std::move(rounded), digits_ + extra, std::move(census));
        break;
      }
    }
    return uncertified(round_to_digits(polisher_.x(), digits_), std::move(census));
  }

 private:
  [[nodiscard]] int span_digits() const {
    return static_cast<int>(problem_.span() / bits_per_digit);
  }

  [[nodiscard]] int most_extra() const {
    return std::max(
        static_cast<int>(static_cast<double>(problem_.zero_test_bits()) / bits_per_digit) - digits_,
        digits_);
  }

  /// Then no disc is small enough for a count.
  bool has_factor_singular_at_origin() {
    problem_.evaluate(problem_.whole(), Ball(), 1, {problem_.zero_test_bits()});
    return std::ranges::any_of(problem_.factors(), [&](const Factor& factor) {
      return problem_.values().defect(factor.node) != Defect::none;
    });
  }

  /// The disc must be small enough to leave out every zero that is not at the origin itself.
  Conclusion conclude_at_origin() {
    const std::vector<Factor>& factors = problem_.factors();
    for (const Factor& factor : factors) {
      const std::optional<std::size_t> order = vanishing_order(problem_, factor, Ball());
      if (!order) return {};
      orders_at_origin_.push_back(*order);
    }
    if (orders_at_origin_[candidate_.factor] == 0) return {};

    for (long places = digits_; places < 20'000'000; places *= 2) {
      Rounded rounded = round_origin(places);
      Census census = take_census(rounded.discs);
      if (!census.counted && places == digits_ && has_factor_singular_at_origin()) break;
      if (!census.counted) continue;
      if (census.analytic) return certified(std::move(rounded), digits_, std::move(census));
      if (places >= digits_ + most_extra())
        return uncertified(std::move(rounded), std::move(census));
    }
    return {};
  }

  /// Returns whether f is analytic on the wide disc.
  bool look_wide(const Discs& discs, std::vector<WideView>& views) {
    Mag radius = discs.centre.upper();
    if (radius.is_zero()) mag_one(radius);
    radius = radius.times_power_of_two(-10);
    if (!(discs.outer.times_power_of_two(2) < radius)) return false;
    constexpr long bits = 32;
    Ball disc;
    acb_set_round(disc, discs.centre, bits);
    acb_add_error_mag(disc, radius);
    problem_.evaluate(problem_.whole(), disc, 1, {bits});
    problem_.widen_span_to_values();
    for (std::size_t k = 0; k < views.size(); ++k) {
      const Factor& factor = problem_.factors()[k];
      if (problem_.values().defect(factor.node) != Defect::none) continue;
      const Ball& range = problem_.coefficient(factor, 0);
      views[k] = {range.excludes_zero(), CauchyBound{radius, range.radius()}};
    }
    return problem_.values().defect(problem_.whole().node) == Defect::none;
  }

  std::optional<std::size_t> count_factor(std::size_t k, const Discs& discs, const WideView& view,
                                          Census& census) {
    if (view.nonzero) return 0;
    const bool lead = k == candidate_.factor;
    const bool origin = discs.centre.is_zero();
    if (lead && view.cauchy && !origin) {
      const auto model = polisher_.recentred_model(*view.cauchy, discs.outer);
      if (model && dominates(*model, 1, discs.inner) && dominates(*model, 1, discs.outer)) return 1;
    }
    CountRequest request{.cauchy = view.cauchy ? &*view.cauchy : nullptr};
    if (origin) {
      request.expected = orders_at_origin_[k];
      request.terms = orders_at_origin_[k] + 1;
    } else {
      const std::size_t guess = lead ? candidate_.order : 1;
      request.terms = guess + 1;
      request.bits = (static_cast<double>(guess) * (discs.centre.log2() - discs.inner.log2())) + 48;
    }
    const Count count = count_zeros(problem_, problem_.factors()[k], discs, request);
    if (lead && !origin && count.zeros.value_or(0) == 0) {
      census.log_spread = visible_spread(count.model.coefficients, candidate_.order);
      return std::nullopt;
    }
    return count.zeros;
  }

  Census take_census(const Discs& discs) {
    Census census;
    std::vector<WideView> views(problem_.factors().size());
    census.analytic = look_wide(discs, views);
    census.zeros.reserve(views.size());
    for (std::size_t k = 0; k < views.size(); ++k) {
      const std::optional<std::size_t> zeros = count_factor(k, discs, views[k], census);
      if (!zeros) return census;
      census.zeros.push_back(*zeros);
    }
    census.counted = true;
    census.analytic = census.analytic ||
                      is_analytic_on(problem_, problem_.whole(), discs.centre.widened(discs.outer));
    return census;
  }

  [[nodiscard]] double multiplicity(const Census& census) const {
    double sum = 0;
    for (std::size_t k = 0; k < census.zeros.size(); ++k) {
      if (census.zeros[k] == 0) continue;
      sum += problem_.factors()[k].exponent * static_cast<double>(census.zeros[k]);
    }
    return sum;
  }

  /// f is analytic, so every factor that vanishes has a whole positive exponent.
  Conclusion certified(Rounded rounded, int digits, Census census) {
    const double count = multiplicity(census);
    if (count < 1 || count >= 0x1p53) return {};
    // An even number of zeros need not include a real one. A near miss may hide in the digits that
    // the formula spells out, or in powers of a large x, as in (tan(x) - x)^2 + 3.
    const std::size_t own = census.zeros[candidate_.factor];
    const bool even = candidate_.order % 2 == 0 && own % 2 == 0;
    const double size_digits = std::max(rounded.discs.centre.log2(), 0.0) / bits_per_digit;
    const int depth = std::max(span_digits(), 30) +
                      static_cast<int>(size_digits + std::min(7 * size_digits, 1000.0));
    if (!problem_.is_complex() && even && depth + 3 > digits && !rounded.discs.centre.is_zero()) {
      Candidate closer = candidate_;
      closer.x = polisher_.x();
      closer.accuracy = std::max(candidate_.accuracy, digits * bits_per_digit);
      Conclusion deeper = Prover(problem_, closer, depth + 10).conclude();
      if (std::holds_alternative<Cluster>(deeper)) return deeper;
    }

    Root root{.discs = std::move(rounded.discs), .factor_zeros = std::move(census.zeros)};
    Solution& solution = root.solution;
    solution.status = Status::converged;
    solution.root = std::move(rounded.text.real);
    solution.root_imag = std::move(rounded.text.imag);
    solution.radius = std::move(rounded.radius);
    solution.digits = digits;
    solution.multiplicity = count;
    solution.certified = true;
    std::string& message = solution.message;
    message.reserve(160);
    message += "Proved: exactly ";
    message += std::to_string(static_cast<long>(count));
    message += count == 1 ? " zero of f lies within "
                          : " zeros of f, counted with multiplicity, lie within ";
    message += solution.radius;
    message += root.discs.centre.is_zero()
                   ? " of 0, and f(0) cannot be told from 0."
                   : " of the printed root, which is right to one unit of its last digit.";
    if (own > candidate_.order) message += " They are a cluster: more digits tell them apart.";
    if (digits > digits_) {
      message += " It has " + std::to_string(digits) +
                 " digits because fewer do not set it apart from a nearby zero or singularity.";
    }
    return root;
  }

  [[nodiscard]] std::string_view obstacle(const Census& census) const {
    std::string_view reason = "the root lies on a branch cut";
    for (std::size_t k = 0; k < census.zeros.size(); ++k) {
      const Factor& factor = problem_.factors()[k];
      if (census.zeros[k] == 0) continue;
      if (factor.under_root) return "the root is a branch point of f, where no zero count exists";
      if (factor.under_abs) reason = "the root lies on a kink of abs, where f is not analytic";
      if (factor.in_denominator) reason = "the formula is 0/0 at the root, a removable singularity";
    }
    return reason;
  }

  /// Whether a real f has values on at least one side of the centre.
  bool is_defined_beside(const Discs& discs) {
    const double log_offset = discs.outer.log2() + 1;
    return std::ranges::any_of(std::array{1.0, -1.0}, [&](double side) {
      const Ball x = moved(discs.centre, Ball(side).times_power_of_two(log_offset), 16);
      problem_.evaluate(problem_.whole(), x, 1, {problem_.zero_test_bits()});
      return problem_.values().defect(problem_.whole().node) == Defect::none;
    });
  }

  /// The factors' zeros are counted, at twice the digits, but f is not analytic there.
  Conclusion uncertified(Rounded rounded, Census census) {
    const double count = census.counted ? multiplicity(census) : 0;
    if (count < 1e-12 || (!problem_.is_complex() && !is_defined_beside(rounded.discs))) return {};
    const Discs deep = rounded.discs.centre.is_zero()
                           ? rounded.discs
                           : round_to_digits(polisher_.x(), digits_ + most_extra()).discs;
    Root root = uncertified_root(std::move(rounded), digits_, count, obstacle(census));
    root.discs = deep;
    root.factor_zeros = std::move(census.zeros);
    return root;
  }

  Problem& problem_;
  const Candidate& candidate_;
  int digits_;
  Polisher polisher_;
  std::vector<std::size_t> orders_at_origin_;
};

}  // namespace

Conclusion conclude(Problem& problem, const Candidate& candidate, int digits) {
  return Prover(problem, candidate, digits).conclude();
}

std::optional<Candidate> candidate_at(Problem& problem, const Ball& x) {
  for (std::size_t k = 0; k < problem.factors().size(); ++k) {
    if (problem.factors()[k].exponent <= 0) continue;
    const std::size_t order = vanishing_order(problem, problem.factors()[k], x).value_or(0);
    if (order > 0) return Candidate{x, k, order, -infinity, infinity};
  }
  return std::nullopt;
}

Root uncertified_root(Rounded rounded, int digits, double multiplicity, std::string_view reason) {
  return {{.status = Status::converged,
           .root = std::move(rounded.text.real),
           .root_imag = std::move(rounded.text.imag),
           .digits = digits,
           .multiplicity = multiplicity,
           .message = "Not certified: " + std::string(reason) +
                      ". The digits were cross-checked at more than twice the precision."},
          std::move(rounded.discs)};
}

}  // namespace multizero::detail
