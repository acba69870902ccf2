#include "roots/half_lines.hpp"

#include <map>

namespace multizero::detail {

namespace {

/// The numbers from some point of `end` on, upwards for the direction 1 and downwards for -1. With
/// the direction 0 it is the ball `end`, which may be the whole line.
struct HalfLine {
  Ball end;
  int direction = 0;
};

HalfLine combined(const Node& node, const HalfLine& a, HalfLine b, const Ball& whole_line) {
  if (node.op == Op::negate) return {-a.end, -a.direction};
  if (node.op == Op::subtract) b = {-b.end, -b.direction};
  if ((node.op == Op::add || node.op == Op::subtract) && a.direction * b.direction >= 0) {
    return {a.end + b.end, a.direction != 0 ? a.direction : b.direction};
  }
  const auto is_signed_ball = [](const HalfLine& x) {
    return x.direction == 0 && x.end.excludes_zero();
  };
  if (node.op == Op::multiply && (is_signed_ball(a) || is_signed_ball(b))) {
    return {a.end * b.end, (a.direction * b.end.sign()) + (b.direction * a.end.sign())};
  }
  if (node.op == Op::divide && is_signed_ball(b))
    return {a.end / b.end, a.direction * b.end.sign()};
  if (node.op == Op::log && a.direction == 0 && a.end.is_finite()) {
    Ball top;
    arf_set_mag(arb_midref(top.real()), a.end.upper());
    arb_log(top.real(), top.real(), 64);
    return {top, -1};
  }
  return {whole_line};
}

}  // namespace

bool is_bounded_away_from_zero(const Problem& problem, const Function& g) {
  std::map<NodeId, HalfLine> unbounded;
  const auto range_of = [&](NodeId id) {
    const auto found = unbounded.find(id);
    return found != unbounded.end() ? found->second : HalfLine{problem.values().coefficient(id, 0)};
  };
  for (const NodeId id : g.plan) {
    const Ball& value = problem.values().coefficient(id, 0);
    if (value.is_finite()) continue;

    const Node& node = problem.tape()[id];
    if (problem.values().is_polynomial(id)) return false;
    unbounded[id] = combined(node, range_of(node.a), range_of(node.b), value);
  }
  const HalfLine range = range_of(g.node);
  return range.end.excludes_zero() && range.end.sign() == range.direction;
}

}  // namespace multizero::detail
