#include "search/hardware_search.hpp"

#include <algorithm>
#include <cmath>

#include "formula/series_operation.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/methods/newton_anderson.hpp"

namespace multizero::detail {

namespace {

using Dual = Taylor<double, 2>;

struct Point {
  double x = 0;
  double w = 0;
  double log_f = 0;
  /// The factor nearest to a zero, and its g'/g.
  std::size_t factor = 0;
  double pull = 0;

  [[nodiscard]] bool is_regular() const { return std::isnormal(w) && std::isfinite(log_f); }
};

/// Works on the factors, so that a high power neither underflows nor costs anything.
class HardwareFunction {
 public:
  explicit HardwareFunction(Problem& problem) : problem_(problem), values_(problem.tape().size()) {
    const Tape& tape = problem.tape();
    std::vector<NodeId> roots;
    roots.reserve(problem.factors().size());
    for (const Factor& factor : problem.factors()) roots.push_back(factor.node);
    order_ = tape.reachable(roots);
    std::erase_if(order_, [&](NodeId id) {
      usable_ = usable_ && (tape[id].op < Op::gamma || !tape[id].varies);
      if (tape[id].varies) return false;
      const Ball& constant = problem.values().coefficient(id, 0);
      values_[id] = constant.to_double();
      usable_ = usable_ && (constant.is_zero() || (std::abs(values_[id][0]) < 1e300 &&
                                                   std::abs(values_[id][0]) > 1e-300));
      return true;
    });
  }

  [[nodiscard]] bool usable() const { return usable_; }

  Point at(double x) {
    problem_.count_evaluations(2);
    evaluate(x, values_);
    Point point{.x = x};
    double slope = 0;  // f'/f
    for (std::size_t k = 0; k < problem_.factors().size(); ++k) {
      const Factor& factor = problem_.factors()[k];
      const Dual& g = values_[factor.node];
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

  /// A zero of order q drowns in rounding early, but as a simple zero of g^(q-1) it still yields
  /// all the bits of a double. Empty if Newton's method does not get there within `reach` of x.
  std::optional<double> sharpened(double x, double reach, std::size_t factor, std::size_t order) {
    constexpr std::size_t terms = 5;
    if (order >= terms) return std::nullopt;
    std::vector<Taylor<double, terms>> series;
    series.reserve(values_.size());
    for (const Dual& value : values_) series.emplace_back(value[0]);
    const Taylor<double, terms>& g = series[problem_.factors()[factor].node];
    for (int count = 0; count < 4; ++count) {
      problem_.count_evaluations(order + 1);
      problem_.count_iteration();
      evaluate(x, series);
      const double step = -g[order - 1] / (static_cast<double>(order) * g[order]);
      if (!(std::abs(step) <= reach)) break;
      x += step;
      if (std::abs(step) < 0x1p-26 * std::abs(x)) return x;
      reach = std::abs(step) / 4;
    }
    return std::nullopt;
  }

 private:
  template <std::size_t Terms>
  void evaluate(double x, std::vector<Taylor<double, Terms>>& values) const {
    const Tape& tape = problem_.tape();
    for (const NodeId id : order_) {
      const Node& node = tape[id];
      values[id] = node.is_leaf() ? Taylor<double, Terms>::variable(x)
                                  : series_operation(node, values[node.a], values[node.b],
                                                     tape[node.b].varies);
    }
  }

  Problem& problem_;
  std::vector<Dual> values_;
  std::vector<NodeId> order_;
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

HardwareResult result_of(HardwareFunction& f, const Landing& landing, const Point& clean,
                         bool converged) {
  double x = landing.from.x + landing.step;
  const auto order = static_cast<std::size_t>(std::lround(landing.order()));
  if (order > 1) {
    const std::optional<double> sharp =
        f.sharpened(x, std::abs(landing.step), landing.from.factor, order);
    x = sharp.value_or(x);
    converged = sharp.has_value();
  }
  const double log_step = std::log2(std::abs(landing.step));
  const double gained = std::log2(std::abs(x)) - log_step;
  return {{Ball(x), landing.from.factor, order, std::max(log_step, std::log2(std::abs(x)) - 40),
           converged ? 50 : std::clamp(gained + 2, 0.0, 40.0)},
          clean.x,
          clean.w};
}

}  // namespace

std::optional<HardwareResult> search_in_hardware(Problem& problem, const Ball& start) {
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
        return result_of(f, landing, clean, converged);
      }
    }
    const Point next = f.at(here.x + landing.step);
    if (next.log_f == -infinity && landing.is_plausible()) best = landing;
    if (!next.is_regular() || next.log_f >= here.log_f) break;
    if (!settled && std::abs(landing.step) > 8 * std::abs(last_step) && count > 1) break;
    last_step = landing.step;
    here = next;
  }
  return best ? std::optional(result_of(f, *best, clean, false)) : std::nullopt;
}

}  // namespace multizero::detail
