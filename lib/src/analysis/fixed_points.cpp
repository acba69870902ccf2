#include "multizero/analysis/fixed_points.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/experiment.hpp"
#include "analysis/recorded_step.hpp"
#include "analysis/step_map.hpp"
#include "formula/differentiate.hpp"
#include "symbolic/tape_factors.hpp"

namespace multizero {

namespace {

using namespace detail;
using Factors = std::vector<symbolic::TapeFactor>;

/// A zero, as a ball that holds it.
Ball enclosure_of(const Solution& zero) {
  const Ball centre = root_of(zero);
  return centre.is_zero()
             ? centre
             : centre.widened(Mag::from_log2(centre.log2() - ((zero.digits - 2) * bits_per_digit)));
}

Stability stability_of(const Ball& size) {
  if (!size.excludes_zero()) return Stability::superattracting;
  if (size.is_below(Ball(1))) return Stability::attracting;
  return Ball(1).is_below(size) ? Stability::repelling : Stability::indifferent;
}

class MapStudy {
 public:
  MapStudy(const Formula& f, const Region& region, const DynamicsOptions& options)
      : region_(region),
        options_(options),
        tape_(f.program().tape),
        f_(f.program().outputs[0]),
        deadline_(deadline_for(options.digits, options.time_limit.value_or(Seconds(30)))) {
    result_.variable = f.program().variable;
  }

  MapDynamics run(const Method& method) {
    result_.method = method.name();
    const std::optional<CompiledMethod> step = step_of(method, options_.free, 1);
    if (!step || step->memory > 0 || !step->remembered.empty()) {
      throw InputError(method.name() + " has memory, so its step is no map of one point");
    }
    if (!step->first_steps.empty())
      result_.notes.emplace_back("The map is that of the steps after the first.");
    std::optional<std::string> multiplicity =
        options_.multiplicity ? options_.multiplicity : multiplicity_of(method);
    if (!multiplicity && method.info().needs_multiplicity) {
      multiplicity =
          common_multiplicity(zeros_of(f_, options_.digits).roots, method, result_.notes);
    }
    const NodeId map = add_step_map(tape_, f_, *step, multiplicity);
    require_complex_derivative({tape_, {map}});
    symbolic::VariableNames names{{0, result_.variable}};
    for (const FreeName& free : step->free)
      names.emplace(first_free_variable + std::ssize(names) - 1, free.name);
    const std::array roots{f_, tape_.binary(Op::subtract, map, tape_.leaf(Op::variable)),
                           derivative_of(tape_, map, 0, 1)};
    const auto factors = symbolic::factors_on(tape_, roots, names, deadline_);
    if (!factors) {
      result_.warnings.emplace_back(
          "The step could not be brought to lowest terms: it is too large for the time limit, or "
          "it divides by zero.");
      return std::move(result_);
    }
    of_f_ = (*factors)[0];
    slope_ = product_of((*factors)[2]);
    result_.complete = true;
    for (const Ball& point : points_of((*factors)[1], "fixed", result_.fixed_point_equations))
      add_fixed_point(point);
    for (const Ball& point : points_of((*factors)[2], "critical", result_.critical_point_equations))
      result_.free_critical_points.push_back(shown(point));
    if (result_.complete && options_.free.empty()) {
      result_.notes.push_back(
          fmt::format("There are no others: strange fixed points {}, free critical points {}.",
                      result_.strange_fixed_points.size(), result_.free_critical_points.size()));
    }
    return std::move(result_);
  }

 private:
  /// Enough for a multiplier, although the polynomials cancel.
  [[nodiscard]] int working_digits() const {
    return std::min((3 * options_.digits) + 100, limits::digits);
  }

  [[nodiscard]] Formula formula_of(NodeId node) const {
    Program program;
    Tape& tape = program.tape;
    program.outputs = {
        tape.copy(tape_, node, [&](std::int64_t k) { return tape.leaf(Op::variable, k); })};
    return Formula(std::move(program));
  }

  [[nodiscard]] RootList zeros_of(NodeId node, int digits) const {
    const Formula formula = formula_of(node);
    if (std::holds_alternative<Everywhere>(region_) && !is_polynomial(formula))
      throw InputError("f or the step is no rational function, so a box is needed");
    const Seconds left = deadline_ - std::chrono::steady_clock::now();
    return find_roots(formula, region_,
                      {.digits = digits, .time_limit = std::max(left, Seconds(0.01))});
  }

  [[nodiscard]] Ball value_at(NodeId node, const Ball& point) const {
    const Formula formula = formula_of(node);
    try {
      Problem problem(formula.program(), true, working_digits(), Deadline::max());
      problem.evaluate(problem.whole(), point, 1, {digits_to_bits(2L * working_digits())});
      return problem.coefficient(problem.whole(), 0);
    } catch (const BudgetSpent&) {
      return Ball::unknown();
    }
  }

  NodeId product_of(const Factors& factors) {
    NodeId product = tape_.integer(1);
    for (const auto& [node, times, written] : factors)
      product = tape_.binary(Op::multiply, product, tape_.unary(Op::integer_power, node, times));
    return product;
  }

  [[nodiscard]] bool holds_variable(NodeId node) const {
    return std::ranges::any_of(tape_.reachable({&node, 1}), [&](NodeId id) {
      return tape_[id].op == Op::variable && tape_[id].p == 0;
    });
  }

  /// The zeros of a product, but for the roots of f.
  std::vector<Ball> points_of(const Factors& factors, const std::string& kind,
                              std::vector<Expression>& equations) {
    if (tape_[factors[0].node].op == Op::rational && tape_[factors[0].node].p == 0) {
      result_.warnings.push_back("Every point is a " + kind + " point, so none is listed.");
      result_.complete = false;
    }
    std::vector<Ball> points;
    bool is_rational = true;
    for (const auto& [node, times, written] : factors) {
      const auto is_it = [node = node](const symbolic::TapeFactor& factor) {
        return factor.node == node && factor.times > 0;
      };
      if (times < 0 || !holds_variable(node) || std::ranges::any_of(of_f_, is_it)) continue;
      is_rational = is_rational && !written.text.empty();
      equations.push_back(written);
      if (options_.free.empty()) add_zeros(node, product_of(factors), kind, points);
    }
    if (!is_rational) equations.clear();
    if (!is_rational && !options_.free.empty())
      throw InputError(
          "a parameter can stay free only if f and the step are rational functions with rational "
          "coefficients");
    const auto place = [&](const Ball& point) {
      return std::pair(point.snapped(-40).to_double(), point.imag_to_double());
    };
    std::ranges::sort(points, {}, place);
    return points;
  }

  void add_zeros(NodeId node, NodeId whole, const std::string& kind, std::vector<Ball>& points) {
    const RootList zeros = zeros_of(node, working_digits());
    if (!zeros.complete && std::exchange(result_.complete, false))
      result_.warnings.push_back("There may be more " + kind + " points. " + zeros.message);
    for (const Solution& zero : zeros.roots) {
      const Ball point = enclosure_of(zero);

      const auto is_known = [&](const Ball& other) { return other.overlaps(point); };
      const Ball residual = value_at(f_, point);
      if (std::ranges::any_of(points, is_known) ||
          (residual.is_finite() && !residual.excludes_zero()))
        continue;
      // Another factor may be infinite here: constants such as sqrt(2) are mere symbols in them,
      // and a function may have poles.
      if (const Ball value = value_at(whole, point); value.is_finite() && !value.excludes_zero()) {
        points.push_back(point);
        continue;
      }
      result_.complete = false;
      result_.warnings.push_back("The step has no value at " + shown(point).to_string() +
                                 ", which may be a " + kind + " point too.");
    }
  }

  /// A part that cannot be told from 0 is shown as that.
  [[nodiscard]] DecimalComplex shown(const Ball& value) const {
    const auto part = [](const Ball& x) { return x.excludes_zero() ? x : Ball(); };
    return decimal_of(Ball::from_parts(part(value.real_part()), part(value.imag_part())),
                      options_.digits);
  }

  void add_fixed_point(const Ball& point) {
    const Ball multiplier = value_at(slope_, point);
    const double doubt = multiplier.radius().log2() - std::max(multiplier.log2(), 0.0);
    if (!multiplier.is_finite() || doubt > -2 * options_.digits * bits_per_digit) {
      result_.complete = false;
      result_.warnings.push_back("The multiplier of the fixed point " + shown(point).to_string() +
                                 " could not be found; more digits may help.");
      return;
    }
    const Ball size = multiplier.magnitude(digits_to_bits(working_digits()));
    result_.strange_fixed_points.push_back(
        {shown(point), shown(multiplier), shown(size).real,
         stability_of(multiplier.excludes_zero() ? size : Ball())});
  }

  const Region& region_;
  const DynamicsOptions& options_;
  Tape tape_;
  NodeId f_;
  Deadline deadline_;
  Factors of_f_;
  NodeId slope_ = 0;
  MapDynamics result_;
};

}  // namespace

MapDynamics map_dynamics(const Formula& f, const Region& region, const Method& method,
                         const DynamicsOptions& options) {
  const Watch watch(options.stop_token);
  MapDynamics dynamics = MapStudy(f, region, options).run(method);
  std::ranges::copy(f.warnings(), std::back_inserter(dynamics.warnings));
  return dynamics;
}

}  // namespace multizero
