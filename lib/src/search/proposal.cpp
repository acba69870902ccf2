#include "search/proposal.hpp"

#include "multizero/methods/newton_anderson.hpp"

namespace multizero::detail {

bool Proposal::is_steady(double last_p) const {
  // On a pure power, or a tight cluster seen from afar, the very first p is whole.
  const bool whole = p > 1.5 && p < 1e6 && std::abs(p - std::round(p)) < 1e-9;
  return whole || std::abs(p - last_p) < p / 20;
}

Proposal propose(const Sample& here, const std::optional<Sample>& other, double accuracy) {
  if (!other) return {here.w};
  const OperatorPrecision precision(accuracy + 32);
  newton_anderson::Stepper<Ball> stepper;
  stepper.displacement(other->x, other->w);
  const Ball step = stepper.displacement(here.x, here.w);
  const Ball p = stepper.multiplicity_estimate().value_or(Ball());
  // Along an exponential tail w is constant but for its last bits, which would make p mere noise.
  const bool constant_w = (here.w - other->w).log2() < here.w.log2() - (steering_bits - 4);
  if (!step.is_finite() || constant_w) return {here.w, infinity, false};
  const double size = p.to_double();
  return {step.midpoint(), size, size > Proposal::least_p && std::abs(p.imag_to_double()) < size};
}

std::optional<Ball> attracting_pole(Sampler& sampler, const Ball& start) {
  constexpr double bits = 200;
  constexpr int most_steps = 40;
  Sample here = sampler.at(start);
  std::optional<Sample> other;
  for (int count = 0; count < most_steps && here.is_regular(); ++count) {
    const Proposal proposal = propose(here, other, bits);
    Sample next = sampler.at(moved(here.x, proposal.step, bits), bits);
    const bool arrived =
        next.kind == Sample::Kind::undefined
            ? sampler.terrain().is_singular_at(next.x) &&
                  sampler.at(moved(here.x, proposal.step * Ball(1.001), bits)).has_value()
            : next.is_regular() && next.w.log2() < next.x.log2() - (bits / 2);
    if (arrived && proposal.p < 0 && (!next.is_regular() || next.log_f > here.log_f)) return next.x;
    other = std::exchange(here, std::move(next));
  }
  return std::nullopt;
}

}  // namespace multizero::detail
