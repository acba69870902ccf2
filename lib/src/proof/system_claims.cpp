#include "proof/system_claims.hpp"

#include <algorithm>
#include <ranges>

#include "formula/signed_number.hpp"
#include "proof/implicit_curve.hpp"
#include "proof/square_free.hpp"

namespace multizero::detail {
namespace {

/// For each variable, the coefficients of a polynomial in t, from the constant one up.
using ExactCurve = std::vector<std::vector<Anchor::Number>>;

NodeId number_on(Tape& tape, const Anchor::Number& number) {
  const auto fraction = [&](const Rational& value) {
    return tape.binary(Op::divide, signed_number(tape, value.numerator().to_string()),
                       tape.number(value.denominator().to_string()));
  };
  NodeId node = fraction(number.real);
  if (number.imag.sign() != 0) {
    node = tape.binary(Op::add, node,
                       tape.binary(Op::multiply, fraction(number.imag), tape.leaf(Op::i)));
  }
  return number.times_pi ? tape.binary(Op::multiply, node, tape.leaf(Op::pi)) : node;
}

Program on_curve(const Program& equations, const ExactCurve& curve) {
  Program program;
  Tape& tape = program.tape;
  const std::vector<NodeId> image =
      tape.copy_all(equations.tape, equations.outputs, [&](std::int64_t variable) {
        NodeId sum = tape.integer(0);
        for (const auto& number : std::views::reverse(curve[static_cast<std::size_t>(variable)])) {
          sum = tape.binary(Op::add, tape.binary(Op::multiply, sum, tape.leaf(Op::variable)),
                            number_on(tape, number));
        }
        return sum;
      });
  for (const NodeId output : equations.outputs) program.outputs.push_back(image[output]);
  return program;
}

class SystemClaimProver {
 public:
  SystemClaimProver(SystemProblem& problem, const Polydiscs& discs,
                    std::optional<std::size_t> count, double bits, Claims& claims)
      : problem_(problem),
        discs_(discs),
        count_(count),
        bits_(bits),
        precision_(whole_bits(bits) + 32),
        claims_(claims) {}

  void run() {
    SystemEvaluator& f = problem_.f();
    if (count_ == 1U) {
      use_regular_zero(f);
    } else {
      SystemEvaluator bases(
          std::make_shared<const Program>(with_square_free_equations(*without_powers(f.program()))),
          f.unknowns(), f.is_complex(), f.effort());
      if (bases.program().outputs != f.program().outputs &&
          count_regular_zero(bases, discs_, Block::whole(f.unknowns()), precision_) ==
              Tally::proved)
        use_regular_zero(bases);
    }
    claims_.real = claims_.real || (count_.value_or(0) % 2 == 1 && is_symmetric(f));
    if (!claims_.one_root || (!claims_.real && holds_mirror_images()) ||
        (!claims_.zero && std::ranges::any_of(discs_.centre, &Ball::is_zero)))
      use_exact_point();
  }

 private:
  [[nodiscard]] Discs discs_of(std::size_t j) const {
    return {discs_.centre[j], discs_.inner[j], discs_.outer[j]};
  }

  [[nodiscard]] bool holds_mirror_images() const {
    return std::ranges::all_of(std::views::iota(std::size_t{0}, problem_.size()),
                               [&](std::size_t j) { return holds_mirror_image(discs_of(j)); });
  }

  /// Whether the conjugate of each zero is one too. It is enough that f is real on a real box.
  bool is_symmetric(SystemEvaluator& f) const {
    if (!f.is_complex()) return true;
    if (!holds_mirror_images()) return false;
    constexpr long bits = 128;
    Balls box;
    for (std::size_t j = 0; j < problem_.size(); ++j)
      box.push_back(discs_.centre[j].real_part().widened(discs_.inner[j], false).rounded(bits));
    const Balls values = f.values(box, bits);
    return are_finite(values) && std::ranges::all_of(values, &Ball::is_real);
  }

  /// These equations have the system's zeros, and just one in the polydiscs, which is regular.
  void use_regular_zero(SystemEvaluator& f) {
    claims_.one_root = true;
    claims_.real = is_symmetric(f);
    claims_.zero = has_zero_on_axes(f);
  }

  /// Sets the k components that are printed as 0 to 0. If k equations then hold for all values of
  /// the other components, a zero of the remaining equations is a zero of the system.
  bool has_zero_on_axes(SystemEvaluator& f) const {
    Block block;
    Balls box = discs_.centre;
    for (std::size_t j = 0; j < box.size(); ++j) {
      if (box[j].is_zero()) continue;
      box[j].widen(discs_.outer[j], true);
      block.columns.push_back(j);
    }
    if (block.columns.empty() || block.columns.size() == box.size()) return false;
    const Balls values = f.values(box, precision_);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (!values[i].is_zero()) block.rows.push_back(i);
    }
    return block.rows.size() == block.columns.size() &&
           count_regular_zero(f, discs_, block, precision_) == Tally::proved;
  }

  /// The number is only a guess, which the caller must verify.
  [[nodiscard]] std::optional<Anchor> guess_number(const Ball& ball) const {
    std::vector<Anchor> numbers = numbers_in(ball, problem_.is_complex());
    return numbers.empty() ? std::nullopt : std::optional(std::move(numbers.front()));
  }

  /// Whether every equation is exactly 0 to that order at t = 0.
  [[nodiscard]] bool vanishes_on(const ExactCurve& curve, std::size_t order) const {
    const Program program = on_curve(problem_.f().program(), curve);
    Problem along(program, problem_.is_complex(), 1, problem_.deadline());
    return std::ranges::all_of(program.outputs, [&](NodeId equation) {
      return exact_order(along, equation, {Anchor::Number{}, Ball()}, order) == order;
    });
  }

  void use_exact_point() {
    ExactCurve curve;
    Balls point;
    for (const Ball& component : blurred(discs_.centre, bits_ - 8, problem_.is_complex())) {
      const std::optional<Anchor> number = guess_number(component);
      const std::size_t j = point.size();
      if (!number || !((number->where - discs_.centre[j]).upper() < discs_.inner[j])) return;
      curve.push_back({std::get<Anchor::Number>(number->definition)});
      point.push_back(number->where);
    }
    if (!vanishes_on(curve, 1)) return;
    claims_.real = claims_.real || std::ranges::all_of(point, &Ball::is_real);
    // A component that is 0 was guessed as itself.
    claims_.zero = std::ranges::any_of(discs_.centre, &Ball::is_zero);
    if (!claims_.one_root && count_) claims_.one_root = has_multiplicity(std::move(curve), *count_);
  }

  /// If all the equations vanish to the order m along a smooth curve through a zero, its
  /// multiplicity is m at least. The curve that the count was made on is guessed in exact numbers.
  bool has_multiplicity(ExactCurve curve, std::size_t m) const {
    SystemEvaluator& f = problem_.f();
    const Balls box = blurred(discs_.centre, bits_, f.is_complex());
    f.values(box, precision_);
    const Elimination slopes(f.jacobian(), log_scales_of(box), precision_);
    if (slopes.rank() + 1 != box.size()) return false;
    const Arc path = implicit_curve(f, box, slopes, m, precision_).path;
    for (std::size_t j = 0; j < path.size(); ++j) {
      for (const Ball& coefficient : std::span(path[j]).subspan(1)) {
        const std::optional<Anchor> number = guess_number(coefficient);
        if (!number) return false;
        curve[j].push_back(std::get<Anchor::Number>(number->definition));
      }
    }
    const bool is_smooth = curve[slopes.free_columns()[0]][1].real.sign() != 0;
    return is_smooth && vanishes_on(curve, m);
  }

  SystemProblem& problem_;
  const Polydiscs& discs_;
  std::optional<std::size_t> count_;
  double bits_;
  long precision_;
  Claims& claims_;
};

}  // namespace

Claims prove_claims(SystemProblem& problem, const Polydiscs& discs,
                    std::optional<std::size_t> count, double bits) {
  Claims claims;
  try {
    SystemClaimProver(problem, discs, count, bits, claims).run();
  } catch (const BudgetSpent&) {
    return claims;
  } catch (const InputError&) {
    return claims;  // The equations on the curve are past the limits of a formula.
  }
  return claims;
}

}  // namespace multizero::detail
