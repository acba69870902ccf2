#include "formula/system_evaluator.hpp"

#include <algorithm>

namespace multizero::detail {

namespace {

/// Roughly, in multiplications
std::size_t work_of(const Node& node) {
  if (node.op == Op::integral) return 3000;
  if (node.op == Op::special) return 40;
  return node.op == Op::power || (node.op >= Op::exp && node.op <= Op::gamma) ? 12 : 1;
}

}  // namespace

SystemEvaluator::SystemEvaluator(std::shared_ptr<const Program> program, std::size_t unknowns,
                                 bool complex, Effort& effort)
    : program_(std::move(program)),
      unknowns_(unknowns),
      complex_(complex),
      evaluator_(program_->tape, complex, 128, BallEvaluator::Variables::all_move),
      weights_(program_->tape.size()),
      slopes_(program_->tape.size()),
      effort_(effort) {
  const Tape& tape = program_->tape;
  const auto varying = [&](std::span<const NodeId> roots) {
    TimeLimit::check();
    Plan plan = tape.reachable(roots);
    std::erase_if(plan, [&](NodeId id) { return !tape[id].varies; });
    plan.shrink_to_fit();
    return plan;
  };
  plan_ = varying(program_->outputs);
  for (const NodeId id : plan_) plan_work_ += work_of(tape[id]);
  for (const NodeId& output : program_->outputs) plans_.push_back(varying({&output, 1}));
  effort_.add_work(tape.size() * (10 + (equations() / 20)), 0);
}

void SystemEvaluator::run(std::span<const Series> variables, std::size_t terms, long bits) {
  TimeLimit::check();
  bits_ = bits;
  effort_.evaluations += terms;
  effort_.add_work(plan_work_ * terms * (1 + (terms / 16)), bits);
  evaluator_.evaluate_along(plan_, variables, terms, {bits});
}

Balls SystemEvaluator::values(const Balls& box, long bits) {
  std::vector<Series> variables;
  variables.reserve(box.size());
  for (const Ball& component : box) variables.emplace_back(&component, 1);
  run(variables, 1, bits);
  Balls result;
  result.reserve(equations());
  for (const NodeId output : program_->outputs) {
    const bool has_value = evaluator_.defect(output) != Defect::undefined;
    result.push_back(has_value ? evaluator_.coefficient(output, 0) : Ball::unknown());
  }
  return result;
}

Arc SystemEvaluator::along(const Arc& curve, std::size_t terms, long bits) {
  run(std::vector<Series>(curve.begin(), curve.end()), terms, bits);
  Arc result(equations());
  for (std::size_t i = 0; i < result.size(); ++i) {
    for (std::size_t j = 0; j < terms; ++j)
      result[i].push_back(evaluator_.coefficient(program_->outputs[i], j));
  }
  return result;
}

Elimination SystemEvaluator::eliminate(SparseMatrix matrix, std::span<const double> log_scales,
                                       const Block* within) {
  Elimination elimination(std::move(matrix), log_scales, bits_, within);
  effort_.add_work(elimination.work(), bits_);
  return elimination;
}

bool SystemEvaluator::is_analytic() const {
  return std::ranges::all_of(program_->outputs,
                             [&](NodeId id) { return evaluator_.defect(id) == Defect::none; });
}

/// One step of the chain rule, from the equation towards the variables.
void SystemEvaluator::pass_back(NodeId id, const Ball& weight) {
  const Tape& tape = program_->tape;
  const Node& node = tape[id];
  if (node.op == Op::add || node.op == Op::subtract) {
    if (tape[node.a].varies) weights_[node.a].set_sum(weights_[node.a], weight, bits_);
    if (!tape[node.b].varies) return;
    if (node.op == Op::add) {
      weights_[node.b].set_sum(weights_[node.b], weight, bits_);
    } else {
      weights_[node.b].set_difference(weights_[node.b], weight, bits_);
    }
    return;
  }
  const PerOperand<NodeId> operands = node.operands();
  const bool is_new = slopes_[id].empty();
  for (std::size_t k = 0, used = 0; k < operands.size(); ++k) {
    const NodeId operand = operands[k];
    if (!tape[operand].varies || std::ranges::count(std::span(operands).first(k), operand) > 0)
      continue;
    if (node.op == Op::multiply && node.a != node.b) {
      weights_[operand].add_product(weight, evaluator_.coefficient(operands[1 - k], 0), bits_);
      continue;
    }
    if (is_new) slopes_[id].push_back(evaluator_.slope(id, operand));
    const Ball& slope = slopes_[id][used++];
    if (!slope.is_zero()) weights_[operand].add_product(weight, slope, bits_);
  }
}

SparseMatrix SystemEvaluator::jacobian() {
  ++effort_.evaluations;
  effort_.add_work(plan_work_, bits_);
  for (const NodeId id : plan_) {
    slopes_[id].clear();
    weights_[id] = Ball();
  }
  SparseMatrix matrix{unknowns_};
  for (const Plan& plan : plans_) {
    TimeLimit::check();
    SparseRow& row = matrix.rows.emplace_back();
    if (!plan.empty()) weights_[plan.back()].set_one();
    for (std::size_t k = plan.size(); k-- > 0;) {
      // A piece that is not chosen has the weight 0, and may have no value.
      Ball weight = std::exchange(weights_[plan[k]], Ball());
      if (weight.is_zero()) continue;
      if (const Node& node = program_->tape[plan[k]]; node.is_leaf()) {
        row.push_back({static_cast<std::size_t>(node.p), std::move(weight)});
      } else {
        pass_back(plan[k], weight);
      }
    }
    effort_.add_work(plan.size(), bits_);
    std::ranges::sort(row, {}, &MatrixEntry::column);
  }
  return matrix;
}

}  // namespace multizero::detail
