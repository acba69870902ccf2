#include "proof/system_certifier.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/limits.hpp"
#include "proof/implicit_curve.hpp"
#include "proof/rounding.hpp"
#include "proof/system_claims.hpp"

namespace multizero::detail {

namespace {

using Doubt = SystemObjection::Kind;

/// A root in decimal, and the polydiscs between which that of its radii lies.
struct PrintedPoint {
  std::vector<DecimalComplex> text{};
  std::vector<std::string> radii{};
  Polydiscs discs{};

  /// A component that is 0 gets the radius 10^-places.
  PrintedPoint(const Balls& x, int digits, long places) : discs{x} {
    for (const Ball& component : x) {
      Rounded rounded =
          component.is_zero() ? round_origin(places) : round_to_digits(component, digits);
      text.push_back(std::move(rounded.text));
      radii.push_back(std::move(rounded.radius));
      discs.inner.push_back(std::move(rounded.discs.inner));
      discs.outer.push_back(std::move(rounded.discs.outer));
    }
  }

  /// Each radius is a digit, an e and an exponent.
  [[nodiscard]] std::size_t largest_radius() const {
    const auto size = [](const std::string& radius) {
      return std::pair(std::stol(radius.substr(2)), radius[0]);
    };
    return static_cast<std::size_t>(std::ranges::max_element(radii, {}, size) - radii.begin());
  }
};

bool has_zero(const Balls& x) { return std::ranges::any_of(x, &Ball::is_zero); }

}  // namespace

/// Its zero components are exact.
Balls SystemCertifier::box_of(const Balls& x, double bits) const {
  return blurred(x, bits, problem_.is_complex());
}

/// A regular root mostly shows with few bits.
Elimination SystemCertifier::slopes_at(const Balls& x, double bits) {
  SystemEvaluator& f = problem_.f();
  const auto eliminate = [&](double tried) {
    f.values(box_of(x, tried), whole_bits(tried));
    return Elimination(f.jacobian(), log_scales_of(x), whole_bits(tried));
  };
  Elimination slopes = eliminate(std::min(bits, 128.0));
  if (slopes.rank() < x.size() && bits > 128) slopes = eliminate(bits);
  return slopes;
}

/// No finite precision tells a component 0 from a tiny one, or a multiple root from a near miss.
std::optional<SystemObjection> SystemCertifier::doubt_depth(double bits) const {
  const std::optional<double> needed = problem_.deep_bits(span_);
  if (!needed) return SystemObjection{};
  if (bits < *needed) return SystemObjection{Doubt::too_shallow, *needed + 16};
  return std::nullopt;
}

SystemVerdict SystemCertifier::certify(const Balls& x, double bits, std::size_t count,
                                       const std::function<Tally(const Polydiscs&)>& tally) {
  const double most_digits =
      std::min<double>(limits::digits, (2 * digits_) + 1300 + problem_.span());
  for (; digits_ <= most_digits; digits_ += std::max(digits_ / 2, 5)) {
    if (const double needed = target_bits(digits_) * static_cast<double>(count); bits < needed)
      return SystemObjection{Doubt::too_shallow, needed + 32};
    // A component that is 0 has no size of its own, so its disc may need the system's finest.
    const long finest = digits_ + std::lround(2 * span_ / bits_per_digit);
    for (const long places : {long{digits_}, finest}) {
      PrintedPoint point(x, digits_, places);
      const Tally result = tally(point.discs);
      if (result == Tally::off_centre) return SystemObjection{Doubt::too_shallow, 2 * bits};
      if (result == Tally::proved) {
        const std::size_t largest = point.largest_radius();
        const Claims claims = prove_claims(problem_, point.discs, count, bits);
        return SystemCertificate(
            {std::move(point.text), digits_, count, count > 1 ? 1U : 0U, claims},
            std::move(point.radii), largest);
      }
      if (!has_zero(x) || finest == places) break;
    }
  }
  return SystemObjection{};
}

/// If the dual space has the highest order d, a point at which f is below 2^-b lies within about
/// 2^(-b/(d+1)) of a zero. So the digits rest on f itself, and on no system derived from it.
SystemVerdict SystemCertifier::cross_check(const Balls& x, double bits, std::size_t corank,
                                           std::size_t most_order) {
  const auto space_at = [&](double tried) {
    return dual_space(problem_.f(), box_of(x, tried), most_order, whole_bits(tried));
  };
  const double span = std::max(span_, problem_.span_beside(x, bits));
  if (!problem_.deep_bits(span)) return SystemObjection{};
  double tried = 256 + (2 * span);
  DualSpace space = space_at(tried);
  for (;;) {
    if (space.extent == DualSpace::Extent::open) return SystemObjection{Doubt::unbounded};
    tried = std::max(2 * tried, 2 * target_bits(digits_));
    if (tried > bits) return SystemObjection{Doubt::too_shallow, 2 * tried};
    const DualSpace coarser = std::exchange(space, space_at(tried));
    const bool has_corank = space.dimensions.size() > 1 && space.dimensions[1] == corank;
    if (space == coarser && space.extent == DualSpace::Extent::finite && has_corank) break;
  }
  const double needed =
      (static_cast<double>(space.dimensions.size()) * target_bits(digits_)) + (4 * span_) + 256;
  if (bits < needed) return SystemObjection{Doubt::too_shallow, needed + 16};

  PrintedPoint point(x, digits_, digits_);
  const Claims claims = prove_claims(problem_, point.discs, std::nullopt, bits);
  return CrossCheckedSystem({std::move(point.text), digits_, space.multiplicity(), corank, claims},
                            static_cast<int>(bits / bits_per_digit));
}

SystemVerdict SystemCertifier::at(const Balls& x, double bits, std::size_t most_order) {
  SystemEvaluator& f = problem_.f();
  const bool is_point =
      x.size() == f.unknowns() && are_finite(x) && std::ranges::all_of(x, &Ball::is_exact);
  if (!is_point || (!f.is_complex() && !std::ranges::all_of(x, &Ball::is_real)))
    return SystemObjection{};
  const long precision = whole_bits(bits) + 32;
  const Balls box = box_of(x, bits);
  const bool vanishes = may_vanish(f.values(box, precision));
  if (!f.is_analytic()) return SystemObjection{Doubt::not_analytic};
  if (!vanishes) return SystemObjection{Doubt::missed};

  const Elimination slopes = slopes_at(x, bits);
  const std::size_t corank = x.size() - slopes.rank();
  if (corank > 0 || has_zero(x)) {
    span_ = problem_.span_on(box, bits);
    if (const std::optional<SystemObjection> doubt = doubt_depth(bits)) return *doubt;
  }
  if (corank > 1) return cross_check(x, bits, corank, most_order);
  if (corank == 0) {
    return certify(x, bits, 1, [&](const Polydiscs& discs) {
      return count_regular_zero(f, discs, Block::whole(x.size()), precision);
    });
  }
  const std::optional<std::size_t> count = order_along_curve(f, box, slopes, most_order, precision);
  if (!count) return SystemObjection{Doubt::unbounded};
  return certify(x, bits, *count, [&](const Polydiscs& discs) {
    return count_zeros_on_curve(f, discs, slopes.block(), *count, precision);
  });
}

}  // namespace multizero::detail
