#include "search/handover.hpp"

#include <algorithm>
#include <cmath>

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
    Conclusion conclusion = sampler_.terrain().conclude(candidate, digits);
    const Root* root = std::get_if<Root>(&conclusion);
    if (root == nullptr || !sampler_.is_known(root->discs().centre, root->discs().inner) ||
        sampler_.is_known(root->discs().centre, Mag()) ||
        digits * bits_per_digit > depth_ + sampler_.terrain().span()) {
      return conclusion;
    }
  }
}

std::optional<Ending> Handover::on_zero(const Ball& x, const Sample* evidence) {
  if (const std::optional<Candidate> candidate = sampler_.terrain().candidate_at(x)) {
    if (auto ending = if_new(conclude_apart(*candidate), evidence)) return ending;
  }
  return on_singular_point(x, evidence);
}

std::optional<Ending> Handover::on_step(const Sample& here, const Ball& step, const Ball& target,
                                        bool converging) {
  const double log_step = step.log2();
  if (converging && log_step < log_retry_) {
    if (const std::optional<Candidate> candidate =
            sampler_.terrain().candidate_ahead(here, step, target)) {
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
        sampler_.terrain().is_singular_at(Ball())) {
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
  Terrain& terrain = sampler_.terrain();
  const Ball ball = x.widened(Mag::from_log2(log_radius), terrain.is_complex());
  return if_new(terrain.conclude_in(ball, limits_.digits), evidence);
}

bool Handover::look_deeper() {
  depth_ *= 3;
  return depth_ < deepest_look();
}

double Handover::deepest_look() const {
  return 3 * static_cast<double>(sampler_.terrain().zero_test_bits());
}

double estimate_multiplicity(const Root& root, const Ball& x, const Ball& w) {
  return ((root.discs().centre - x) / w).to_double();
}

}  // namespace multizero::detail
