#include "proof/certifier.hpp"

#include <algorithm>
#include <cmath>

#include "proof/depth.hpp"
#include "proof/exact_values.hpp"

namespace multizero::detail {

namespace {

using Kind = Objection::Kind;

/// An even count is looked at this deep at least, however plain the formula.
constexpr double least_depth = 30;
/// From here on, an exact evaluation is cheaper than the deep look that it may spare.
constexpr double costly_depth = 200;

}  // namespace

double Certifier::multiplicity(const Census& census) const {
  double sum = 0;
  for (std::size_t k = 0; k < census.zeros.size(); ++k) {
    if (census.zeros[k] == 0) continue;
    sum += problem_.factors()[k].exponent * static_cast<double>(census.zeros[k]);
  }
  return sum;
}

Claims Certifier::claims_in(const Discs& discs, const Census& census) const {
  ShortVector<CountedZeros, 4> vanishing;
  for (std::size_t k = 0; k < census.zeros.size(); ++k) {
    const Factor& g = problem_.factors()[k];
    if (census.zeros[k] > 0 && g.exponent > 0) vanishing.push_back({g.node, census.zeros[k]});
  }
  return prove_claims(problem_, discs, {vanishing.data(), vanishing.size()},
                      {.real = has_real_zero_});
}

/// The zeros of a real function that are not real come in pairs, so an odd count holds a real one.
std::optional<Objection> Certifier::doubt_reality(const Ball& x, const Discs& discs,
                                                  const Census& census, int digits, int depth) {
  if (problem_.is_complex() || census.zeros[hint_.factor] % 2 == 1) return std::nullopt;
  const Factor& g = problem_.factors()[hint_.factor];
  Mag radius = discs.inner;
  if (depth > digits) {
    const Discs deepest = round_to_digits(x, depth).discs;
    radius = deepest.inner;
    Census deep = take_census(problem_, deepest, hint_);
    if (!deep.counted) return Objection{Kind::uncounted, 0, std::move(deep.coefficients)};
    has_real_zero_ = deep.zeros[hint_.factor] % 2 == 1;
    if (has_real_zero_) return std::nullopt;
  }
  const Ball interval = x.widened(radius, false);
  const double span = span_at(problem_, g, interval);
  // A miss may also hide in powers of a large x, as in (tan(x) - x)^2 + 3.
  const double size = std::max(x.log2(), 0.0) / bits_per_digit;
  const double needed =
      std::max(span / bits_per_digit, least_depth) + size + std::min(7 * size, 1000.0);
  if (needed + 3 <= std::max(digits, depth)) return std::nullopt;
  if (needed > costly_depth && vanishes_at_a_number(problem_, g, interval)) return std::nullopt;
  if (!can_look_through(problem_, span)) return Objection{Kind::hidden};
  return Objection{Kind::too_shallow, needed + 10};
}

/// f is analytic, so every factor that vanishes has a whole positive exponent.
Verdict Certifier::certificate(Rounded rounded, int digits, Census census) const {
  const double count = multiplicity(census);
  if (count < 1 || count >= 0x1p53 || problem_.factors()[hint_.factor].exponent <= 0)
    return Objection{};
  const bool is_cluster = census.zeros[hint_.factor] > hint_.order;
  const Claims claims = claims_in(rounded.discs, census);
  return Root{Certificate({std::move(rounded.text), digits, count, std::move(rounded.discs),
                           std::move(census.zeros), claims},
                          std::move(rounded.radius), is_cluster)};
}

/// Where one factor g alone vanishes, f is a power of |g| times what does not.
Verdict Certifier::through_factor(const Ball& x, int digits, Discs discs, Census census) {
  const Factor& g = problem_.factors()[hint_.factor];
  const bool alone = std::ranges::count(census.zeros, 0) + 1 == std::ssize(census.zeros);
  if (!alone || census.zeros[hint_.factor] > hint_.order || g.exponent <= 0) {
    return Objection{Kind::not_analytic};
  }
  const Anchor zero{Anchor::Level{g.node, 0}, x.widened(discs.inner, problem_.is_complex())};
  const long bits = whole_bits(x.log2() - discs.inner.log2() + 64);
  if (!ExactValues(problem_, problem_.tape(), zero, bits)[problem_.whole().node].is_zero()) {
    return Objection{Kind::not_analytic};
  }
  Claims claims = claims_in(discs, census);
  // Discs for more digits than are printed leave room for another root within the last one.
  claims.one_root = claims.one_root && digits == digits_;
  return Root{CrossChecked({round_to_digits(x, digits_).text, digits_, multiplicity(census),
                            std::move(discs), std::move(census.zeros), claims},
                           CrossChecked::Existence::zero_of_factor, false)};
}

Verdict Certifier::at(const Ball& x, int digits, int depth) {
  if (digits < digits_ || !x.is_exact() || x.is_zero() ||
      (!problem_.is_complex() && !x.is_real())) {
    return Objection{};
  }
  has_real_zero_ = false;
  Rounded rounded = round_to_digits(x, digits);
  Census census = take_census(problem_, rounded.discs, hint_);
  if (!census.counted) return Objection{Kind::uncounted, 0, std::move(census.coefficients)};
  if (auto doubt = doubt_reality(x, rounded.discs, census, digits, depth)) return std::move(*doubt);
  if (census.analytic) return certificate(std::move(rounded), digits, std::move(census));
  // A factor's zero that is only near a singular point may yet get a certificate with more digits.
  const Factor& g = problem_.factors()[hint_.factor];
  if (!g.under_root && !g.under_abs) return Objection{Kind::not_analytic};
  return through_factor(x, digits, std::move(rounded.discs), std::move(census));
}

/// To print 0 is to say that no digit of the root is another, which no disc can show.
std::optional<Objection> Certifier::doubt_origin() {
  const Factor& g = problem_.factors()[hint_.factor];
  problem_.evaluate(g, Ball(), 1, {128});
  if (problem_.coefficient(g, 0).is_zero() || vanishes_at_a_number(problem_, g, Ball()))
    return std::nullopt;
  const double span = span_at(problem_, g, Ball());
  if (!can_look_through(problem_, span)) return Objection{Kind::hidden};
  problem_.evaluate(g, Ball(), 1, {problem_.zero_test_bits(span)});
  const Ball& value = problem_.coefficient(g, 0);
  if (!value.is_finite()) return Objection{};
  return value.excludes_zero() ? std::optional(Objection{Kind::not_at_origin, span}) : std::nullopt;
}

/// The disc must be small enough to leave out every zero that is not at the origin itself.
Verdict Certifier::at_origin() {
  constexpr long most_places = 20'000'000;
  problem_.evaluate(problem_.whole(), Ball(), 1, {128});
  if (problem_.values().defect(problem_.whole().node) != Defect::none) {
    problem_.evaluate(problem_.whole(), Ball(), 1, {problem_.zero_test_bits()});
    if (problem_.values().defect(problem_.whole().node) != Defect::none)
      return Objection{Kind::not_analytic};
  }
  has_real_zero_ = false;
  hint_.last_step = nullptr;
  hint_.orders_at_origin.clear();
  for (const Factor& factor : problem_.factors()) {
    const std::optional<std::size_t> order = vanishing_order(problem_, factor, Ball());
    if (!order) return Objection{};
    hint_.orders_at_origin.push_back(*order);
  }
  if (hint_.orders_at_origin[hint_.factor] == 0) return Objection{};
  if (auto doubt = doubt_origin()) return std::move(*doubt);
  for (long places = digits_; places < most_places; places *= 2) {
    Rounded rounded = round_origin(places);
    Census census = take_census(problem_, rounded.discs, hint_);
    if (census.counted && census.analytic)
      return certificate(std::move(rounded), digits_, std::move(census));
  }
  return Objection{};
}

}  // namespace multizero::detail
