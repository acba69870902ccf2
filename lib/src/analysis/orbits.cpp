#include "analysis/orbits.hpp"

#include <algorithm>

#include "analysis/bare_run.hpp"
#include "analysis/block_evaluator.hpp"
#include "analysis/make_stepper.hpp"
#include "analysis/measures.hpp"
#include "analysis/quick_complex.hpp"
#include "multizero/formula/offers.hpp"

namespace multizero::detail {

namespace {

using Complex = QuickComplex;

Complex to_complex(const Ball& z) {
  const std::complex<double> nearest = z.nearest_double();
  return {nearest.real(), nearest.imag()};
}

/// Weighted means of the two ends, so that a symmetric box has an exactly symmetric grid.
std::vector<Ball> spaced(const std::string& from, const std::string& to, int count, int digits) {
  const double bits = target_bits(digits) + 64;
  const OperatorPrecision precision(bits);
  const Ball first = constant_ball(Constant(from, "bound"), bits).midpoint();
  const Ball last = constant_ball(Constant(to, "bound"), bits).midpoint();
  std::vector<Ball> points;
  points.reserve(static_cast<std::size_t>(count));
  for (int k = 0; k < count; ++k) {
    const Ball point = (first * Ball(count - 1 - k) + last * Ball(k)) / Ball(count - 1);
    points.push_back(point.excludes_zero() ? point.midpoint() : Ball());
  }
  return points;
}

bool is_late(const OrbitRules& rules) { return is_past(rules.deadline); }

/// The start of a family, with the parameter as its variable.
Formula start_of(const ParameterPlane& family) {
  const std::string text = "(" + family.start + ") + 0*" + family.parameter;
  return Formula(text, named_by({text}, parameters_at(family, "value_of_the_parameter")), "x0");
}

/// Where an orbit has come to rest is a root if Newton's step there is short and |f| has fallen:
/// methods also rest at poles, and at fixed points of their own.
std::int16_t judge_rest(FormulaEvaluator<Complex>& f, Complex start, Complex end,
                        double tolerance) {
  const std::vector<Complex> last = derivatives(f, end, 1);
  const bool root = std::abs(last[0]) < tolerance * std::abs(last[1]) &&
                    std::abs(last[0]) < std::abs(derivatives(f, start, 0)[0]);
  return root ? Fate::other_root : Fate::not_converged;
}

/// Keeps a block of orbits going: f is evaluated for all at once, each has its own stepper, and a
/// lane whose orbit ends takes the next start.
template <class Stepper>
class HardwareOrbits {
  static constexpr std::size_t lanes = BlockEvaluator::lanes;
  static constexpr std::size_t idle = SIZE_MAX;
  using Function = CountedFunction<Complex, FormulaEvaluator<Complex>>;

 public:
  HardwareOrbits(const Dynamics& dynamics, Stepper fresh, const OrbitRules& rules, const Grid& grid)
      : fresh_(std::move(fresh)),
        values_(values_buffer<Complex>(fresh_)),
        block_(dynamics.f, values_.size() - 1),
        scalar_(dynamics.f.bind(Complex{})),
        rules_(rules),
        tolerance_(rules.tolerance.to_double()),
        orbits_(lanes, Orbit{fresh_, Function(scalar_)}) {
    if (dynamics.family != nullptr)
      start_.emplace(std::make_shared<const Program>(start_of(*dynamics.family).program()));
    for (const Ball& root : rules.roots) roots_.push_back(to_complex(root));
    for (const Ball& x : grid.real) real_.push_back(x.nearest_double().real());
    for (const Ball& y : grid.imag) imag_.push_back(y.nearest_double().real());
  }

  void follow(std::span<const std::size_t> numbers, std::span<OrbitEnd> ends) {
    numbers_ = numbers;
    ends_ = ends;
    for (std::size_t lane = 0; lane < lanes; ++lane) take_next_start(lane);
    while (finished_ < ends.size() && !is_late(rules_)) {
      block_.evaluate(points_);
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        if (orbits_[lane].index != idle) advance(lane);
      }
    }
  }

 private:
  struct Orbit {
    Stepper stepper;
    Function function;
    std::size_t index = idle;
    int iterations = 0;
    Complex start{};
  };

  /// Hands a stepper the values that the block has computed, and has them counted as usual.
  struct Precomputed {
    HardwareOrbits& owner;
    std::size_t lane;

    template <std::size_t Extent>
    void evaluate(const Complex& /*x*/, std::span<Complex, Extent> out, Orders wanted) {
      for (std::size_t k = 0; k < out.size(); ++k) out[k] = owner.block_.derivative(k).at(lane);
      owner.orbits_[lane].function.count(wanted);
    }
  };

  void begin(Orbit& orbit) {
    const std::size_t number = numbers_[orbit.index];
    orbit.start = {real_[number % real_.size()], imag_[number / real_.size()]};
    if constexpr (std::same_as<Stepper, MethodStepper<Complex>>) {
      if (!start_) return;
      orbit.stepper.set_free(orbit.start);
      start_->run(std::span(&std::as_const(orbit.start), 1));
      orbit.start = start_->output(0);
    }
  }

  [[nodiscard]] std::int16_t root_at(Complex x) const {
    std::int16_t nearest = Fate::not_converged;
    double least = tolerance_ * tolerance_;
    for (std::size_t k = 0; k < roots_.size(); ++k) {
      if (const double distance = (x - roots_[k]).squared(); distance < least) {
        least = distance;
        nearest = static_cast<std::int16_t>(k);
      }
    }
    return nearest;
  }

  void record(const Orbit& orbit, std::int16_t root, Complex end) {
    ends_[orbit.index] = {{root, static_cast<std::uint16_t>(orbit.iterations),
                           static_cast<std::uint32_t>(orbit.function.evaluations())},
                          end};
    ++finished_;
  }

  void take_next_start(std::size_t lane) {
    Orbit& orbit = orbits_[lane];
    orbit.stepper = fresh_;
    orbit.function = Function(scalar_);
    orbit.iterations = 0;
    while (started_ < ends_.size()) {
      orbit.index = started_++;
      begin(orbit);
      const Complex x = orbit.start;
      points_.set(lane, x);
      const std::int16_t root = root_at(x);
      if (root == Fate::not_converged) return;
      record(orbit, root, x);
    }
    orbit.index = idle;
  }

  void advance(std::size_t lane) {
    Orbit& orbit = orbits_[lane];
    const Complex x = points_.at(lane);
    Precomputed precomputed{*this, lane};
    evaluate_at_iterate(orbit.stepper, x, values_, precomputed);
    const Complex next = orbit.stepper.step(x, values_, orbit.function);
    const bool finite = is_finite(next);
    if (finite) ++orbit.iterations;
    std::int16_t root = root_at(next);
    if (root == Fate::not_converged) {
      const double rest = tolerance_ * settled_fraction;
      if ((next - x).squared() < rest * rest) {
        root = judge_rest(scalar_, orbit.start, next, tolerance_);
      } else if (finite && orbit.iterations < rules_.max_iterations) {
        points_.set(lane, next);
        return;
      }
    }
    record(orbit, root, finite ? next : x);
    take_next_start(lane);
  }

  BlockEvaluator::Block points_;
  Stepper fresh_;
  decltype(values_buffer<Complex>(std::declval<Stepper>())) values_;
  BlockEvaluator block_;
  FormulaEvaluator<Complex> scalar_;
  const OrbitRules& rules_;
  double tolerance_;
  std::optional<Machine<Complex>> start_;  ///< In a parameter plane
  std::vector<Orbit> orbits_;
  std::vector<Complex> roots_;
  std::vector<double> real_;
  std::vector<double> imag_;
  std::span<const std::size_t> numbers_;
  std::span<OrbitEnd> ends_;
  std::size_t started_ = 0;
  std::size_t finished_ = 0;
};

OrbitEnd follow_one(BareRunner& runner, const OrbitRules& rules, const Ball& start) {
  Fate fate;
  Ball end;
  const BareLimits limits{(rules.tolerance * Ball(settled_fraction)).midpoint(),
                          rules.max_iterations};
  const BareRun run = runner.run(start, limits, [&](BareStep step) {
    if (fate.root != Fate::not_converged) return false;  // The step of length zero on a root.
    end = std::move(step.x);
    double least = rules.tolerance.log2();
    for (std::size_t k = 0; k < rules.roots.size(); ++k) {
      if (const double distance = (end - rules.roots[k]).log2(); distance < least) {
        least = distance;
        fate.root = static_cast<std::int16_t>(k);
      }
    }
    fate.evaluations = static_cast<std::uint32_t>(step.evaluations);
    if (fate.root == Fate::not_converged) ++fate.iterations;
    if (fate.root == Fate::not_converged && is_late(rules)) fate.root = Fate::unfinished;
    return fate.root == Fate::not_converged;
  });
  if (fate.root == Fate::not_converged) {
    fate = {run.status == Status::converged ? Fate::other_root : Fate::not_converged,
            static_cast<std::uint16_t>(run.iterations),
            static_cast<std::uint32_t>(run.evaluations)};
  }
  return {fate, to_complex(end)};
}

/// Reads the formula and the method anew, with this value of the parameter.
OrbitEnd follow_member(const Dynamics& dynamics, const OrbitRules& rules, const Ball& parameter) {
  const ParameterPlane& family = *dynamics.family;
  const std::string value =
      decimal_of(parameter, rules.digits.value_or(double_digits) + 3).to_string();
  try {
    const Method method = has_parameter(dynamics.method, family.parameter)
                              ? dynamics.method.file()->with_parameter(family.parameter, value)
                              : dynamics.method;
    const Ball start = read_start(
        Constant("(" + family.start + ") + 0*i", "x0", parameters_at(family, value)), rules.digits);
    return follow_one(*make_complex_runner(formula_at(family, value), method, rules.digits), rules,
                      start);
  } catch (const InputError&) {
    return {Fate{}};  // The start has no value here.
  }
}

}  // namespace

Grid grid_of(const Box& box, int size, int digits) {
  return {spaced(box.real.low, box.real.high, size, digits),
          spaced(box.imag.high, box.imag.low, size, digits)};
}

bool has_parameter(const Method& method, const std::string& name) {
  return method.file() != nullptr && std::ranges::count(method.file()->parameters(), name) > 0;
}

bool varies_formula(const ParameterPlane& family) {
  return std::ranges::count(named_by({family.expression}, parameters_at(family, "0")),
                            family.parameter, &Parameter::name) > 0;
}

Parameters parameters_at(const ParameterPlane& family, const std::string& value) {
  return overlaid({{family.parameter, value}}, family.parameters);
}

Formula formula_at(const ParameterPlane& family, const std::string& value) {
  return Formula(family.expression, named_by({family.expression}, parameters_at(family, value)));
}

std::vector<OrbitEnd> follow_orbits(const Dynamics& dynamics, const OrbitRules& rules,
                                    const Grid& grid, std::span<const std::size_t> points) {
  std::vector<OrbitEnd> ends(points.size());
  const ParameterPlane* const family = dynamics.family;
  if (is_late(rules)) return ends;
  if (!rules.digits && (family == nullptr || !varies_formula(*family))) {
    Method method = dynamics.method;
    if (family != nullptr) {
      MethodSource source = method.file()->source();
      source.free = {family->parameter};
      method = MethodFile(std::move(source));
    }
    std::visit(
        [&](const auto& chosen) {
          HardwareOrbits(dynamics, make_stepper<Complex>(chosen), rules, grid).follow(points, ends);
        },
        method.choice());
    return ends;
  }
  const std::unique_ptr<BareRunner> runner =
      make_complex_runner(dynamics.f, dynamics.method, rules.digits);
  for (std::size_t k = 0; k < points.size() && !is_late(rules); ++k) {
    const Ball point = Ball::from_parts(grid.real[points[k] % grid.real.size()],
                                        grid.imag[points[k] / grid.real.size()]);
    ends[k] = family != nullptr ? follow_member(dynamics, rules, point)
                                : follow_one(*runner, rules, point);
  }
  return ends;
}

}  // namespace multizero::detail
