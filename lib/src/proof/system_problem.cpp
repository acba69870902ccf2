#include "proof/system_problem.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "proof/depth.hpp"

namespace multizero::detail {

namespace {

Program sum_of_outputs(Program program) {
  NodeId sum = program.outputs[0];
  for (const NodeId output : std::span(program.outputs).subspan(1))
    sum = program.tape.binary(Op::add, sum, output);
  program.outputs = {sum};
  return program;
}

}  // namespace

SystemProblem::SystemProblem(const std::shared_ptr<const Program>& equations, bool complex,
                             int digits, Deadline deadline)
    : limit_(deadline),
      f_(equations, equations->outputs.size(), complex, effort_),
      sum_program_(sum_of_outputs(*equations)),
      sum_(sum_program_, complex, 30, deadline),
      digits_(digits) {
  sum_.hold(Balls(size() - 1));
}

double SystemProblem::span_on(const Balls& box, double bits) {
  sum_.hold(Balls(box.begin() + 1, box.end()));
  sum_.evaluate(sum_.whole(), box[0], 1, {whole_bits(64 + (2 * span()))});
  return std::max(span_at(sum_, sum_.whole(), box[0], whole_bits(bits)), span());
}

double SystemProblem::span_beside(const Balls& point, double bits) {
  const std::vector<double> scales = log_scales_of(point);
  // In a variable of a small scale, the first offsets can be far enough for an exponential to
  // explode.
  constexpr double modest_span = 10'000;
  double least = infinity;
  for (long depth = 6; static_cast<double>(2 * depth) < bits; depth *= 2) {
    Balls beside = point;
    for (std::size_t j = 0; j < point.size(); ++j) {
      // No two offsets are in a simple ratio.
      const double log_offset = static_cast<double>(-depth) -
                                std::fmod(std::numbers::sqrt2 * static_cast<double>(j), 1.0);
      beside[j].set_sum(point[j], Ball::polar(scales[j] + log_offset), whole_bits(bits));
    }
    beside = midpoints(beside);
    f_.values(beside, whole_bits(bits));
    if (f_.is_analytic()) least = std::min(least, span_on(beside, bits));
    if (least <= modest_span || (least<infinity&& static_cast<double>(depth)> span())) break;
  }
  return least;
}

std::optional<double> SystemProblem::deep_bits(double span) const {
  if (!can_look_through(sum_, span)) return std::nullopt;
  return (is_costly() ? 512 : 2048) + (2 * target_bits(digits_)) + (4 * span);
}

std::optional<Status> SystemProblem::check_constants() {
  const std::optional<Status> status = sum_.check_constants();
  return status == Status::domain_error || status == Status::overflow ? status : std::nullopt;
}

std::shared_ptr<const Program> without_powers(Program equations) {
  Tape& tape = equations.tape;
  std::vector<NodeId> base(tape.size());
  for (const NodeId id : tape.reachable(equations.outputs)) {
    const Node node = tape[id];
    base[id] = id;
    if (!node.varies) continue;
    const bool is_square = node.op == Op::multiply && node.a == node.b;
    if (node.op == Op::negate || is_square || (node.op == Op::integer_power && node.p > 0)) {
      base[id] = base[node.a];
    } else if (node.op == Op::multiply || node.op == Op::divide) {
      base[id] = tape.binary(node.op, base[node.a], node.op == Op::divide ? node.b : base[node.b]);
    }
  }
  for (NodeId& output : equations.outputs) output = base[output];
  return std::make_shared<const Program>(std::move(equations));
}

std::vector<double> log_scales_of(std::span<const Ball> box) {
  std::vector<double> scales(box.size());
  std::ranges::transform(box, scales.begin(),
                         [](const Ball& x) { return x.excludes_zero() ? x.log2() : 0; });
  return scales;
}

Balls blurred(const Balls& point, double bits, bool complex) {
  Balls box = point;
  for (Ball& x : box) x.widen(x.upper().times_power_of_two(-whole_bits(bits)), complex);
  return box;
}

}  // namespace multizero::detail
