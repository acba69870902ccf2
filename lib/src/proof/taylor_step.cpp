#include "proof/taylor_step.hpp"

#include "formula/variation.hpp"

namespace multizero::detail {

namespace {

std::optional<CauchyBound> bound_from_values(Problem& problem, const Function& g, const Ball& x) {
  if (problem.is_complex() || !x.is_real()) return std::nullopt;
  const Mag radius = wide_radius(x);
  const Variations variations(problem.tape(), problem.values(), g.plan, x, radius.to_double());
  // A bound near the least one may be far too coarse.
  const bool is_useful = variations[problem.whole().node] < infinity &&
                         variations[g.node] > 0x1p50 * Variations::least;
  if (!is_useful) return std::nullopt;
  problem.widen_span_to_values();
  return CauchyBound{radius, Mag::above(variations[g.node])};
}

}  // namespace

Mag wide_radius(const Ball& point) {
  return (point.is_zero() ? Mag::one() : point.upper()).times_power_of_two(-10);
}

void TaylorStep::take(Problem& problem, const Function& g, const Ball& x, const Request& request) {
  node_.reset();
  request_ = request;
  const std::size_t first = request.derivative;
  problem.evaluate(g, x, first + request.terms, request.precision);
  Precision precision = request.precision;
  precision.last_full = 0;
  if (const Series a = problem.series(g); first == 0) {
    solve(a, precision);
  } else {
    ShortVector<Ball, 6> b(std::max(a.size(), first + 1) - first);
    double binomial = 1;
    for (std::size_t j = 0; first + j < a.size(); ++j) {
      b[j].set_product(a[first + j], Ball(binomial), precision.of(j));
      binomial = binomial * static_cast<double>(first + j + 1) / static_cast<double>(j + 1);
    }
    solve({b.data(), b.size()}, precision);
  }
  end_.set_sum(x, step_, precision.bits);
  length_ = step_.upper();
  if (!x.is_exact() || !end_.is_finite()) return;
  bound_ = request.is_last ? bound_from_values(problem, g, x) : std::nullopt;
  node_ = g.node;
}

/// Each round of t = -b_0/(b_1 + b_2 t + ...) takes in one more term, and gains as many bits as x
/// has.
void TaylorStep::solve(Series b, Precision precision) {
  if (b.size() < 2) {
    step_ = Ball::unknown();
    return;
  }
  Ball before;
  Ball sum;
  const Ball* chord = &b[1];
  // A line needs one round, however many terms were asked for.
  const std::size_t rounds = b.size() == 2 ? 1 : request_.terms - 1;
  for (std::size_t round = 1; round <= rounds; ++round) {
    const std::size_t spared = rounds - round;
    if (round > 1) {
      std::swap(before, step_);
      before.drop_radius();
      const std::size_t top = std::min(round, b.size() - 1);
      for (std::size_t j = top; j-- > 1;)
        sum.set_product_plus(j + 1 == top ? b[top] : sum, before, b[j], precision.of(j + spared));
      chord = &sum;
    }
    step_.set_quotient(b[0], *chord, precision.of(1 + spared));
    step_.negate();
  }
  if (request_.derivative > 0) return;
  slope_ = b[1].lower();
  chord_ = chord->upper();
  if (rounds == 1 && request_.terms > 2) before = step_.midpoint();
  sum.set_difference(step_, before, 32);
  lag_ = sum.upper();
}

std::optional<TaylorStep::Evidence> TaylorStep::evidence(const Function& g,
                                                         const Ball& centre) const {
  if (node_ != g.node) return std::nullopt;
  Ball miss;
  miss.set_difference(centre, end_, 32);
  return Evidence(*this, miss.upper());
}

std::optional<CauchyBound> TaylorStep::Evidence::wide_bound() const {
  if (!step_.bound_) return std::nullopt;
  return CauchyBound{difference_below(step_.bound_->radius, step_.length_ + miss_),
                     step_.bound_->variation};
}

bool TaylorStep::Evidence::counts_one_zero(const Discs& discs, const CauchyBound& cauchy) const {
  if (step_.request_.derivative > 0) return false;
  // With d from x to the centre, g(centre) = a_0 + d G(d) for the divided difference G. The last
  // divisor is G(p) but for the remainder of n terms, and G(d) - G(p) is a second divided
  // difference.
  const Mag lag = miss_ + step_.lag_;
  const Mag far = step_.length_ + lag;  // Bounds d and p
  const Mag reach = far + discs.outer;
  const Mag curvature = cauchy.coefficient(2, reach);
  if (!curvature.is_finite() || !reach.is_finite() || !step_.chord_.is_finite()) return false;
  Mag chord_error = curvature * lag;
  if (const std::size_t terms = step_.request_.terms; terms > 2) {
    Mag remainder = cauchy.coefficient(terms, reach);
    for (std::size_t k = 1; k < terms; ++k) remainder *= far;
    chord_error += remainder;
  }
  const Mag value = (step_.chord_ * miss_) + (far * chord_error);
  const Mag slope = difference_below(step_.slope_, (curvature * far).times_power_of_two(1));
  const auto holds_on = [&](const Mag& r) {
    return value + (curvature * r * r) < product_below(slope, r);
  };
  return holds_on(discs.inner) && holds_on(discs.outer);
}

}  // namespace multizero::detail
