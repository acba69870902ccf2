#include "search/system_continuum.hpp"

#include <algorithm>
#include <set>

namespace multizero::detail {

namespace {

/// The solution on the slices must lie within 2^this times the distance of the slices.
constexpr double log_slice_leash = 8;

/// At the distance 2^shift from an isolated root, the equations are about a power of that.
bool vanishes_deeply(SystemProblem& problem, SystemEvaluator& g, SystemPolisher polisher,
                     double shift) {
  const auto vanishes_at = [&](double bits) {
    return polisher.refine(bits) &&
           may_vanish(g.values(blurred(polisher.x(), bits, g.is_complex()), whole_bits(bits))) &&
           g.is_analytic();
  };
  const double first_bits = 256 - (4 * shift);
  if (!vanishes_at(first_bits)) return false;
  const std::optional<double> bits = problem.deep_bits(
      problem.span_on(blurred(polisher.x(), first_bits, g.is_complex())) - (8 * shift));
  return bits && vanishes_at(*bits);
}

bool finds_zero_on_slices(SystemProblem& problem, SystemEvaluator& g, const Balls& start,
                          const Neighbourhood& place, double shift, GenericNumbers& numbers) {
  constexpr int most_steps = 120;
  constexpr double deepest = 50;
  SystemWalk walk(g, start, place, SystemWalk::Manner::guarded, problem.span());
  double due = 12;
  for (int step = 0; step < most_steps && due < 2 * deepest && (step == 0 || walk.advance());
       ++step) {
    if (walk.depth() < due && !walk.has_landed()) continue;
    due = 2 * walk.depth();
    const Approach approach = walk.approach();
    if (log_norm(combined(approach.x, Ball(-1), place.origin, 64), place.variables) >
        log_slice_leash)
      break;
    std::optional<SystemPolisher> polisher =
        SystemPolisher::singular(g, approach, {3, 12}, numbers);
    if (polisher && vanishes_deeply(problem, g, std::move(*polisher), shift)) return true;
  }
  return false;
}

}  // namespace

std::optional<Elimination> slopes_on(SystemEvaluator& f, const Approach& approach) {
  f.values(approach.box, approach.bits());
  if (!f.is_analytic()) return std::nullopt;
  return f.eliminate(f.jacobian(), approach.scales);
}

bool is_near_continuum(SystemProblem& problem, SystemEvaluator& f, const Approach& approach,
                       GenericNumbers& numbers) {
  const std::optional<Elimination> slopes = slopes_on(f, approach);
  if (!slopes || slopes->rank() == f.unknowns()) return false;
  const std::size_t corank = f.unknowns() - slopes->rank();
  // The slices must pass outside the box, yet so near that it is this point which they speak of.
  const double shift = std::max(4 - (0.75 * approach.depth), -48.0);
  const Neighbourhood place = approach.zoomed(approach.x, shift);
  LogScales inverse_scales = approach.scales;
  for (double& scale : inverse_scales) scale = -scale;

  for (const bool complex : std::set{f.is_complex(), true}) {
    for (const std::size_t dimension : std::set<std::size_t>{1, 2, 3, 4, corank}) {
      if (dimension > corank) break;
      const Balls offset = numbers.at_scales(approach.scales, shift, complex);
      const Balls start = combined(approach.x, Ball(1), offset, exact_bits);
      std::vector<Balls> normals(dimension);
      for (Balls& normal : normals) normal = numbers.at_scales(inverse_scales, 0);
      SystemEvaluator g(sliced(f.program(), start, normals), f.unknowns(), complex, f.effort());
      if (finds_zero_on_slices(problem, g, start, place, shift, numbers)) return true;
    }
  }
  return false;
}

}  // namespace multizero::detail
