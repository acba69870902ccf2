#include "search/hardware_function.hpp"

#include <algorithm>

namespace multizero::detail {

HardwareFunction::HardwareFunction(Problem& problem)
    : problem_(problem), usable_(gather_nodes(problem)), duals_(problem.tape(), constants_) {}

bool HardwareFunction::gather_nodes(const Problem& problem) {
  const Tape& tape = problem.tape();
  ShortVector<bool, 32> is_needed(problem.whole().node + 1);
  constants_.resize(is_needed.size());
  for (const Factor& factor : problem.factors()) is_needed[factor.node] = true;
  for (NodeId id = problem.whole().node + 1; id-- > 0;) {
    if (!is_needed[id]) continue;
    const Node& node = tape[id];
    if (node.varies) {
      if (node.op >= Op::gamma) return false;
      nodes_.push_back(id);
      if (!node.is_leaf()) is_needed[node.a] = is_needed[node.b] = true;
      continue;
    }
    const Ball& constant = problem.values().coefficient(id, 0);
    const auto [high, low] = constant.to_two_doubles();
    constants_[id] = {high, low};
    const bool is_in_range = std::abs(high) < 1e300 && std::abs(high) > 1e-300;
    if (!is_in_range && !constant.is_zero()) return false;
  }
  std::ranges::reverse(nodes_);
  return true;
}

HardwarePoint HardwareFunction::at(double x) {
  problem_.count_evaluations(2);
  duals_.evaluate(nodes_, x);
  HardwarePoint point{.x = x};
  double slope = 0;  // f'/f
  for (std::size_t k = 0; k < problem_.factors().size(); ++k) {
    const Factor& factor = problem_.factors()[k];
    const auto& g = duals_[factor.node];
    const double pull = g[1] / g[0];
    slope += factor.exponent * pull;
    point.log_f += factor.exponent * std::log(std::abs(g[0]));
    if (factor.exponent > 0 && std::abs(pull) > std::abs(point.pull)) {
      point.factor = k;
      point.pull = pull;
    }
  }
  point.w = -1 / slope;
  return point;
}

/// The start itself, unless a few steps reach `bits`.
template <class Number, std::size_t Order>
Sharpened HardwareFunction::by_newton(const Sharpened& start, double reach, NodeId g, double bits) {
  HardwareSeries<Number, Order + 1> series(problem_.tape(), constants_);
  auto x = static_cast<Number>(start.x);
  const double last_step = std::ldexp(1.0, -static_cast<int>(bits / 2));
  for (int count = 0; count < 4; ++count) {
    problem_.count_evaluations(Order + 1);
    problem_.count_iteration();
    series.evaluate(nodes_, x);
    const double step = -static_cast<double>(series[g][Order - 1]) /
                        (Order * static_cast<double>(series[g][Order]));
    if (!(std::abs(step) <= reach)) break;
    x = x + step;
    if (std::abs(step) < last_step * std::abs(static_cast<double>(x))) return {x, bits};
    reach = std::abs(step) / 4;
  }
  return start;
}

template <std::size_t Order>
Sharpened HardwareFunction::in_both_types(Sharpened point, double reach, NodeId g) {
  if (point.accuracy < double_bits) point = by_newton<double, Order>(point, reach, g, double_bits);
  if (point.accuracy < double_bits) return point;
  return by_newton<DoubleDouble, Order>(point, 0x1p-30 * std::abs(point.x.high), g,
                                        2 * double_bits);
}

Sharpened HardwareFunction::sharpened(Sharpened start, double reach, std::size_t factor,
                                      std::size_t order) {
  const NodeId g = problem_.factors()[factor].node;
  switch (order) {
    case 1: return in_both_types<1>(start, reach, g);
    case 2: return in_both_types<2>(start, reach, g);
    case 3: return in_both_types<3>(start, reach, g);
    case 4: return in_both_types<4>(start, reach, g);
    default: return start;
  }
}

}  // namespace multizero::detail
