#include "analysis/orbits.hpp"

#include <algorithm>

#include "analysis/bare_run.hpp"
#include "analysis/block_evaluator.hpp"
#include "analysis/make_stepper.hpp"
#include "analysis/quick_complex.hpp"

namespace multizero::detail {

namespace {

using Complex = QuickComplex;

Complex to_complex(const Ball& z) {
  const std::complex<double> nearest = z.nearest_double();
  return {nearest.real(), nearest.imag()};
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
  HardwareOrbits(const Formula& f, Stepper fresh, const OrbitRules& rules, const Grid& grid)
      : fresh_(std::move(fresh)),
        values_(values_buffer<Complex>(fresh_)),
        block_(f, values_.size() - 1),
        scalar_(f.bind(Complex{})),
        tolerance_(rules.tolerance.to_double()),
        max_iterations_(rules.max_iterations),
        orbits_(lanes, Orbit{fresh_, Function(scalar_)}) {
    for (const Ball& root : rules.roots) roots_.push_back(to_complex(root));
    for (const Ball& x : grid.real) real_.push_back(x.nearest_double().real());
    for (const Ball& y : grid.imag) imag_.push_back(y.nearest_double().real());
  }

  void follow(std::size_t first, std::span<Fate> fates, std::span<std::complex<double>> ends) {
    first_ = first;
    fates_ = fates;
    ends_ = ends;
    for (std::size_t lane = 0; lane < lanes; ++lane) take_next_start(lane);
    while (finished_ < fates.size()) {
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

  [[nodiscard]] Complex start(std::size_t index) const {
    return {real_[(first_ + index) % real_.size()], imag_[(first_ + index) / real_.size()]};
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
    fates_[orbit.index] = {root, static_cast<std::uint16_t>(orbit.iterations),
                           static_cast<std::uint32_t>(orbit.function.evaluations())};
    if (!ends_.empty()) ends_[orbit.index] = end;
    ++finished_;
  }

  void take_next_start(std::size_t lane) {
    Orbit& orbit = orbits_[lane];
    orbit.stepper = fresh_;
    orbit.function = Function(scalar_);
    orbit.iterations = 0;
    while (started_ < fates_.size()) {
      orbit.index = started_++;
      const Complex x = start(orbit.index);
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
        root = judge_rest(scalar_, start(orbit.index), next, tolerance_);
      } else if (finite && orbit.iterations < max_iterations_) {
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
  double tolerance_;
  int max_iterations_;
  std::vector<Orbit> orbits_;
  std::vector<Complex> roots_;
  std::vector<double> real_;
  std::vector<double> imag_;
  std::span<Fate> fates_;
  std::span<std::complex<double>> ends_;
  std::size_t first_ = 0;
  std::size_t started_ = 0;
  std::size_t finished_ = 0;
};

Fate follow_precisely(BareRunner& runner, const OrbitRules& rules, const Ball& start, Ball& end) {
  Fate fate;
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
    return fate.root == Fate::not_converged;
  });
  if (fate.root != Fate::not_converged) return fate;
  return {run.status == Status::converged ? Fate::other_root : Fate::not_converged,
          static_cast<std::uint16_t>(run.iterations), static_cast<std::uint32_t>(run.evaluations)};
}

}  // namespace

void follow_orbits(const Formula& f, const Method& method, const OrbitRules& rules,
                   const Grid& grid, std::size_t first, std::span<Fate> fates,
                   std::span<std::complex<double>> ends) {
  if (!rules.digits) {
    std::visit(
        [&](const auto& chosen) {
          HardwareOrbits(f, make_stepper<Complex>(chosen), rules, grid).follow(first, fates, ends);
        },
        method.choice());
    return;
  }
  const std::unique_ptr<BareRunner> runner = make_complex_runner(f, method, rules.digits);
  for (std::size_t index = 0; index < fates.size(); ++index) {
    const Ball start = Ball::from_parts(grid.real[(first + index) % grid.real.size()],
                                        grid.imag[(first + index) / grid.real.size()]);
    Ball end;
    fates[index] = follow_precisely(*runner, rules, start, end);
    if (!ends.empty()) ends[index] = to_complex(end);
  }
}

}  // namespace multizero::detail
