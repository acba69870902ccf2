#include "proof/pellet.hpp"

#include <algorithm>

#include "multizero/core/limits.hpp"

namespace multizero::detail {

namespace {

constexpr auto most_terms = static_cast<std::size_t>(limits::multiplied_out_multiplicity) + 24;

/// Which term is the largest on a circle, and whether rounding leaves that in doubt.
struct Survey {
  std::size_t largest = 0;
  bool blurred = false;
};

Survey survey(const std::vector<Ball>& coefficients, const Mag& r) {
  Survey result;
  Mag power = Mag::one();
  Mag top;
  Mag noise;
  for (std::size_t j = 0; j < coefficients.size(); ++j) {
    if (Mag term = coefficients[j].lower() * power; top < term) {
      top = std::move(term);
      result.largest = j;
    }
    noise += coefficients[j].radius() * power;
    power *= r;
  }
  result.blurred = !(noise.times_power_of_two(6) < top);
  return result;
}

bool holds_on_both(const TaylorModel& model, std::size_t count, const Discs& discs) {
  return dominates(model, count, discs.inner) && dominates(model, count, discs.outer);
}

/// The bits between the size of the centre and that of the inner disc.
double depth_of(const Discs& discs) {
  return std::max((discs.centre.is_zero() ? 0 : discs.centre.log2()) - discs.inner.log2(), 0.0);
}

/// Takes the coefficients at the centre, with more precision and terms until the largest is clear.
std::optional<Survey> expand(Problem& problem, const Function& g, const Discs& discs,
                             std::size_t terms, std::optional<std::size_t> expected, double& bits,
                             TaylorModel& model) {
  // A later term than the expected one could only make the test fail.
  const bool may_need_terms = !expected || *expected >= terms;
  const double depth = depth_of(discs);
  // Coefficient j meets r^j, so it needs that many fewer bits. That holds on the first try, when
  // the caller's guess of the count has set the precision.
  double drop = bits >= depth * static_cast<double>(terms - 1) ? depth : 0;
  for (;; drop = 0) {
    problem.evaluate(g, discs.centre, terms, {whole_bits(bits), static_cast<long>(drop)});
    model.coefficients.resize(terms);
    for (std::size_t j = 0; j < terms; ++j) model.coefficients[j] = problem.coefficient(g, j);
    const Survey found = survey(model.coefficients, discs.inner);
    if (!found.blurred) return found;
    const bool finite = std::ranges::all_of(model.coefficients, &Ball::is_finite);
    if (!finite && bits > (2 * depth) + problem.span() + 256) return std::nullopt;
    if (may_need_terms && finite &&
        std::ranges::none_of(model.coefficients, &Ball::excludes_zero) &&
        bits >= std::min(depth * static_cast<double>(terms - 1), 1024.0)) {
      if (terms >= most_terms) return std::nullopt;
      terms = std::min(2 * terms, most_terms);
      if (std::ranges::all_of(model.coefficients, &Ball::is_zero)) continue;
    }
    const double enough =
        static_cast<double>(problem.zero_test_bits()) + (depth * static_cast<double>(terms));
    if (bits >= enough) return std::nullopt;
    bits = std::min(2 * bits, enough);
  }
}

}  // namespace

bool dominates(const TaylorModel& model, std::size_t count, const Mag& r) {
  // Every rounding is against success: the other terms up, the leading one down.
  Mag others = model.remainder;
  for (std::size_t j = model.coefficients.size(); j-- > 0;) {
    others *= r;
    if (j != count) others += model.coefficients[j].upper();
  }
  return others < product_below(power_below(r, count), model.coefficients[count].lower());
}

Mag CauchyBound::coefficient(std::size_t n, const Mag& reach) const {
  const Mag margin = difference_below(radius, reach);
  return margin.is_zero() ? Mag::unbounded() : variation / power_below(margin, n);
}

bool is_analytic_on(Problem& problem, const Function& g, const Ball& ball, std::size_t terms) {
  const double width = ball.radius().log2();
  const double enough = std::max(ball.log2(), 0.0) - width + problem.span() + 64;
  for (double bits = 64;; bits = std::min(4 * bits, enough)) {
    problem.evaluate(g, ball, terms, {whole_bits(bits)});
    if (problem.values().defect(g.node) == Defect::none &&
        problem.coefficient(g, terms - 1).is_finite()) {
      return true;
    }
    if (bits >= enough || ball.is_exact()) return false;
  }
}

Count count_zeros(Problem& problem, const Function& g, const Discs& discs,
                  const CountRequest& request) {
  Count count;
  TaylorModel& model = count.model;
  std::size_t terms = request.terms;
  double bits = request.bits;
  Mag last_remainder = Mag::unbounded();
  for (int round = 0; round < 5 && terms <= most_terms; ++round, terms *= 2) {
    const std::optional<Survey> found =
        expand(problem, g, discs, terms, request.expected, bits, model);
    if (!found || found->largest != request.expected.value_or(found->largest)) break;
    terms = model.coefficients.size();
    const auto holds_with = [&](Mag remainder) {
      model.remainder = std::move(remainder);
      if (holds_on_both(model, found->largest, discs)) count.zeros = found->largest;
      return count.zeros.has_value();
    };
    if (request.cauchy != nullptr && holds_with(request.cauchy->coefficient(terms, discs.outer))) {
      break;
    }
    // Without any remainder the test must pass, or more terms will not help. The exception is a
    // last term that leads the outer disc only because the next ones are missing.
    model.remainder = Mag();
    const bool hopeful = holds_on_both(model, found->largest, discs);
    if (!hopeful && (request.expected || found->largest + 1 < terms || round > 0)) break;
    if (!hopeful) continue;
    const Ball region = request.part != nullptr ? *request.part : discs.centre.widened(discs.outer);
    if (!is_analytic_on(problem, g, region, terms + 1)) break;
    if (holds_with(problem.coefficient(g, terms).upper())) break;
    // Where more terms have left more over, still more will not help.
    Mag remainder = model.remainder * power_below(discs.outer, terms);
    if (problem.is_costly() && last_remainder < remainder) break;
    last_remainder = std::move(remainder);
  }
  return count;
}

std::optional<std::size_t> vanishing_order(Problem& problem, const Function& g, const Ball& x) {
  long bits = 128;
  std::size_t terms = 4;
  for (;;) {
    problem.evaluate(g, x, terms, {bits});
    const bool last_resort = bits >= problem.zero_test_bits();
    std::size_t order = 0;
    for (; order < terms; ++order) {
      const Ball& coefficient = problem.coefficient(g, order);
      if (coefficient.excludes_zero()) return order;
      if (!coefficient.is_finite() && last_resort) return std::nullopt;
      if (!coefficient.is_zero() && !last_resort) break;
    }
    if (order < terms) {
      bits = problem.zero_test_bits();
    } else if (terms >= most_terms) {
      return std::nullopt;
    } else {
      terms *= 4;
      if (terms >= most_terms - 24) terms = most_terms;
    }
  }
}

}  // namespace multizero::detail
