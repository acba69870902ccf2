#include "proof/claims.hpp"

#include <algorithm>

#include "multizero/core/limits.hpp"
#include "proof/exact_values.hpp"
#include "proof/square_free.hpp"

namespace multizero::detail {
namespace {

/// Exact arithmetic needs balls only to keep clear of poles and cuts.
constexpr long exact_value_bits = 256;

class ClaimProver {
 public:
  ClaimProver(Problem& problem, const Discs& discs, std::span<const CountedZeros> factors,
              Claims& claims)
      : problem_(problem), discs_(discs), factors_(factors), claims_(claims) {}

  /// The cheapest arguments come first.
  void run() {
    claims_.one_root = claims_.one_root || (factors_.size() == 1 && factors_[0].count == 1);
    use_symmetry();
    if (discs_.centre.is_zero()) {
      use_point({Anchor::Number{}, Ball()});
    } else if (may_prove_more()) {
      use_binary_point();
    }
    if (!claims_.one_root) use_square_free_part();
    if (may_prove_more() && !discs_.centre.is_zero()) use_exact_points();
  }

 private:
  [[nodiscard]] bool may_prove_more() const {
    return !claims_.one_root || (!claims_.real && holds_mirror_image(discs_));
  }

  [[nodiscard]] bool is_inside(const Ball& point) const {
    return (point - discs_.centre).upper() < discs_.outer;
  }

  /// By the reflection principle, it is enough that g is real on a stretch of the axis.
  bool is_real_function(NodeId node) {
    if (!problem_.is_complex()) return true;
    constexpr long bits = 128;
    const Function g = problem_.function(node);
    const Ball stretch = discs_.centre.real_part().widened(discs_.inner, false).rounded(bits);
    problem_.evaluate(g, stretch, 1, {bits});
    return problem_.coefficient(g, 0).is_finite() && problem_.coefficient(g, 0).is_real();
  }

  /// A zero that has no conjugate beside itself is real.
  void use_symmetry() {
    if (claims_.real || !holds_mirror_image(discs_)) return;
    claims_.real = std::ranges::any_of(factors_, [&](const CountedZeros& g) {
      return (claims_.one_root || g.count % 2 == 1) && is_real_function(g.node);
    });
  }

  /// The point must lie in the outer disc. If it takes up every count, there is no other zero.
  void use_point(const Anchor& point) {
    bool is_root = false;
    bool has_all = true;
    for (const CountedZeros& g : factors_) {
      const std::size_t order = exact_order(problem_, g.node, point, g.count);
      is_root = is_root || order > 0;
      has_all = has_all && order == g.count;
    }
    claims_.one_root = claims_.one_root || has_all;
    claims_.real = claims_.real || (is_root && point.where.is_real());
    claims_.zero = claims_.zero || (is_root && point.where.is_zero());
    use_symmetry();
  }

  /// At a short binary number such as 1, balls mostly come out exact, which takes far less time
  /// than fractions do.
  void use_binary_point() {
    constexpr double short_bits = 24;
    const Ball point = discs_.centre.snapped(discs_.centre.log2() - short_bits);
    if (!is_inside(point)) return;
    const std::optional<Rational> real = Rational::of(point.real_part());
    const std::optional<Rational> imag = Rational::of(point.imag_part());
    if (real && imag) use_point({Anchor::Number{*real, *imag}, point});
  }

  void use_square_free_part() {
    std::vector<NodeId> nodes(factors_.size());
    std::ranges::transform(factors_, nodes.begin(), &CountedZeros::node);
    claims_.one_root = have_one_distinct_zero(problem_, nodes, discs_);
    use_symmetry();
  }

  void use_exact_points() {
    const Ball ball =
        discs_.centre.widened(discs_.outer.times_power_of_two(-1), problem_.is_complex());
    const auto use_all = [&](const std::vector<Anchor>& points) {
      for (const Anchor& point : points) {
        if (may_prove_more() && is_inside(point.where)) use_point(point);
      }
    };
    use_all(numbers_in(ball, problem_.is_complex()));
    for (const CountedZeros& g : factors_) {
      if (may_prove_more())
        use_all(simple_zeros_of_parts(problem_, problem_.function(g.node), ball));
    }
  }

  Problem& problem_;
  const Discs& discs_;
  std::span<const CountedZeros> factors_;
  Claims& claims_;
};

}  // namespace

bool holds_mirror_image(const Discs& discs) {
  return discs.centre.is_real() ||
         discs.centre.imag_part().upper().times_power_of_two(1) + discs.inner < discs.outer;
}

std::size_t exact_order(Problem& problem, NodeId node, const Anchor& point, std::size_t most) {
  // The derivatives up to order k take about k^2 operations for each of the formula's.
  constexpr std::size_t most_operations = 200'000;
  most = std::min<std::size_t>(most, limits::multiplied_out_multiplicity + 1);
  std::size_t order = 0;
  if (point.where.is_exact()) {
    const Function g = problem.function(node);
    problem.evaluate(g, point.where, most, {exact_value_bits});
    while (order < most && problem.coefficient(g, order).is_zero()) ++order;
    if (order == most || problem.coefficient(g, order).excludes_zero()) return order;
  }
  if (order == 0) {
    if (!ExactValues(problem, problem.tape(), point, exact_value_bits)[node].is_zero()) return 0;
    order = 1;
  }
  if (order == most || most * most * problem.tape().size() > most_operations) return order;
  try {
    // The derivatives' tape begins with a copy of f's, so the point means the same on it.
    const auto derivatives = differentiate({problem.tape(), {node}}, most - 1);
    ExactValues exact(problem, derivatives->tape, point, exact_value_bits);
    while (order < most && exact[derivatives->outputs[order]].is_zero()) ++order;
  } catch (const InputError&) {
    return order;  // A derivative is past the limits.
  }
  return order;
}

Claims prove_claims(Problem& problem, const Discs& discs, std::span<const CountedZeros> factors,
                    Claims known) {
  try {
    ClaimProver(problem, discs, factors, known).run();
  } catch (const BudgetSpent&) {
    return known;
  }
  return known;
}

}  // namespace multizero::detail
