#include "search/hardware_search.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/limits.hpp"
#include "multizero/methods/newton_anderson.hpp"
#include "search/hardware_function.hpp"

namespace multizero::detail {

namespace {

struct Landing {
  HardwarePoint from;
  double step = 0;

  /// Near a zero of order q, g'/g is q over the distance.
  [[nodiscard]] double order() const { return -step * from.pull; }
  [[nodiscard]] double misfit() const { return std::abs(order() - std::round(order())); }
  [[nodiscard]] bool is_plausible() const {
    return order() > 0.5 && order() < limits::multiplied_out_multiplicity && misfit() < 0.15;
  }
};

HardwareResult result_of(HardwareFunction& f, const Landing& landing, const HardwarePoint& clean,
                         bool converged) {
  const double landed = landing.from.x + landing.step;
  const auto order = static_cast<std::size_t>(std::lround(landing.order()));
  const double log_x = std::log2(std::abs(landed));
  const double log_step = std::log2(std::abs(landing.step));
  const double accuracy = converged && order == 1 ? HardwareFunction::double_bits
                                                  : std::clamp(log_x - log_step + 2, 0.0, 40.0);
  const Sharpened sharp =
      f.sharpened({landed, accuracy}, std::abs(landing.step), landing.from.factor, order);
  return {{Ball::sum_of(sharp.x.high, sharp.x.low), landing.from.factor, order,
           std::max(log_step, log_x - 40), sharp.accuracy},
          (sharp.x - clean.x).high / clean.w};
}

}  // namespace

std::optional<HardwareResult> search_in_hardware(Problem& problem, const Ball& start) {
  if (problem.is_complex() || problem.factors().empty()) return std::nullopt;
  if (!start.is_zero() && std::abs(start.log2()) > 1000) return std::nullopt;
  HardwareFunction f(problem);
  if (!f.usable()) return std::nullopt;
  HardwarePoint here = f.at(start.to_double());
  // A start this close to a root may differ from it only in digits that a double lacks.
  if (!here.is_regular() || std::abs(here.w) < 0x1p-40 * std::abs(here.x)) return std::nullopt;
  // Where w changes this fast, the first step could pass many roots.
  if (!(std::abs(f.at(here.x + (here.w / 16)).w - here.w) < std::abs(here.w) / 4)) {
    return std::nullopt;
  }
  double largest_p = 0;
  for (const Factor& factor : problem.factors()) largest_p += 12 * std::abs(factor.exponent);

  newton_anderson::Stepper<double> stepper;
  std::optional<Landing> best;
  double last_step = 0;
  const double x0 = here.x;
  HardwarePoint clean = here;  // The last iterate whose Newton step is well above rounding.
  for (int count = 0; count < 40; ++count) {
    const Landing landing{here, stepper.displacement(here.x, here.w)};
    const double p = stepper.multiplicity_estimate().value_or(1);
    if (std::isnan(p) || p <= 0.01 || p >= largest_p) break;
    const bool settled = std::abs(landing.step) < std::abs(last_step) / 4 && landing.is_plausible();
    // Multiplied out, a multiple root drowns in rounding early: keep the last clean estimate.
    if (best && best->order() > 1.5 && (!settled || landing.misfit() >= best->misfit())) break;
    problem.count_iteration();
    if (std::abs(here.w) > 0x1p-32 * std::max(std::abs(here.x), std::abs(x0))) clean = here;
    if (settled) {
      best = landing;
      const double size = std::abs(here.x + landing.step);
      const bool converged = std::abs(landing.step * last_step) < 0x1p-52 * size * size;
      if (converged || size < 0x1p-20 * std::abs(landing.step)) {
        return result_of(f, landing, clean, converged);
      }
    }
    const HardwarePoint next = f.at(here.x + landing.step);
    if (next.log_f == -infinity && landing.is_plausible()) best = landing;
    if (!next.is_regular() || next.log_f >= here.log_f) break;
    if (!settled && std::abs(landing.step) > 8 * std::abs(last_step) && count > 1) break;
    last_step = landing.step;
    here = next;
  }
  return best ? std::optional(result_of(f, *best, clean, false)) : std::nullopt;
}

std::optional<Candidate> as_simple_zero(const Candidate& candidate, const Problem& original,
                                        Problem& split) {
  HardwareFunction f(split);
  if (!f.usable()) return std::nullopt;
  const std::size_t factor = f.at(candidate.x.to_double()).factor;
  const double multiplicity =
      original.factors()[candidate.factor].exponent * static_cast<double>(candidate.order);
  if (split.factors()[factor].exponent != multiplicity) return std::nullopt;
  return Candidate{candidate.x, factor, 1, candidate.log_reach, candidate.accuracy};
}

}  // namespace multizero::detail
