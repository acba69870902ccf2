#include "proof/exclusion.hpp"

#include <algorithm>

#include "functions/moduli.hpp"
#include "proof/vicinity.hpp"

namespace multizero::detail {

namespace {

/// Whether one term outweighs the others all over the piece, on which g has just been evaluated.
bool modulus_excludes_zero(const Problem& problem, const Function& g, const Ball& piece) {
  const Tape& tape = problem.tape();
  const BallEvaluator& values = problem.values();
  std::vector<Modulus> moduli(g.node + 1);
  for (const NodeId id : tape.reachable({&g.node, 1})) {
    const Node& node = tape[id];
    Modulus& modulus = moduli[id];
    if (node.varies && node.is_leaf()) {
      modulus = Modulus::of(piece);
    } else if (node.varies) {
      // The operand of a function is always evaluated, but not the terms of Horner's rule.
      modulus = node.is_function() ? modulus_of_function(node.op, values.coefficient(node.a, 0))
                                   : modulus_of_operation(node, moduli[node.a], moduli[node.b]);
    }
    if (!node.varies || std::ranges::binary_search(g.plan, id))
      modulus.narrow_to(Modulus::of(values.coefficient(id, 0)));
  }
  return !moduli[g.node].least.is_zero();
}

bool ball_excludes_zero(Problem& problem, const Function& g, const Ball& piece) {
  problem.evaluate(g, piece, 1, {bits_for(piece)});
  if (problem.coefficient(g, 0).excludes_zero()) return true;
  return problem.is_complex() && problem.values().defect(g.node) == Defect::none &&
         modulus_excludes_zero(problem, g, piece);
}

}  // namespace

Exclusion::Exclusion(const Problem& problem, const RootSet& roots,
                     const std::vector<NodeId>& numerators)
    : roots_(roots) {
  for (const Factor& factor : problem.factors())
    numerators_.push_back(problem.function(numerators[factor.node]));
}

/// Near a multiplied-out multiple root only a Taylor form succeeds.
bool Exclusion::series_excludes_zero(Problem& problem, const Function& g, const Ball& piece) const {
  const Discs discs{piece.midpoint(), piece.radius(), piece.radius()};
  const CountRequest request{.terms = roots_.highest_order() + 3,
                             .bits = static_cast<double>(bits_for(piece)),
                             .expected = 0,
                             .part = &piece};
  return count_zeros(problem, g, discs, request).zeros.has_value();
}

/// The cheapest tests come first. Beside a pole, the numerator is still smooth.
bool Exclusion::has_no_new_zero(Problem& problem, std::size_t factor, const Ball& piece) const {
  const Function& g = problem.factors()[factor];
  const Function& numerator = numerators_[factor];
  const auto is_smooth = [&](const Function& h) {
    return problem.values().defect(h.node) == Defect::none;
  };
  if (roots_.accounts_for(factor, piece) || ball_excludes_zero(problem, g, piece)) return true;
  const bool smooth = is_smooth(g);
  bool has_smooth_numerator = false;
  if (numerator.node != g.node) {
    if (ball_excludes_zero(problem, numerator, piece)) return true;
    has_smooth_numerator = is_smooth(numerator);
  }
  if (smooth && series_excludes_zero(problem, g, piece)) return true;
  if (has_smooth_numerator && series_excludes_zero(problem, numerator, piece)) return true;
  if (problem.is_complex()) return false;
  const Image image = image_of(problem, g, piece, bits_for(piece));
  return image.domain == Domain::none || image.values.excludes_zero();
}

Screening Exclusion::screen(Problem& problem, const Ball& piece) const {
  const std::vector<Factor>& factors = problem.factors();
  problem.evaluate(problem.whole(), piece, 1, {bits_for(piece)});
  const Defect defect = problem.values().defect(problem.whole().node);
  Screening found{defect == Defect::none};
  // Where f has a value, it vanishes only with a factor whose exponent is positive.
  for (std::size_t k = 0; k < factors.size() && defect != Defect::undefined; ++k) {
    const Node& node = problem.tape()[factors[k].node];
    const bool never_zero =
        (node.is_function() && node.p == 0 && descriptor_of(node).is_never_zero) ||
        problem.coefficient(factors[k], 0).excludes_zero();
    if (factors[k].exponent > 0 && !never_zero) found.doubtful.push_back(k);
  }
  const auto is_settled = [&](std::size_t k) { return has_no_new_zero(problem, k, piece); };
  if (!found.is_smooth) {
    std::erase_if(found.doubtful, is_settled);
  } else if (std::ranges::all_of(found.doubtful, is_settled)) {
    found.doubtful.clear();
  }
  return found;
}

std::vector<std::size_t> Exclusion::doubtful_factors(Problem& problem, const Ball& piece) const {
  std::vector<std::size_t> doubtful = screen(problem, piece).doubtful;
  std::erase_if(doubtful, [&](std::size_t k) { return has_no_new_zero(problem, k, piece); });
  return doubtful;
}

}  // namespace multizero::detail
