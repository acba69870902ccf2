#include "search/handover.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/limits.hpp"

namespace multizero::detail {

Handover::Handover(Sampler& sampler, const WalkLimits& limits)
    : sampler_(sampler), limits_(limits), depth_((2 * target_bits(limits.digits)) + 256) {}

std::optional<Ending> Handover::if_new(Conclusion conclusion, const Sample* evidence) {
  if (Root* root = std::get_if<Root>(&conclusion)) {
    if (sampler_.is_known(root->discs().centre, root->discs().inner)) return std::nullopt;
    if (evidence != nullptr) {
      root->multiplicity_estimate = estimate_multiplicity(*root, evidence->x, evidence->w);
    }
    return std::move(*root);
  }
  if (Failure* failure = std::get_if<Failure>(&conclusion)) {
    if (!failure->is_tentative) return std::move(*failure);
    last_word_ = failure->status;
    return std::nullopt;
  }
  Cluster* cluster = std::get_if<Cluster>(&conclusion);
  if (cluster == nullptr || cluster->log_spread >= limits_.log_known_spread - 2)
    return std::nullopt;
  return std::move(*cluster);
}

/// A disc that would swallow a known root is narrowed with more digits.
Conclusion Handover::conclude_apart(const Candidate& candidate) {
  for (int digits = limits_.digits;; digits = (2 * digits) + 4) {
    Conclusion conclusion = conclude(sampler_.problem(), candidate, digits);
    const Root* root = std::get_if<Root>(&conclusion);
    if (root == nullptr || !sampler_.is_known(root->discs().centre, root->discs().inner) ||
        sampler_.is_known(root->discs().centre, Mag()) ||
        digits * bits_per_digit > depth_ + sampler_.problem().span()) {
      return conclusion;
    }
  }
}

/// Near a zero of order q of a factor g, g'/g is q over the distance to it.
std::optional<Candidate> Handover::candidate_for(const Sample& here, const Ball& step,
                                                 const Ball& target) {
  // How far that quotient may be from a whole number. Any further, and polishing would fail.
  constexpr double misfit = 0.01;
  Problem& problem = sampler_.problem();
  const std::vector<Factor>& factors = problem.factors();
  problem.evaluate(problem.whole(), here.x, 2, {here.bits});
  std::size_t lead = 0;
  double order = 0;
  for (std::size_t k = 0; k < factors.size(); ++k) {
    const Ball share =
        -step * problem.coefficient(factors[k], 1) / problem.coefficient(factors[k], 0);
    if (factors[k].exponent > 0 && share.is_finite() && share.to_double() > order &&
        std::abs(share.imag_to_double()) < 2 * misfit) {
      order = share.to_double();
      lead = k;
    }
  }
  const double whole = std::round(order);
  if (whole < 1 || whole > limits::multiplied_out_multiplicity ||
      std::abs(order - whole) > misfit) {
    return std::nullopt;
  }
  const double log_step = step.log2();
  const double accuracy = std::max(target.log2() - log_step + 2, 0.0);
  return Candidate{target, lead, static_cast<std::size_t>(whole), log_step, accuracy};
}

std::optional<Ending> Handover::on_zero(const Ball& x, const Sample* evidence) {
  if (const std::optional<Candidate> candidate = candidate_at(sampler_.problem(), x)) {
    if (auto ending = if_new(conclude_apart(*candidate), evidence)) return ending;
  }
  return on_singular_point(x, evidence);
}

std::optional<Ending> Handover::on_step(const Sample& here, const Ball& step, const Ball& target,
                                        bool converging) {
  const double log_step = step.log2();
  if (converging && log_step < log_retry_) {
    if (const std::optional<Candidate> candidate = candidate_for(here, step, target)) {
      if (auto ending = if_new(conclude_apart(*candidate), &here)) return ending;
      log_retry_ = log_step - 4 - std::max(here.x.log2() - log_step, 0.0) / 2;
    }
  }
  // Towards the origin, x gains no significant digits however long the walk.
  if (target.log2() < log_step - 3 && log_step < log_origin_retry_) {
    log_origin_retry_ = log_step - 4 + std::min(log_step, 0.0);
    if (auto ending = look_around(Ball(), log_step + 1, &here)) {
      jumped_to_origin_ = true;
      return ending;
    }
    // Where f cancels, each further step towards it would take several times the precision.
    if (static_cast<double>(here.bits) > deepest_look() + depth_ &&
        !is_analytic_on(sampler_.problem(), sampler_.problem().whole(), Ball())) {
      return Failure{last_word_, Ball()};
    }
  }
  if (log_step > here.x.log2() - depth_) return std::nullopt;
  if (auto ending = on_singular_point(target, &here)) return ending;
  if (look_deeper()) return std::nullopt;
  return Failure{last_word_, here.x};
}

std::optional<Ending> Handover::on_singular_point(const Ball& x, const Sample* evidence) {
  constexpr double margin = 16;  // For a last step that was not quite as good as it was short
  return look_around(x, (x.is_zero() ? 0 : x.log2()) - depth_ + margin, evidence);
}

std::optional<Ending> Handover::look_around(const Ball& x, double log_radius,
                                            const Sample* evidence) {
  Problem& problem = sampler_.problem();
  const Ball ball = x.widened(Mag::from_log2(log_radius), problem.is_complex());
  return if_new(conclude_in(problem, ball, limits_.digits), evidence);
}

bool Handover::look_deeper() {
  depth_ *= 3;
  return depth_ < deepest_look();
}

double Handover::deepest_look() const {
  return 3 * static_cast<double>(sampler_.problem().zero_test_bits());
}

double estimate_multiplicity(const Root& root, const Ball& x, const Ball& w) {
  return ((root.discs().centre - x) / w).to_double();
}

}  // namespace multizero::detail
