#include "proof/derivative_holes.hpp"

#include <algorithm>

#include "functions/function_series.hpp"
#include "proof/vicinity.hpp"

namespace multizero::detail {
namespace {

using Differentiated = TapeNotes::Differentiated;

/// Whether the node may have a value, on the last evaluation's ball, at a point where it is not
/// analytic. Elsewhere the rules give the derivative wherever there is one.
bool may_have_kink(const Problem& problem, NodeId id) {
  const Node& node = problem.tape()[id];
  const BallEvaluator& values = problem.values();
  // The rule for a power lowers its exponent, even one that turns out to be whole.
  if (node.op == Op::power && !values.coefficient(node.a, 0).excludes_zero()) return true;
  // An integrand such as sin(t)/t is taken by its limit, but Leibniz's rule only copies it.
  if (node.op == Op::integral) return true;
  if (values.defect(id) != Defect::singular) return false;
  if (!node.is_function()) return node.op == Op::power || node.op == Op::select;
  const PerOperand<Ball> arguments =
      node.map_operands([&](NodeId operand) { return values.coefficient(operand, 0); });
  const Site site{arguments[0],
                  Series(arguments).subspan(1, descriptor_of(node).spelling.arity() - 1),
                  problem.is_complex() ? Setting::complex : Setting::real, 64};
  const Singularities found = singularities_of(node, site);
  const auto ends_in_value = [](const std::optional<Cut>& cut) {
    return cut && cut->at_end != AtPoint::no_value;
  };
  return ends_in_value(found.leftwards) || ends_in_value(found.rightwards) ||
         (found.has_imaginary_cuts && problem.is_complex()) || found.is_nowhere_analytic ||
         found.of_parameters != Defect::none ||
         (found.poles && found.poles->at_each != AtPoint::no_value);
}

bool may_leave_hole(Problem& problem, const Differentiated& source, const Ball& piece) {
  const Function u = problem.function(source.node);
  problem.evaluate(u, piece, 1, {bits_for(piece)});
  const Defect defect = problem.values().defect(u.node);
  if (source.is_in_integrand) return defect != Defect::none;
  return defect != Defect::undefined &&
         std::ranges::any_of(u.plan, [&](NodeId id) { return may_have_kink(problem, id); });
}

/// The anchor must be the only hole. By the mean value theorem, a derivative at a point is a limit
/// of its values on each side, so f is not 0 there if it stays away from 0 on both.
bool is_harmless_hole(Problem& problem, Anchor& anchor, const Ball& piece,
                      const std::vector<Differentiated>& sources) {
  ExactValues exact = evaluate_exactly(problem, anchor);
  const Function& f = problem.whole();
  Vicinity whole_piece(problem, anchor, exact, (piece - anchor.where).upper());
  Vicinity close_by(problem, anchor, exact, Mag::from_log2(log_asymptotic_reach));
  return std::ranges::all_of(std::array{1, -1}, [&](int direction) {
    if (whole_piece.side(f, direction).domain == Domain::all)
      return exact[f.node].exists() || close_by.side(f, direction).stays_away_from_zero();
    // Where an expression has no value, it has no derivative.
    return std::ranges::all_of(sources, [&](const Differentiated& source) {
      return !source.is_in_integrand &&
             whole_piece.side(problem.function(source.node), direction).domain == Domain::none;
    });
  });
}

}  // namespace

bool has_no_root_in_derivative_holes(Problem& problem, const Ball& piece) {
  std::vector<Differentiated> sources = problem.tape().notes().differentiated;
  std::erase_if(sources, [&](const Differentiated& source) {
    return !may_leave_hole(problem, source, piece);
  });
  if (sources.empty()) return true;
  const Function& f = problem.whole();
  if (problem.is_complex()) {
    problem.evaluate(f, piece, 1, {bits_for(piece)});
    return problem.coefficient(f, 0).is_finite();
  }
  if (image_of(problem, f, piece, bits_for(piece)).domain == Domain::all) return true;
  std::vector<Anchor> anchors = singular_points(problem, piece);
  return std::ranges::any_of(
      anchors, [&](Anchor& anchor) { return is_harmless_hole(problem, anchor, piece, sources); });
}

}  // namespace multizero::detail
