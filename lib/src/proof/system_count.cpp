#include "proof/system_count.hpp"

#include <algorithm>

#include "proof/implicit_curve.hpp"
#include "proof/system_problem.hpp"

namespace multizero::detail {

namespace {

/// Few bits do for the Jacobian, unless it is ill-conditioned or the radii differ widely.
std::optional<FixedBlock> fix_block(SystemEvaluator& f, const Block& block, const Balls& centre,
                                    const Mags& radii, long bits) {
  const Mags residual = upper_bounds(f.values(centre, bits));
  if (!f.is_analytic()) return std::nullopt;
  for (long tried = 128;; tried *= 8) {
    auto fixed = FixedBlock::prove(f, block, centre, residual, radii, std::min(tried, bits));
    if (fixed || tried >= bits) return fixed;
  }
}

bool are_below(const Mags& a, const Mags& b) {
  return std::ranges::equal(a, b, [](const Mag& x, const Mag& y) { return x < y; });
}

/// Bounds the sum of the terms from `first` to before `last` for |t| <= r.
Mag size_of_terms(const Balls& series, std::size_t first, std::size_t last, const Mag& r) {
  Mag sum;
  for (std::size_t k = last; k-- > 0;) {
    sum *= r;
    if (k >= first) sum += series[k].upper();
  }
  return sum;
}

/// The equations on an exact polynomial curve p that stays close to the true one.
class CurveModel {
 public:
  CurveModel(SystemEvaluator& f, const Balls& centre, const Elimination& slopes, std::size_t count,
             long bits)
      : count_(count),
        other_(slopes.other_rows()[0]),
        free_(slopes.free_columns()[0]),
        path_(implicit_curve(f, centre, slopes, terms(), bits).path) {
    // Nothing rests on how p was found, but for p(0) = c and its free component c + t.
    for (Balls& series : path_) series = midpoints(series);
    series_ = f.along(path_, terms(), bits);
    is_finite_ = std::ranges::all_of(path_, are_finite) && f.is_analytic();
  }

  [[nodiscard]] std::size_t free_variable() const { return free_; }

  /// Ends each series with a coefficient that holds Taylor's remainder for |t| <= r.
  bool add_remainders(SystemEvaluator& f, const Mag& r, long bits) {
    if (!is_finite_) return false;
    SeriesArithmetic arithmetic;
    arithmetic.configure(Setting::complex, {bits});
    Arc shifted(path_.size(), Balls(terms()));
    for (std::size_t j = 0; j < path_.size(); ++j)
      arithmetic.polynomial(shifted[j], path_[j], Ball().widened(r));
    const Arc on_disc = f.along(shifted, terms() + 1, bits);
    for (std::size_t i = 0; i < series_.size(); ++i) series_[i].push_back(on_disc[i].back());
    return f.is_analytic() && std::ranges::all_of(series_, are_finite);
  }

  /// Bounds |p(t) - c| for |t| <= r.
  [[nodiscard]] Mags reach(const Mag& r) const {
    Mags bounds;
    for (const Balls& series : path_) bounds.push_back(size_of_terms(series, 1, terms(), r));
    return bounds;
  }

  /// Bounds the distance of p(t) from the true curve for |t| <= r.
  [[nodiscard]] std::optional<Mags> gap(const FixedBlock& fixed, const Mag& r) const {
    return gap(fixed, r, terms() + 1);
  }

  /// Rouche's test on |t| = r: whether the other equation on the true curve differs from the term
  /// of degree `count` by less than that term's size. Every rounding is against success.
  [[nodiscard]] bool leads(const FixedBlock& fixed, const Mag& r) const {
    return excess(fixed, r, terms() + 1) < lead(r);
  }

  /// Whether it is the terms below that one that spoil the test.
  [[nodiscard]] bool is_off_centre(const FixedBlock& fixed, const Mag& r) const {
    return !(excess(fixed, r, count_).times_power_of_two(2) < lead(r));
  }

 private:
  /// One beyond the leading term, so that the remainder is smaller by two orders.
  [[nodiscard]] std::size_t terms() const { return count_ + 2; }

  [[nodiscard]] Mag lead(const Mag& r) const {
    return product_below(series_[other_][count_].lower(), power_below(r, count_));
  }

  [[nodiscard]] std::optional<Mags> gap(const FixedBlock& fixed, const Mag& r,
                                        std::size_t last) const {
    Mags residual;
    for (const Balls& series : series_) residual.push_back(size_of_terms(series, 0, last, r));
    return fixed.distance_from_zero(residual);
  }

  [[nodiscard]] Mag excess(const FixedBlock& fixed, const Mag& r, std::size_t last) const {
    const std::optional<Mags> distance = gap(fixed, r, last);
    if (!distance) return Mag::unbounded();
    return size_of_terms(series_[other_], 0, count_, r) +
           size_of_terms(series_[other_], count_ + 1, last, r) + fixed.variation(other_, *distance);
  }

  std::size_t count_;
  std::size_t other_;
  std::size_t free_;
  Arc path_;
  Arc series_;
  bool is_finite_ = false;
};

/// A radius for t within which the curve keeps to half of every inner disc.
Mag inner_parameter_radius(const CurveModel& model, const Polydiscs& discs) {
  const Mag& r = discs.inner[model.free_variable()];
  const Mags reach = model.reach(r);
  Mag overshoot = Mag::one();
  for (std::size_t j = 0; j < reach.size(); ++j)
    overshoot = std::max(overshoot, reach[j] / discs.inner[j]);
  return (r / overshoot).times_power_of_two(-2);
}

}  // namespace

Tally count_regular_zero(SystemEvaluator& f, const Polydiscs& discs, const Block& block,
                         long bits) {
  const std::optional<FixedBlock> fixed = fix_block(f, block, discs.centre, discs.outer, bits);
  if (!fixed) return Tally::too_wide;
  const std::optional<Mags> distance =
      fixed->distance_from_zero(upper_bounds(f.values(discs.centre, bits)));
  if (!distance) return Tally::too_wide;
  return are_below(*distance, discs.inner) ? Tally::proved : Tally::off_centre;
}

Tally count_zeros_on_curve(SystemEvaluator& f, const Polydiscs& discs, const Block& block,
                           std::size_t count, long bits) {
  f.values(discs.centre, bits);
  const Elimination slopes(f.jacobian(), log_scales_of(discs.centre), bits, &block);
  if (count == 0 || slopes.rank() + 1 != f.unknowns()) return Tally::too_wide;
  CurveModel model(f, discs.centre, slopes, count, bits);
  const Mag& outer = discs.outer[model.free_variable()];
  if (!model.add_remainders(f, outer, bits)) return Tally::too_wide;

  // The polydisc of the block holds both the outer one and p.
  Mags radii = discs.outer;
  const Mags reach = model.reach(outer);
  for (const std::size_t j : slopes.block().columns)
    radii[j] = std::max(radii[j], reach[j].times_power_of_two(1));
  const std::optional<FixedBlock> fixed = fix_block(f, slopes.block(), discs.centre, radii, bits);
  if (!fixed) return Tally::too_wide;

  const Mag inner = inner_parameter_radius(model, discs);
  if (model.is_off_centre(*fixed, inner)) return Tally::off_centre;
  std::optional<Mags> distance = model.gap(*fixed, inner);
  if (!distance || !model.leads(*fixed, inner) || !model.leads(*fixed, outer))
    return Tally::too_wide;
  const Mags inner_reach = model.reach(inner);
  for (std::size_t j = 0; j < inner_reach.size(); ++j) (*distance)[j] += inner_reach[j];
  return are_below(*distance, discs.inner) ? Tally::proved : Tally::too_wide;
}

}  // namespace multizero::detail
