#pragma once

#include <concepts>
#include <span>
#include <string>

#include "ball/matrix.hpp"
#include "multizero/solve/solve_system.hpp"

// A function such as gammap(10, x) is meant for x >= 0, but its continuation has further roots.
namespace multizero::detail {

/// The digits of a search whose root only starts another.
inline constexpr int rough_digits = 20;

/// The root, to enough bits for a start. Empty if there is none.
Balls point_of(const Solution& solution);
Balls point_of(const SystemSolution& solution);

/// A sentence to append if at a real point some function is outside its customary domain, and else
/// nothing.
std::string customary_remark(const Tape& tape, std::span<const Ball> point);

/// The same equations, without a value outside the customary domains.
Program confined_to_customary(Program program);

/// `found`, unless it lies outside the customary domains and a root inside them is found too. A
/// `start` outside them asks for such a root, and an empty one does not. The confined equations
/// only provide a new start, so the answer is always proved on those that were posed.
template <class Answer, std::invocable<Program> SolveConfined, std::invocable<Balls> SolveNear>
Answer preferring_customary(const Program& program, std::span<const Ball> start, Answer found,
                            SolveConfined solve_confined, SolveNear solve_near) {
  const Tape& tape = program.tape;
  if (tape.notes().customary.empty()) return found;
  const std::string remark = customary_remark(tape, point_of(found));
  if (remark.empty()) return found;
  found.message += remark;
  if (!customary_remark(tape, start).empty()) return found;
  const Answer rough = solve_confined(confined_to_customary(program));
  if (!rough.converged()) return found;
  Answer inside = solve_near(point_of(rough));
  if (!inside.converged() || !customary_remark(tape, point_of(inside)).empty()) return found;
  inside.iterations += found.iterations + rough.iterations;
  inside.evaluations += found.evaluations + rough.evaluations;
  return inside;
}

}  // namespace multizero::detail
