#include "search/formula_terrain.hpp"

#include <algorithm>
#include <cmath>

#include "multizero/core/limits.hpp"
#include "proof/depth.hpp"
#include "search/sampler.hpp"

namespace multizero::detail {

std::vector<const Factor*> FormulaTerrain::parts() const {
  std::vector<const Factor*> parts;
  if (problem_.factors().size() < 2) return parts;
  for (const Factor& factor : problem_.factors()) {
    if (factor.exponent > 0 && problem_.tape()[factor.node].op != Op::exp) parts.push_back(&factor);
  }
  return parts;
}

std::optional<long> FormulaTerrain::deep_look_bits(const Ball& x, const Factor* part) {
  const Function& g = part != nullptr ? *part : problem_.whole();
  problem_.evaluate(g, x, 1, {bits_for(x)});
  const double span = span_at(problem_, g, x);
  if (!can_look_through(problem_, span)) return std::nullopt;
  return problem_.zero_test_bits(span);
}

Terrain::Reading FormulaTerrain::read(const Ball& x, long bits, const Factor* part) {
  const Function& f = problem_.whole();
  problem_.evaluate(f, x, 2, {bits});
  const Function& wanted = part != nullptr ? *part : f;
  return {problem_.coefficient(wanted, 0), problem_.coefficient(wanted, 1),
          problem_.values().defect(f.node) == Defect::undefined, problem_.values().left_range()};
}

bool FormulaTerrain::is_singular_at(const Ball& x) {
  return !is_analytic_on(problem_, problem_.whole(), x);
}

/// Near a zero of order q of a factor g, g'/g is q over the distance to it.
std::optional<Candidate> FormulaTerrain::candidate_ahead(const Sample& here, const Ball& step,
                                                         const Ball& target) {
  // How far that quotient may be from a whole number. Any further, and polishing would fail.
  constexpr double misfit = 0.01;
  const std::vector<Factor>& factors = problem_.factors();
  problem_.evaluate(problem_.whole(), here.x, 2, {here.bits});
  std::size_t lead = 0;
  double order = 0;
  for (std::size_t k = 0; k < factors.size(); ++k) {
    const Ball share =
        -step * problem_.coefficient(factors[k], 1) / problem_.coefficient(factors[k], 0);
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

}  // namespace multizero::detail
