#include "search/hardware_search.hpp"

#include <algorithm>
#include <cmath>

#include "formula/series_operation.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/methods/newton_anderson.hpp"
#include "search/double_double.hpp"

namespace multizero::detail {

namespace {

using twofold::DoubleDouble;

/// A point, and the bits of it that are probably right.
struct Sharpened {
  DoubleDouble x;
  double accuracy = 0;
};

struct Point {
  double x = 0;
  double w = 0;
  double log_f = 0;
  /// The factor nearest to a zero, and its g'/g.
  std::size_t factor = 0;
  double pull = 0;

  [[nodiscard]] bool is_regular() const { return std::isnormal(w) && std::isfinite(log_f); }
};

/// The Taylor series of the nodes of a tape.
template <class Number, std::size_t Terms>
class HardwareSeries {
 public:
  using Series = Taylor<Number, Terms>;

  HardwareSeries(const Tape& tape, const ShortVector<DoubleDouble, 32>& constants) : tape_(tape) {
    values_.reserve(constants.size());
    for (const DoubleDouble& constant : constants)
      values_.emplace_back(static_cast<Number>(constant), Terms);
  }

  void evaluate(const ShortVector<NodeId, 32>& nodes, const Number& x) {
    for (const NodeId id : nodes) {
      const Node& node = tape_[id];
      values_[id] = node.is_leaf() ? Series::variable(x) : operation(node);
    }
  }

  const Series& operator[](NodeId id) const { return values_[id]; }

 private:
  [[nodiscard]] Series operation(const Node& node) const {
    const Series& a = values_[node.a];
    const Series& b = values_[node.b];
    const auto scaled = [](Series series, const Number& factor) {
      for (std::size_t k = 0; k < Terms; ++k) series[k] = series[k] * factor;
      return series;
    };
    const bool b_varies = tape_[node.b].varies;
    if (node.op == Op::multiply && !tape_[node.a].varies) return scaled(b, a[0]);
    if (node.op == Op::multiply && !b_varies) return scaled(a, b[0]);
    if (node.op == Op::integer_power && node.p == 2) return a * a;
    return series_operation(node, a, b, b_varies);
  }

  const Tape& tape_;
  ShortVector<Series, 32> values_;
};

/// Works on the factors, so that a high power neither underflows nor costs anything.
class HardwareFunction {
 public:
  explicit HardwareFunction(Problem& problem) : problem_(problem) {
    const Tape& tape = problem.tape();
    ShortVector<bool, 32> is_needed(problem.whole().node + 1);
    constants_.resize(is_needed.size());
    for (const Factor& factor : problem.factors()) is_needed[factor.node] = true;
    for (NodeId id = problem.whole().node + 1; id-- > 0 && usable_;) {
      if (!is_needed[id]) continue;
      const Node& node = tape[id];
      if (node.varies) {
        usable_ = node.op < Op::gamma;
        nodes_.push_back(id);
        if (!node.is_leaf()) is_needed[node.a] = is_needed[node.b] = true;
        continue;
      }
      const Ball& constant = problem.values().coefficient(id, 0);
      const auto [high, low] = constant.to_two_doubles();
      constants_[id] = {high, low};
      usable_ = constant.is_zero() || (std::abs(high) < 1e300 && std::abs(high) > 1e-300);
    }
    std::ranges::reverse(nodes_);
    duals_.emplace(tape, constants_);
  }

  [[nodiscard]] bool usable() const { return usable_; }

  Point at(double x) {
    problem_.count_evaluations(2);
    duals_->evaluate(nodes_, x);
    Point point{.x = x};
    double slope = 0;  // f'/f
    for (std::size_t k = 0; k < problem_.factors().size(); ++k) {
      const Factor& factor = problem_.factors()[k];
      const auto& g = (*duals_)[factor.node];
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

  /// Takes a zero of this order to all the bits of a DoubleDouble, or as far as it goes. It drowns
  /// in rounding early, but not as a simple zero of g^(order-1). No step is longer than `reach`.
  Sharpened sharpened(Sharpened start, double reach, std::size_t factor, std::size_t order) {
    const NodeId g = problem_.factors()[factor].node;
    switch (order) {
      case 1: return in_both_types<1>(start, reach, g);
      case 2: return in_both_types<2>(start, reach, g);
      case 3: return in_both_types<3>(start, reach, g);
      case 4: return in_both_types<4>(start, reach, g);
      default: return start;
    }
  }

 private:
  static constexpr double double_bits = 50;

  template <std::size_t Order>
  Sharpened in_both_types(Sharpened point, double reach, NodeId g) {
    if (point.accuracy < double_bits)
      point = by_newton<double, Order>(point, reach, g, double_bits);
    if (point.accuracy < double_bits) return point;
    return by_newton<DoubleDouble, Order>(point, 0x1p-30 * std::abs(point.x.high), g,
                                          2 * double_bits);
  }

  /// The start itself, unless a few steps reach `bits`.
  template <class Number, std::size_t Order>
  Sharpened by_newton(const Sharpened& start, double reach, NodeId g, double bits) {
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

  Problem& problem_;
  ShortVector<DoubleDouble, 32> constants_;
  /// Those that vary, operands first.
  ShortVector<NodeId, 32> nodes_;
  std::optional<HardwareSeries<double, 2>> duals_;
  bool usable_ = true;
};

struct Landing {
  Point from;
  double step = 0;

  /// Near a zero of order q, g'/g is q over the distance.
  [[nodiscard]] double order() const { return -step * from.pull; }
  [[nodiscard]] double misfit() const { return std::abs(order() - std::round(order())); }
  [[nodiscard]] bool is_plausible() const {
    return order() > 0.5 && order() < limits::multiplied_out_multiplicity && misfit() < 0.15;
  }
};

std::optional<HardwareResult> result_of(HardwareFunction& f, const Landing& landing,
                                        const Point& clean, bool converged,
                                        std::size_t highest_order) {
  const double landed = landing.from.x + landing.step;
  const auto order = static_cast<std::size_t>(std::lround(landing.order()));
  if (order > highest_order) return std::nullopt;
  const double log_x = std::log2(std::abs(landed));
  const double log_step = std::log2(std::abs(landing.step));
  const double accuracy =
      converged && order == 1 ? 50 : std::clamp(log_x - log_step + 2, 0.0, 40.0);
  const Sharpened sharp =
      f.sharpened({landed, accuracy}, std::abs(landing.step), landing.from.factor, order);
  return HardwareResult{{Ball::sum_of(sharp.x.high, sharp.x.low), landing.from.factor, order,
                         std::max(log_step, log_x - 40), sharp.accuracy},
                        (sharp.x - clean.x).high / clean.w};
}

}  // namespace

std::optional<HardwareResult> search_in_hardware(Problem& problem, const Ball& start,
                                                 std::size_t highest_order) {
  if (problem.is_complex() || problem.factors().empty()) return std::nullopt;
  if (!start.is_zero() && std::abs(start.log2()) > 1000) return std::nullopt;
  HardwareFunction f(problem);
  if (!f.usable()) return std::nullopt;
  Point here = f.at(start.to_double());
  // A start this close to a root may differ from it only in digits that a double lacks.
  if (!here.is_regular() || std::abs(here.w) < 0x1p-40 * std::abs(here.x)) return std::nullopt;
  // Where w changes this fast, the first step could pass many roots.
  if (!(std::abs(f.at(here.x + (here.w / 16)).w - here.w) < std::abs(here.w) / 4)) {
    return std::nullopt;
  }
  double largest_p = 0;
  for (const Factor& factor : problem.factors()) largest_p += 12 * std::abs(factor.exponent);

  newton_anderson::Stepper<double> stepper;
  std::optional<Landing> best;
  double last_step = 0;
  const double x0 = here.x;
  Point clean = here;  // The last iterate whose Newton step is well above rounding.
  for (int count = 0; count < 40; ++count) {
    const Landing landing{here, stepper.displacement(here.x, here.w)};
    const double p = stepper.multiplicity_estimate().value_or(1);
    if (std::isnan(p) || p <= 0.01 || p >= largest_p) break;
    const bool settled = std::abs(landing.step) < std::abs(last_step) / 4 && landing.is_plausible();
    // Multiplied out, a multiple root drowns in rounding early: keep the last clean estimate.
    if (best && best->order() > 1.5 && (!settled || landing.misfit() >= best->misfit())) break;
    problem.count_iteration();
    if (std::abs(here.w) > 0x1p-32 * std::max(std::abs(here.x), std::abs(x0))) clean = here;
    if (settled) {
      best = landing;
      const double size = std::abs(here.x + landing.step);
      const bool converged = std::abs(landing.step * last_step) < 0x1p-52 * size * size;
      if (converged || size < 0x1p-20 * std::abs(landing.step)) {
        return result_of(f, landing, clean, converged, highest_order);
      }
    }
    const Point next = f.at(here.x + landing.step);
    if (next.log_f == -infinity && landing.is_plausible()) best = landing;
    if (!next.is_regular() || next.log_f >= here.log_f) break;
    if (!settled && std::abs(landing.step) > 8 * std::abs(last_step) && count > 1) break;
    last_step = landing.step;
    here = next;
  }
  return best ? result_of(f, *best, clean, false, highest_order) : std::nullopt;
}

}  // namespace multizero::detail
