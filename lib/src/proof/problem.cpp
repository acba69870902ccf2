#include "proof/problem.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "multizero/core/limits.hpp"
#include "multizero/core/watch.hpp"
#include "proof/depth.hpp"

namespace multizero::detail {

namespace {

bool has_costly_function(const Tape& tape) {
  for (NodeId id = 0; id < tape.size(); ++id) {
    if (tape[id].is_function() ? !descriptor_of(tape[id]).is_cheap : tape[id].op == Op::integral)
      return true;
  }
  return false;
}

/// It computes the constants at once.
BallEvaluator evaluator_within(Deadline deadline, const Tape& tape, bool complex, long bits) {
  const TimeLimit limit(deadline);
  return {tape, complex, bits};
}

}  // namespace

double target_bits(int digits) { return std::ceil(digits * bits_per_digit) + 24; }

Deadline deadline_for(int digits, std::optional<Seconds> time_limit) {
  if (digits < 1 || digits > limits::digits) {
    throw InputError("digits must be from 1 to " + std::to_string(limits::digits) + ", not " +
                     std::to_string(digits));
  }
  const Seconds limit = time_limit.value_or(usual_time(digits));
  if (std::isnan(limit.count()) || limit.count() <= 0) {
    throw InputError("the time limit must be positive");
  }
  return std::chrono::steady_clock::now() +
         std::chrono::duration_cast<Deadline::duration>(std::min(limit, Seconds(1e9)));
}

Problem::Problem(const Program& program, bool complex, int digits, Deadline deadline)
    : tape_(program.tape),
      complex_(complex),
      deadline_(deadline),
      is_costly_(has_costly_function(tape_)),
      evaluator_(evaluator_within(deadline, tape_, complex, whole_bits(target_bits(digits) + 64))),
      whole_(function(program.outputs[0])),
      // One costly evaluation at the precision of a wide span would outlast any time limit.
      widest_span_(is_costly_ ? 2000 : 4e6),
      target_bits_(target_bits(digits)) {
  if (complex) require_complex_derivative(program);
  find_factors();
  measure_span();
  span_ = std::min(span_, widest_span_);
}

void Problem::find_factors() {
  struct Use {
    bool reached = false;
    bool in_denominator = false;
    bool under_root = false;
    bool under_abs = false;
    double exponent = 0;
  };
  ShortVector<Use, 32> uses(whole_.node + 1);
  uses.back() = {.reached = true, .exponent = 1};
  for (NodeId id = whole_.node + 1; id-- > 0;) {
    const Use use = uses[id];
    const Node& node = tape_[id];
    if (!use.reached) continue;
    const auto pass_on = [&](NodeId operand, double power) {
      Use& inner = uses[operand];
      inner.reached = true;
      inner.exponent += use.exponent * power;
      inner.in_denominator |= use.in_denominator || power < 0;
      inner.under_root |= use.under_root || node.op == Op::power || power != std::floor(power);
      inner.under_abs |= use.under_abs || node.op == Op::abs;
    };
    const Ball* power = node.op == Op::power && !tape_[node.b].varies
                            ? &evaluator_.coefficient(node.b, 0)
                            : nullptr;
    // Exponents are summed in doubles, which must stay far from underflow and overflow.
    const auto is_tame = [&](double factor) {
      const double size = std::abs(use.exponent * factor);
      return size > 1e-100 && size < 1e100;
    };
    // A node that is not taken apart is a factor, as the variable is.
    const Op op = use.exponent == 0 || is_tame(1) ? node.op : Op::variable;
    if (!node.varies) {
      if (use.exponent != 0 || use.in_denominator) constant_factors_.push_back(id);
    } else if (op == Op::multiply || op == Op::divide) {
      pass_on(node.a, 1);
      pass_on(node.b, node.op == Op::divide ? -1 : 1);
    } else if (op == Op::negate || op == Op::abs) {
      pass_on(node.a, 1);
    } else if (op == Op::integer_power) {
      pass_on(node.a, static_cast<double>(node.p));
    } else if (op == Op::sqrt || op == Op::cbrt) {
      pass_on(node.a, node.op == Op::sqrt ? 1.0 / 2 : 1.0 / 3);
    } else if (power != nullptr && power->is_real() && power->accuracy() > 53 &&
               is_tame(power->to_double())) {
      pass_on(node.a, power->nearest_double().real());
    } else {
      factors_.push_back({id == whole_.node ? whole_ : function(id), use.exponent,
                          use.in_denominator, use.under_root, use.under_abs});
    }
  }
}

void Problem::measure_span() {
  long largest = 0;
  long smallest = 0;
  std::size_t longest = 0;
  for (NodeId id = 0; id < tape_.size(); ++id) {
    const Node& node = tape_[id];
    if (node.varies) continue;
    if (node.op == Op::literal) longest = std::max(longest, tape_.literal(node).size());
    if (node.op == Op::rational && node.q > 1) {
      smallest = std::min<long>(smallest, -std::ilogb(static_cast<double>(node.q)));
    }
    const Ball& value = evaluator_.coefficient(id, 0);
    const auto take_in = [&](const Ball& part) {
      if (!part.excludes_zero()) return;
      constexpr long widest = 100'000;
      const long exponent = std::clamp(part.exponent(), -widest, widest);
      largest = std::max(largest, exponent);
      smallest = std::min(smallest, exponent);
    };
    if (value.is_real()) {
      take_in(value);
    } else {
      take_in(value.real_part());
      take_in(value.imag_part());
    }
  }
  span_ = static_cast<double>(largest - smallest) + (static_cast<double>(longest) * bits_per_digit);
}

void Problem::widen_span_to_values() {
  constexpr double widest = 30'000;
  for (const NodeId id : whole_.plan) {
    if (!tape_[id].is_function() || !descriptor_of(tape_[id]).is_never_zero) continue;
    const double size = std::abs(evaluator_.coefficient(id, 0).upper().log2());
    if (std::isfinite(size)) span_ = std::max(span_, std::min({size, widest, widest_span_}));
  }
}

void Problem::check_time() const {
  if (is_past(deadline_)) throw BudgetSpent{Status::time_limit};
}

void Problem::evaluate(const Function& function, const Ball& x, std::size_t terms,
                       Precision precision) {
  // Reading the clock costs as much as a small evaluation's tenth part.
  if (evaluations_ > 64 || precision.bits > 20'000) check_time();
  evaluations_ += terms;
  std::optional<TimeLimit> limit;
  if (is_costly_) limit.emplace(deadline_);
  evaluator_.evaluate(function.plan, x, terms, precision, held_);
}

std::optional<Status> Problem::check_constants() {
  const auto verdict = [&]() -> std::optional<Status> {
    const auto is_faulty = [&](NodeId id) {
      return !tape_[id].varies && evaluator_.defect(id) != Defect::none;
    };
    if (std::ranges::any_of(std::views::iota(NodeId{0}, tape_.size()), is_faulty) &&
        std::ranges::any_of(tape_.reachable({&whole_.node, 1}, Tape::Pieces::left_out),
                            is_faulty)) {
      return evaluator_.left_range() ? Status::overflow : Status::domain_error;
    }
    for (const NodeId id : constant_factors_) {
      if (evaluator_.coefficient(id, 0).excludes_zero()) continue;
      return evaluator_.left_range() ? Status::underflow : Status::identically_zero;
    }
    return std::nullopt;
  };
  if (!verdict()) return std::nullopt;
  const TimeLimit limit(deadline_);
  evaluator_.evaluate({}, Ball(), 1, {zero_test_bits()});
  if (verdict() != Status::identically_zero) return verdict();
  // A factor such as tanh(1e4) - 1 is only small, and a deep look shows that.
  for (const NodeId id : constant_factors_) {
    if (evaluator_.coefficient(id, 0).excludes_zero()) continue;
    const double span = span_at(*this, function(id), Ball());
    if (!can_look_through(*this, span)) return Status::precision_exhausted;
    evaluator_.evaluate({}, Ball(), 1, {zero_test_bits(span)});
    widen_span(span);
  }
  return verdict();
}

Ball constant_ball(const Constant& constant, double bits) {
  const Tape& tape = constant.program().tape;
  const NodeId node = constant.program().outputs[0];
  if (tape[node].op == Op::rational)
    return Ball::ratio(tape[node].p, tape[node].q, whole_bits(bits + 8));
  const Watch unstoppable;  // A stop must not make good input look bad.
  try {
    Problem problem(
        constant.program(), constant.is_complex(), 1,
        constant.program().tape.uses(Op::integral) ? deadline_for(1, {}) : Deadline::max());
    // 1 + 1e-40 is meant to differ from 1.
    const double wanted =
        tape[node].op == Op::literal
            ? std::max(bits, 4.0 * static_cast<double>(tape.literal(tape[node]).size()))
            : bits + problem.span();
    const Ball& value = problem.coefficient(problem.whole(), 0);
    for (long precision = whole_bits(wanted + 16);; precision *= 2) {
      problem.evaluate(problem.whole(), Ball(), 1, {precision});
      if (value.accuracy() >= wanted || precision > problem.zero_test_bits()) break;
    }
    if (!value.is_finite()) constant.reject_as_undefined();
    if (value.log2() > 0x1p24 || (value.excludes_zero() && value.log2() < -0x1p24)) {
      constant.reject("is out of range");
    }
    if (value.excludes_zero()) return value;
    return Ball().widened(value.upper(), !value.is_real());
  } catch (const BudgetSpent&) {
    constant.reject("needs too much memory or time");
  }
}

}  // namespace multizero::detail
