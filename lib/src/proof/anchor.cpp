#include "proof/anchor.hpp"

#include <algorithm>
#include <cmath>

namespace multizero::detail {

namespace {

/// Enough to tell short numbers from accidents, and cheap.
constexpr double first_look_bits = 160;
/// More singular points than this in one ball mean that it should be halved first.
constexpr std::size_t most_levels = 6;

Ball value_of(const Anchor::Number& number, long bits) {
  Ball value = Ball::from_parts(number.real.to_ball(bits), number.imag.to_ball(bits));
  if (number.times_pi) value.set_product(value, Ball::pi(bits), bits);
  return value;
}

/// Newton's operator m - (g(m) - level)/g'(X). It holds every solution in X, and if it lies in X,
/// there is exactly one. Not finite unless g is analytic on X.
Ball newton_image(Problem& problem, const Function& g, long level, const Ball& ball, long bits) {
  problem.evaluate(g, ball, 2, {bits});
  if (problem.values().defect(g.node) != Defect::none) return Ball::unknown();
  const Ball slope = problem.coefficient(g, 1);
  if (!slope.excludes_zero()) return Ball::unknown();
  const Ball middle = ball.midpoint();
  problem.evaluate(g, middle, 1, {bits});
  const OperatorPrecision precision(static_cast<double>(bits));
  return middle - ((problem.coefficient(g, 0) - Ball::ratio(level, 1, bits)) / slope);
}

/// The values of its operand at which an operation is singular, that the ball may hold.
std::vector<long> singular_levels(const BallEvaluator& values, const Node& node,
                                  const Ball& operand) {
  std::vector<long> levels{0};
  if (node.is_function()) {
    levels = {1, -1, 0};
    if (operand.log2() < 40 && std::abs(std::lround(operand.to_double())) > 1)
      levels.push_back(std::lround(operand.to_double()));
    const PerOperand<Ball> arguments =
        node.map_operands([&](NodeId id) { return values.coefficient(id, 0); });
    std::erase_if(levels, [&](long level) {
      const Ball point = Ball::ratio(level, 1, 64);
      const Site site{point, Series(arguments).subspan(1, descriptor_of(node).spelling.arity() - 1),
                      Setting::real, 64};
      return singularities_of(node, site).defect_at(site) != Defect::singular;
    });
  }
  std::erase_if(levels, [&](long level) { return !operand.overlaps(Ball::ratio(level, 1, 64)); });
  return levels;
}

/// Where an operand is singular for its operation, and where the factors of such an operand vanish.
std::vector<Anchor::Level> suspects(Problem& problem, const Ball& ball) {
  const Function& f = problem.whole();
  problem.evaluate(f, ball, 1, {bits_for(ball)});
  const BallEvaluator& values = problem.values();
  std::vector<Anchor::Level> levels;
  std::vector<bool> vanishes(f.node + 1);
  for (std::size_t k = f.plan.size(); k-- > 0;) {
    const NodeId id = f.plan[k];
    const Node& node = problem.tape()[id];
    const bool analytic = values.defect(id) == Defect::none;
    const bool is_product = node.op == Op::multiply || node.op == Op::integer_power;
    if (vanishes[id] && analytic && !values.coefficient(id, 0).excludes_zero()) {
      if (!is_product) levels.push_back({id, 0});
      if (!node.is_leaf() && !values.is_polynomial(id)) vanishes[node.a] = vanishes[node.b] = true;
    }
    const bool is_regular = node.op == Op::add || node.op == Op::subtract ||
                            node.op == Op::multiply || node.op == Op::negate;
    if (analytic || is_regular || node.is_leaf() || node.op == Op::integral) continue;
    const NodeId operand = node.op == Op::divide ? node.b : node.a;
    if (!problem.tape()[operand].varies || values.defect(operand) != Defect::none) continue;
    for (const long level : singular_levels(values, node, values.coefficient(operand, 0))) {
      if (level == 0) vanishes[operand] = true;
      if (level != 0) levels.push_back({operand, level});
    }
  }
  return levels;
}

bool is_met_at_origin(Problem& problem, const Function& g, long level) {
  problem.evaluate(g, Ball(), 1, {problem.zero_test_bits()});
  return problem.coefficient(g, 0).overlaps(Ball::ratio(level, 1, 64));
}

bool is_singular_at(Problem& problem, const Ball& point) {
  problem.evaluate(problem.whole(), point, 1, {bits_for(point)});
  return problem.values().defect(problem.whole().node) == Defect::singular;
}

}  // namespace

std::vector<Anchor> numbers_in(const Ball& ball, bool complex) {
  const long bits = bits_for(ball) + static_cast<long>(first_look_bits);
  std::vector<Anchor> anchors;
  for (const bool times_pi : {false, true}) {
    Ball scaled = ball;
    if (times_pi) scaled.set_quotient(ball, Ball::pi(bits), bits);
    const std::optional<Rational> real = Rational::simplest_in(scaled, bits);
    const std::optional<Rational> imag =
        complex ? Rational::simplest_in(scaled.imag_part(), bits) : Rational();
    if (!real || !imag) continue;
    // Any ball holds a fraction whose parts have half as many bits as it takes to tell its ends
    // apart.
    const double width = ball.radius().log2();
    const double accidental = (std::max(ball.log2(), 0.0) - (width / 2.5)) + 4;
    if (static_cast<double>(std::max(real->bits(), imag->bits())) > std::max(accidental, 4.0))
      continue;
    const Anchor::Number number{*real, *imag, times_pi};
    anchors.push_back({number, value_of(number, bits)});
    if (anchors.back().where.is_zero()) break;
  }
  return anchors;
}

std::vector<Anchor> singular_points(Problem& problem, const Ball& ball) {
  const bool complex = problem.is_complex();
  // Twice as wide, so that a point on the edge of the ball is well inside.
  const Ball around = ball.widened(ball.radius(), complex);
  const std::vector<Anchor::Level> levels = suspects(problem, around);
  std::vector<Anchor> anchors;
  const auto add_numbers = [&](const Ball& place) {
    for (Anchor& number : numbers_in(place, complex)) {
      const auto is_same = [&](const Anchor& other) {
        return std::holds_alternative<Anchor::Number>(other.definition) &&
               other.where.overlaps(number.where);
      };
      if (std::ranges::none_of(anchors, is_same) && is_singular_at(problem, number.where)) {
        anchors.push_back(std::move(number));
      }
    }
  };
  add_numbers(around);
  if (levels.size() > most_levels) return anchors;
  for (const Anchor::Level& level : levels) {
    const long bits = bits_for(around) + 64;
    Anchor anchor{level,
                  newton_image(problem, problem.function(level.node), level.value, around, bits)};
    if (!anchor.where.is_finite() || !around.contains(anchor.where)) continue;
    if (!locate(problem, anchor, std::max(first_look_bits, static_cast<double>(bits)))) continue;
    // As a number the point says more: at x = 1, it says that x - 1 vanishes too, not only x^2 - 1.
    add_numbers(anchor.where);
    const auto is_this = [&](const Anchor& other) {
      return other.where.is_exact() && anchor.where.is_exact() &&
             other.where.overlaps(anchor.where);
    };
    if (std::ranges::none_of(anchors, is_this)) anchors.push_back(std::move(anchor));
  }
  return anchors;
}

std::vector<Anchor> simple_zeros_of_parts(Problem& problem, const Function& g, const Ball& ball) {
  const long bits = bits_for(ball) + whole_bits(problem.span());
  problem.evaluate(g, ball, 2, {bits});
  std::vector<NodeId> parts;
  for (const NodeId id : g.plan) {
    if (parts.size() < most_levels && !problem.values().coefficient(id, 0).excludes_zero() &&
        problem.values().coefficient(id, 1).excludes_zero())
      parts.push_back(id);
  }
  std::vector<Anchor> anchors;
  for (const NodeId part : parts) {
    Ball image = newton_image(problem, problem.function(part), 0, ball, bits);
    if (image.is_finite() && ball.contains(image))
      anchors.push_back({Anchor::Level{part, 0}, std::move(image)});
  }
  return anchors;
}

bool locate(Problem& problem, Anchor& anchor, double bits) {
  if (const auto* number = std::get_if<Anchor::Number>(&anchor.definition)) {
    anchor.where = value_of(*number, whole_bits(bits + 16));
    return true;
  }
  const auto& level = std::get<Anchor::Level>(anchor.definition);
  const Function g = problem.function(level.node);
  const double most_bits = bits + static_cast<double>(problem.zero_test_bits());
  for (double precision = bits + 32; anchor.where.accuracy() < bits;) {
    // Around 0 there may be no significant digits to gain, and 0 itself is a number.
    if (!anchor.where.excludes_zero() && is_met_at_origin(problem, g, level.value)) return false;
    Ball image = newton_image(problem, g, level.value, anchor.where, whole_bits(precision));
    const bool narrower = image.is_finite() && image.radius() < anchor.where.radius();
    if (!narrower || image.radius().log2() > anchor.where.radius().log2() - 0.25) {
      if (precision >= most_bits) return false;
      precision = std::min(2 * precision, most_bits);
    }
    if (narrower) anchor.where = std::move(image);
  }
  return true;
}

}  // namespace multizero::detail
