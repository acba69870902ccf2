#include "search/system_continuum.hpp"

#include <algorithm>
#include <set>

namespace multizero::detail {

namespace {

/// The solution on the slices must lie within 2^this times the distance of the slices.
constexpr double log_slice_leash = 8;

bool vanishes_deeply(SystemEvaluator& g, SystemPolisher polisher, double bits) {
  return polisher.refine(bits) &&
         may_vanish(g.values(blurred(polisher.x(), bits, g.is_complex()), whole_bits(bits))) &&
         g.is_analytic();
}

bool finds_zero_on_slices(SystemEvaluator& g, const Balls& start, const Balls& centre, double span,
                          double bits, GenericNumbers& numbers) {
  constexpr int most_steps = 120;
  constexpr double deepest = 50;
  SystemWalk walk(g, start, centre, SystemWalk::Manner::guarded, span);
  const LogScales first_scales = walk.approach().scales;
  double due = 12;
  for (int step = 0; step < most_steps && due < 2 * deepest && walk.advance(); ++step) {
    if (walk.depth() < due && !walk.has_landed()) continue;
    due = 2 * walk.depth();
    const Approach approach = walk.approach();
    if (log_norm(combined(approach.x, Ball(-1), centre, 64), first_scales) > log_slice_leash) break;
    std::optional<SystemPolisher> polisher =
        SystemPolisher::singular(g, approach, {3, 12}, numbers);
    if (polisher && vanishes_deeply(g, std::move(*polisher), bits)) return true;
  }
  return false;
}

}  // namespace

std::optional<Elimination> slopes_on(SystemEvaluator& f, const Approach& approach) {
  f.values(approach.box, whole_bits(96 + (3 * approach.depth) + approach.spare_bits));
  if (!f.is_analytic()) return std::nullopt;
  return f.eliminate(f.jacobian(), approach.scales);
}

bool is_near_continuum(SystemProblem& problem, SystemEvaluator& f, const Approach& approach,
                       GenericNumbers& numbers) {
  const std::optional<Elimination> slopes = slopes_on(f, approach);
  if (!slopes || slopes->rank() == f.unknowns()) return false;
  const std::size_t corank = f.unknowns() - slopes->rank();
  // The slices must pass outside the box, yet so near that it is this point which they speak of.
  const double shift = 4 - (0.75 * approach.depth);
  const std::optional<double> bits = problem.deep_bits(problem.span_on(approach.box) - shift);
  if (!bits) return false;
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
      if (finds_zero_on_slices(g, start, approach.x, problem.span(), *bits, numbers)) return true;
    }
  }
  return false;
}

}  // namespace multizero::detail
