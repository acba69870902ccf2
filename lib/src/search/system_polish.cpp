#include "search/system_polish.hpp"

#include "multizero/core/watch.hpp"

#include <algorithm>
#include <cmath>

#include "proof/system_problem.hpp"

namespace multizero::detail {

namespace {

/// Of those that are clearly not 0, at |t| = 2^log_t.
std::size_t largest_term(const Balls& series, double log_t) {
  std::size_t best = 0;
  double largest = -infinity;
  for (std::size_t k = 0; k < series.size(); ++k) {
    const double size = series[k].log2() + (static_cast<double>(k) * log_t);
    if (series[k].excludes_zero() && size > largest) {
      best = k;
      largest = size;
    }
  }
  return best;
}

}  // namespace

SystemPolisher::SystemPolisher(SystemEvaluator& f, const Approach& approach)
    : unknowns_(f.unknowns()),
      f_(&f),
      x_(approach.x),
      scales_(approach.scales),
      depth_(std::max(approach.depth, 0.0)),
      spare_bits_(approach.spare_bits) {}

void SystemPolisher::deflate(const Elimination& slopes, Balls& box, GenericNumbers& numbers) {
  const Balls direction = numbers.at_scales(scales_, 0);
  const Balls kernel = slopes.cancel({}, direction);
  for (const std::size_t column : slopes.block().columns) {
    box.push_back(kernel[column]);
    x_.push_back(kernel[column].midpoint());
    scales_.push_back(std::max(scales_[column], kernel[column].log2()));
  }
  deflated_ = std::make_unique<SystemEvaluator>(deflated(f_->program(), slopes.block(), direction),
                                                x_.size(), f_->is_complex(), f_->effort());
  f_ = deflated_.get();
  ++deflations_;
}

std::optional<SystemPolisher> SystemPolisher::singular(SystemEvaluator& f, const Approach& approach,
                                                       Limits limits, GenericNumbers& numbers) {
  // Each deflation doubles the equations, and triples their length.
  constexpr std::size_t largest_jacobian = 3'000'000;
  SystemPolisher polisher(f, approach);
  Balls box = approach.box;
  const long bits = approach.bits();
  for (int stage = 0;; ++stage) {
    SystemEvaluator& g = *polisher.f_;
    if (!may_vanish(g.values(box, bits)) || !g.is_analytic()) return std::nullopt;
    const Elimination slopes = g.eliminate(g.jacobian(), polisher.scales_);
    const std::size_t corank = box.size() - slopes.rank();
    polisher.block_ = slopes.block();
    if (corank == 1) {
      const double log_reach =
          box[slopes.free_columns()[0]].radius().log2() + (polisher.depth_ / 4);
      polisher.curve_ = polisher.leading_term(log_reach, limits.order, 2 * bits);
    }
    if (corank <= 1)
      return corank == 0 || polisher.curve_ ? std::optional(std::move(polisher)) : std::nullopt;
    if (stage == limits.deflations || g.effort().is_spent() ||
        (stage > 0 && g.program().tape.size() * g.equations() > largest_jacobian))
      return std::nullopt;
    polisher.deflate(slopes, box, numbers);
  }
}

/// The least number of zeros that an equation has on the curve within the reach, by the term that
/// leads there. Series at a point of the curve are far sharper than those on a box.
std::optional<SystemPolisher::CurveOrder> SystemPolisher::leading_term(double log_reach,
                                                                       std::size_t most,
                                                                       long bits) {
  constexpr int most_corrections = 16;
  // Off the curve, steps can be far shorter than the way that is left.
  constexpr double log_margin = 8;
  if (!block_) return std::nullopt;
  Balls point;
  for (int k = 0; point.empty(); ++k) {
    const std::optional<Balls> step = newton_step(bits);
    if (!step || k == most_corrections) return std::nullopt;
    x_ = midpoints(combined(x_, Ball(1), *step, bits));
    const double size = std::max(log_norm(*step, scales_), -static_cast<double>(bits));
    if (size > std::max(log_blur(*step, scales_), -static_cast<double>(bits)) + 4) continue;
    point = x_;
    for (const std::size_t j : block_->columns)
      point[j].widen(Mag::from_log2(scales_[j] + size + 2), f_->is_complex());
  }
  f_->values(point, bits);
  const Elimination slopes = f_->eliminate(f_->jacobian(), scales_, &*block_);
  if (slopes.rank() < block_->size()) return std::nullopt;
  for (std::size_t terms = 6;; terms += terms / 2) {
    const Arc series = implicit_curve(*f_, point, slopes, terms, bits).values;
    std::optional<CurveOrder> least;
    for (const std::size_t equation : slopes.other_rows()) {
      const double log_distance = log_zero_distance(series[equation]);
      if (log_distance > scales_[slopes.free_columns()[0]]) continue;
      const std::size_t order =
          largest_term(series[equation], std::max(log_reach, log_distance + log_margin));
      if (order > 0 && order + 2 < terms && (!least || order < least->order))
        least = {order, equation};
    }
    if (least || terms > most + 2 || f_->effort().is_spent()) return least;
  }
}

Balls SystemPolisher::x() const {
  return {x_.begin(), x_.begin() + static_cast<std::ptrdiff_t>(unknowns_)};
}

/// The `correction` leads onto the curve.
std::optional<Balls> SystemPolisher::step_along_curve(const Balls& correction, long bits) {
  if (!curve_ || !block_) return std::nullopt;
  const auto [order, equation] = *curve_;
  const Balls point = combined(x_, Ball(1), correction, bits);
  f_->values(point, bits);
  const Elimination slopes = f_->eliminate(f_->jacobian(), scales_, &*block_);
  if (slopes.rank() < block_->size()) return std::nullopt;
  const ImplicitCurve curve = implicit_curve(*f_, point, slopes, order + 1, bits);
  Ball t;
  t.set_quotient(curve.values[equation][order - 1], curve.values[equation][order], bits);
  t.divide_by(-static_cast<long>(order), bits);
  Balls step = correction;
  for (std::size_t j = 0; j < step.size(); ++j) step[j].add_product(t, curve.path[j][1], bits);
  return are_finite(step) ? std::optional(std::move(step)) : std::nullopt;
}

std::optional<Balls> SystemPolisher::newton_step(long bits) {
  // With the error of its last bit, lest that pass for a small component of the root.
  Balls values = f_->values(blurred(x_, static_cast<double>(bits), f_->is_complex()), bits);
  const Elimination slopes = f_->eliminate(f_->jacobian(), scales_, block_ ? &*block_ : nullptr);
  if (slopes.rank() < (block_ ? block_->size() : x_.size())) return std::nullopt;
  Balls step = slopes.cancel(std::move(values));
  return are_finite(step) ? std::optional(std::move(step)) : std::nullopt;
}

bool SystemPolisher::is_settled(const Balls& step, double bits) const {
  for (std::size_t j = 0; j < x_.size(); ++j) {
    const bool is_printed = j < unknowns_;
    if (is_printed && x_[j].is_zero() && step[j].excludes_zero()) return false;
    const double size = is_printed && !x_[j].is_zero() ? x_[j].log2() : scales_[j];
    if (step[j].upper().log2() > size - bits - 8) return false;
  }
  return true;
}

/// A component that the step cancels becomes 0. If it is merely small, the next step shows that.
void SystemPolisher::take(const Balls& step, bool is_clear, long bits) {
  constexpr double cancelled_bits = 16;
  for (std::size_t j = 0; j < x_.size(); ++j) {
    Ball next;
    next.set_sum(x_[j], step[j], bits);
    const bool is_lost = !next.excludes_zero() && next.upper().log2() < scales_[j] - depth_;
    if (is_lost || (is_clear && next.upper().log2() < step[j].log2() - cancelled_bits)) {
      x_[j] = Ball();
    } else if (is_clear || step[j].accuracy() > 4) {
      x_[j] = next.midpoint();
    }
  }
}

bool SystemPolisher::refine(double bits) {
  constexpr int most_rounds = 64;
  const double most_spare_bits = spare_bits_ + (4 * bits) + 8192;
  double last_size = infinity;
  for (int round = 0, misses = 0; round < most_rounds && spare_bits_ <= most_spare_bits; ++round) {
    const double wanted = std::min(96 + (4 * depth_), bits + 64);
    const long precision = whole_bits(wanted + spare_bits_);
    std::optional<Balls> w = newton_step(precision);
    if (w && curve_) w = step_along_curve(*w, precision);
    if (!w) {
      if (++misses == 3) return false;
      spare_bits_ += static_cast<double>(precision);
      continue;
    }
    const bool is_last = wanted == bits + 64;
    if (is_last && is_settled(*w, bits)) return true;
    const double size = log_norm(*w, scales_);
    const bool is_clear = log_blur(*w, scales_) < size - 4;
    // At a singular root Newton's steps shrink by a half at best.
    if (is_clear && size > std::min(last_size - 2, 2.0)) return false;
    take(*w, is_clear, precision);
    if (is_clear) {
      ++f_->effort().iterations;
      last_size = size;
      depth_ = std::max(depth_, -size);
      Watch::report(Watch::Unit::digits, depth_ / bits_per_digit);
    } else if (!is_last && size < -depth_) {
      depth_ = std::max(std::min(-size, bits), wanted / 2);
    } else {
      spare_bits_ += std::max(64.0, spare_bits_);
    }
  }
  return false;
}

}  // namespace multizero::detail
