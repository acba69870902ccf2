#include "search/system_polish.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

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
  const long bits = whole_bits(96 + (3 * polisher.depth_) + polisher.spare_bits_);
  for (int stage = 0;; ++stage) {
    SystemEvaluator& g = *polisher.f_;
    if (!may_vanish(g.values(box, bits)) || !g.is_analytic()) return std::nullopt;
    const Elimination slopes = g.eliminate(g.jacobian(), polisher.scales_);
    const std::size_t corank = box.size() - slopes.rank();
    polisher.block_ = slopes.block();
    if (corank == 1) polisher.curve_ = order_along_curve(g, box, slopes, limits.order, bits);
    if (corank <= 1)
      return corank == 0 || polisher.curve_ ? std::optional(std::move(polisher)) : std::nullopt;
    if (stage == limits.deflations ||
        (stage > 0 && g.program().tape.size() * g.equations() > largest_jacobian))
      return std::nullopt;
    polisher.deflate(slopes, box, numbers);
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
  return step;
}

std::optional<Balls> SystemPolisher::step(long bits) {
  Balls values = f_->values(x_, bits);
  if (std::ranges::all_of(values, &Ball::is_zero) && !curve_) return Balls(x_.size());
  const Elimination slopes = f_->eliminate(f_->jacobian(), scales_, block_ ? &*block_ : nullptr);
  if (slopes.rank() < (block_ ? block_->size() : x_.size())) return std::nullopt;
  std::optional<Balls> step = slopes.cancel(std::move(values));
  if (curve_) step = step_along_curve(*step, bits);
  return step && are_finite(*step) ? step : std::nullopt;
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
    const std::optional<Balls> w = step(precision);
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
    } else if (!is_last && size < -depth_) {
      depth_ = std::max(std::min(-size, bits), wanted / 2);
    } else {
      spare_bits_ += std::max(64.0, spare_bits_);
    }
  }
  return false;
}

}  // namespace multizero::detail
