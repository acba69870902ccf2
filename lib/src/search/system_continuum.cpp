#include "search/system_continuum.hpp"

#include <algorithm>
#include <set>

namespace multizero::detail {

namespace {

/// The solution on the slices must lie within 2^this times the distance of the slices.
constexpr double log_slice_leash = 8;

/// At the distance 2^shift from an isolated root, the equations are about a power of that.
bool vanishes_deeply(SystemProblem& problem, SystemEvaluator& g, SystemPolisher& polisher,
                     double shift) {
  const auto vanishes_at = [&](double bits) {
    return polisher.refine(bits) &&
           may_vanish(g.values(blurred(polisher.x(), bits, g.is_complex()), whole_bits(bits))) &&
           g.is_analytic();
  };
  const double first_bits = 256 - (4 * shift);
  if (!vanishes_at(first_bits)) return false;
  const std::optional<double> bits = problem.deep_bits(
      problem.span_on(blurred(polisher.x(), first_bits, g.is_complex()), first_bits) - (8 * shift));
  return bits && vanishes_at(*bits);
}

std::optional<Balls> zero_on_slices(SystemProblem& problem, SystemEvaluator& g, const Balls& start,
                                    const Neighbourhood& place, double shift,
                                    GenericNumbers& numbers) {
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
    if (polisher && vanishes_deeply(problem, g, *polisher, shift)) return polisher->x();
  }
  return std::nullopt;
}

}  // namespace

std::optional<Elimination> slopes_on(SystemEvaluator& f, const Approach& approach) {
  f.values(approach.box, approach.bits());
  if (!f.is_analytic()) return std::nullopt;
  return f.eliminate(f.jacobian(), approach.scales);
}

std::optional<Balls> find_continuum(SystemProblem& problem, SystemEvaluator& f,
                                    const Approach& approach, GenericNumbers& numbers) {
  const std::optional<Elimination> slopes = slopes_on(f, approach);
  if (!slopes || slopes->rank() == f.unknowns()) return std::nullopt;
  const std::size_t corank = f.unknowns() - slopes->rank();
  // The slices must pass outside the box, yet so near that it is this point which they speak of.
  const double shift = std::max(4 - (0.75 * approach.depth), -48.0);
  const Neighbourhood place = approach.zoomed(approach.x, shift);
  LogScales inverse_scales = approach.scales;
  for (double& scale : inverse_scales) scale = -scale;

  // Around a singular point of the continuum, a walk on the slices can be led astray.
  for (std::size_t tries = 0; tries < (corank == 1 ? 2 : 6); ++tries) {
    const bool complex = f.is_complex() || tries % 2 == 1;
    for (const std::size_t dimension : std::set<std::size_t>{1, 2, 3, 4, corank}) {
      if (dimension > corank) break;
      const auto beside = [&](const Balls& x, bool is_complex) {
        return midpoints(combined(x, Ball(1), numbers.at_scales(approach.scales, shift, is_complex),
                                  approach.bits()));
      };
      const Balls foot = beside(approach.x, f.is_complex());
      std::vector<Balls> normals(dimension);
      for (Balls& normal : normals) normal = numbers.at_scales(inverse_scales, 0);
      SystemEvaluator g(sliced(f.program(), foot, normals), f.unknowns(), f.is_complex(),
                        f.effort());
      if (complex) g.leave_real_space();
      std::optional<Balls> zero =
          zero_on_slices(problem, g, complex ? beside(foot, true) : foot, place, shift, numbers);
      if (zero) return zero;
    }
  }
  return std::nullopt;
}

}  // namespace multizero::detail
