#include "solve/customary.hpp"

#include <algorithm>
#include <cmath>

#include "ball/decimal_text.hpp"
#include "formula/ball_evaluator.hpp"

namespace multizero::detail {
namespace {

constexpr long point_bits = 128;

/// The printed digits, with their error.
Ball component_of(const DecimalComplex& z, int digits) {
  const Ball x = read_decimal(z.real, z.imag, point_bits);
  return x.widened(x.upper() * Mag::from_log2((1 - digits) * bits_per_digit), !x.is_real());
}

std::string range_text(const TapeNotes::Customary& note) {
  const auto text = [](double end) { return std::to_string(std::lround(end)); };
  if (std::isinf(note.from)) return "at most " + text(note.to);
  return std::isinf(note.to) ? "at least " + text(note.from)
                             : "from " + text(note.from) + " to " + text(note.to);
}

}  // namespace

Balls point_of(const Solution& solution) {
  if (!solution.converged()) return {};
  return {component_of({solution.root, solution.root_imag}, solution.digits)};
}

Balls point_of(const SystemSolution& solution) {
  Balls point;
  for (const DecimalComplex& z : solution.x) point.push_back(component_of(z, solution.digits));
  return point;
}

std::string customary_remark(const Tape& tape, std::span<const Ball> point) {
  if (tape.notes().customary.empty() || point.empty() || tape.uses(Op::i) ||
      !std::ranges::all_of(point, &Ball::is_real))
    return "";
  try {
    BallEvaluator values(tape, false, point_bits);
    for (const TapeNotes::Customary& note : tape.notes().customary) {
      values.evaluate(values.plan(note.node), point[0], 1, {point_bits}, point.subspan(1));
      const Ball& argument = values.coefficient(note.node, 0);
      if (!argument.is_below(Ball(note.from)) && !Ball(note.to).is_below(argument)) continue;
      return " It lies outside the customary domain of " + std::string(note.function) +
             ": an argument is " + argument.to_string(4) + " there, and is customarily " +
             range_text(note) + ".";
    }
  } catch (const BudgetSpent&) {
    return "";
  }
  return "";
}

Program confined_to_customary(Program program) {
  Tape& tape = program.tape;
  const NodeId nothing = tape.leaf(Op::nothing);
  NodeId one = tape.integer(1);
  for (const TapeNotes::Customary& note : std::exchange(tape.notes().customary, {})) {
    const auto beyond = [&](double end) {
      return tape.binary(Op::subtract, note.node, tape.integer(std::lround(end)));
    };
    if (std::isfinite(note.from))
      one = tape.select(Selection::condition, beyond(note.from), nothing, one, one);
    if (std::isfinite(note.to))
      one = tape.select(Selection::condition, beyond(note.to), one, one, nothing);
  }
  // A divisor leaves the factors of the equation as they are, and gets no search of its own.
  program.outputs[0] = tape.binary(Op::divide, program.outputs[0], one);
  return program;
}

}  // namespace multizero::detail
