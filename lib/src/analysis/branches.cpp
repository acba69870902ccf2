#include "analysis/branches.hpp"

#include <cmath>
#include <numbers>

namespace multizero::detail {

namespace {

using std::numbers::pi;

/// A tape shares its nodes, so a product may stand for very many factors.
constexpr int deepest_product = 8;

void add_factors(const Tape& tape, NodeId id, std::int64_t times, int depth, RootNode& root) {
  const Node& node = tape[id];
  if (node.op == Op::call) root.factors.push_back({node.a, node.p, times});
  if (depth == deepest_product) return;
  if (node.op == Op::multiply || node.op == Op::divide) {
    add_factors(tape, node.a, times, depth + 1, root);
    add_factors(tape, node.b, node.op == Op::divide ? -times : times, depth + 1, root);
  } else if (node.op == Op::negate || (node.op == Op::integer_power && std::abs(node.p) < 100)) {
    add_factors(tape, node.a, node.op == Op::negate ? times : times * node.p, depth + 1, root);
  }
}

/// The root of a modulus is the same as its base's, but for the branch.
NodeId signed_base(const Tape& tape, NodeId root) {
  const NodeId base = tape[root].a;
  return tape[base].op == Op::abs ? tape[base].a : base;
}

double angle_of(const Ball& z) {
  return std::arg(z.times_power_of_two(-std::round(z.log2())).nearest_double());
}

double within_half_turn(double angle) { return std::remainder(angle, 2 * pi); }

}  // namespace

std::vector<RootNode> roots_of_f(const Program& program) {
  const Tape& tape = program.tape;
  std::vector<RootNode> roots;
  int open_moduli = 0;
  for (const NodeId id : tape.reachable(program.outputs)) {
    const Op op = tape[id].op;
    if (op == Op::select && tape[id].varies) return {};
    if (op == Op::abs && tape[id].varies) ++open_moduli;
    if (op != Op::power && op != Op::real_root && op != Op::sqrt && op != Op::cbrt) continue;
    RootNode root{id, {}};
    if (tape[tape[id].a].op == Op::abs) --open_moduli;
    add_factors(tape, signed_base(tape, id), 1, 0, root);
    if (!root.factors.empty()) roots.push_back(std::move(root));
  }
  if (open_moduli > 0) roots.clear();
  return roots;
}

RootTaken root_taken(const Tape& tape, const RootNode& root,
                     const std::function<Ball(NodeId)>& value_of) {
  const Node& node = tape[root.node];
  RootTaken taken{value_of(root.node), value_of(signed_base(tape, root.node)),
                  node.op == Op::sqrt ? 0.5 : 1.0 / 3};
  if (node.op == Op::power) taken.exponent = value_of(node.b).to_double();
  if (node.op == Op::real_root) taken.exponent = 1 / value_of(node.b).to_double();
  for (const auto& [point, order, times] : root.factors)
    taken.factors.push_back({value_of(point), order, times});
  return taken;
}

/// The base is a product of powers of errors, times a rest that hardly changes near the root. The
/// analytic branch takes the root of each power exactly, and the principal one of the rest.
bool is_wrong_branch(const RootTaken& taken, const Ball& root, double multiplicity) {
  if (!taken.base.is_finite() || taken.base.is_zero() || !std::isfinite(taken.exponent))
    return false;
  double turn = 0;  // The angle of the product of powers
  for (const auto& [point, order, times] : taken.factors) {
    const double power =
        std::max(multiplicity - static_cast<double>(order), 0.0) * static_cast<double>(times);
    const double rooted = power * taken.exponent;
    const Ball error = (point - root).midpoint();
    if (!error.is_finite() || error.is_zero() || std::abs(rooted - std::round(rooted)) > 1e-9)
      return false;
    turn += power * angle_of(error);
  }
  const double rest = within_half_turn(angle_of(taken.base) - turn);
  if (std::abs(rest) > pi / 2) return false;
  if (!taken.value.is_finite()) return true;
  return std::abs(within_half_turn(angle_of(taken.value) - (taken.exponent * (turn + rest)))) >
         1e-4;
}

}  // namespace multizero::detail
