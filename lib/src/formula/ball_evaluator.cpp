#include "formula/ball_evaluator.hpp"

#include <algorithm>

#include "ball/decimal_text.hpp"
#include "ball/thread_caches.hpp"
#include "formula/decimal_parts.hpp"

namespace multizero::detail {

namespace {

/// GMP aborts the process when an allocation fails, so sizes are checked beforehand.
void require_memory(std::size_t balls, long bits) {
  constexpr double most_bytes = 300e6;
  constexpr long most_bits = 100'000'000;
  const double bytes = static_cast<double>(balls) * (static_cast<double>(bits) / 8 + sizeof(Ball));
  if (bytes > most_bytes || bits > most_bits) throw BudgetSpent{Status::precision_exhausted};
}

Ball leaf_on_ball(const Tape& tape, const Node& node, long bits) {
  switch (node.op) {
    case Op::rational: return Ball::ratio(node.p, node.q, bits);
    case Op::literal: {
      const DecimalParts parts = decimal_parts(tape.literal(node));
      return scaled_integer(parts.digits, parts.exponent, bits);
    }
    case Op::pi: return Ball::pi(bits);
    case Op::e: return Ball::e(bits);
    case Op::i: return {0, 1};
    default: return Ball::unknown();
  }
}

}  // namespace

BallEvaluator::BallEvaluator(const Tape& tape, bool complex, long bits, Variables variables)
    : tape_(tape),
      complex_(complex),
      variables_(variables),
      forms_(tape, variables == Variables::first_moves ? 0 : -1),
      arithmetic_(tape, complex),
      constants_(tape.size()),
      places_(tape.size()) {
  free_caches_at_thread_exit();
  compute_constants(bits);
}

Plan BallEvaluator::plan(NodeId root) const {
  // Marks first, then overwritten in place by the marked nodes.
  Plan plan(root + 1, 0);
  plan[root] = 1;
  for (NodeId id = root + 1; id-- > 0;) {
    const Node& node = tape_[id];
    if (!node.varies) plan[id] = 0;
    if (plan[id] == 0 || node.is_leaf() || forms_.suits_horner(id)) continue;
    plan[node.a] = plan[node.b] = 1;
    if (node.is_wide()) plan[node.c] = plan[node.d] = 1;
  }
  std::size_t count = 0;
  for (NodeId id = 0; id <= root; ++id) {
    if (plan[id] != 0) plan[count++] = id;
  }
  plan.resize(count);
  return plan;
}

void BallEvaluator::compute_constants(long bits) {
  std::size_t long_constants = 0;
  for (NodeId id = 0; id < tape_.size(); ++id) {
    if (!tape_[id].varies && !tape_[id].is_integer()) ++long_constants;
  }
  require_memory(long_constants, bits);
  constant_bits_ = bits;
  polynomials_.clear();
  layout_ = {};
  arithmetic_.configure(complex_ ? Setting::complex : Setting::real, {bits});
  left_range_ = false;
  for (NodeId id = 0; id < tape_.size(); ++id) {
    const Node& node = tape_[id];
    if (node.varies) continue;
    Ball& value = constants_[id];
    if (node.is_leaf()) {
      value = leaf_on_ball(tape_, node, bits);
      if (node.op == Op::nothing) places_[id].defect = Defect::undefined;
      continue;
    }
    const Node computed = operation(id);
    const Operands& operands = operands_of(computed);
    Defect defect = compute(computed, {&value, 1}, operands);
    // A constant on a cut or a kink does f no harm, if it certainly exists.
    if (defect == Defect::singular &&
        arithmetic_.domain_of(computed, value, operands) == Domain::all)
      defect = Defect::none;
    defect = std::max(defect, inherited_defect(computed, operands));
    if (defect != Defect::none) value = Ball::from_parts(Ball::unknown(), value.imag_part());
    places_[id].defect = defect;
  }
  constant_left_range_ = left_range_;
}

Node BallEvaluator::operation(NodeId id) const {
  Node node = tape_[id];
  if (node.op == Op::power && !tape_[node.b].varies && constants_[node.b].is_integer() &&
      constants_[node.b].log2() < 30) {
    node.op = Op::integer_power;
    node.p = static_cast<std::int64_t>(constants_[node.b].to_double());
  }
  return node;
}

/// They are kept between calls, since most nodes set only two.
inline const Operands& BallEvaluator::operands_of(const Node& node) {
  const auto operand = [&](NodeId id) {
    return Operand{series(id), tape_[id].varies, places_[id].defect};
  };
  operands_[0] = operand(node.a);
  operands_[1] = operand(node.b);
  if (node.is_wide()) {
    operands_[2] = operand(node.c);
    operands_[3] = operand(node.d);
  }
  return operands_;
}

Defect BallEvaluator::compute(const Node& node, SeriesOut out, const Operands& operands) {
  const Defect defect = arithmetic_.evaluate(node, out, operands);
  if (arithmetic_.take_overreach()) left_range_ = true;
  const bool grows = node.is_function()
                         ? !descriptor_of(node).is_moderate
                         : node.op == Op::power || (node.op == Op::integer_power && node.p > 64);
  if (!grows) return defect;
  const Ball& a = operands[0].value();
  const bool overflowed = !out[0].is_finite() && defect != Defect::undefined && a.accuracy() > 20 &&
                          std::max(a.log2(), operands[1].value().log2()) > 40;
  if (clamp_range(out[0]) || overflowed) left_range_ = true;
  return out[0].is_finite() ? defect : std::max(defect, Defect::singular);
}

const std::vector<Ball>& BallEvaluator::polynomial(NodeId node) {
  std::vector<Ball>& coefficients = polynomials_[node];
  if (coefficients.empty())
    coefficients =
        forms_.coefficients(node, {constants_.data(), constants_.size()}, constant_bits_);
  return coefficients;
}

void BallEvaluator::lay_out(const Plan& plan, std::size_t terms, long bits) {
  // A plan follows from its last node, and polishing asks for the same one again and again.
  if (plan.empty()) return;
  if (layout_.root != plan.back() || layout_.terms != terms) {
    layout_ = {plan.back(), terms};
    for (const NodeId id : plan) {
      const Node& node = tape_[id];
      std::size_t length = node.p == 0 ? 2 : 1;
      if (variables_ == Variables::all_move) length = terms;
      if (forms_.suits_horner(id)) {
        length = static_cast<std::size_t>(forms_.degree(id)) + 1;
      } else if (!node.is_leaf()) {
        length = FunctionSeries::length(node.op == Op::power ? operation(id) : node,
                                        places_[node.a].length, places_[node.b].length, terms);
      }
      places_[id] = {layout_.balls, std::min(length, terms)};
      layout_.balls += places_[id].length;
    }
  }
  require_memory(layout_.balls * (complex_ ? 2 : 1), bits);
  if (store_.size() < layout_.balls) store_.resize(layout_.balls);
}

inline void BallEvaluator::prepare(const Plan& plan, std::size_t terms, Precision precision,
                                   bool is_real) {
  if (precision.bits > constant_bits_) compute_constants(precision.bits + 64);
  lay_out(plan, terms, precision.bits);
  Setting setting = is_real ? Setting::real : Setting::continued;
  if (complex_) setting = Setting::complex;
  if (setting == Setting::real && !store_is_real_) {
    for (Ball& ball : store_) ball.drop_imag();
  }
  store_is_real_ = setting == Setting::real;
  arithmetic_.configure(setting, precision);
  left_range_ = constant_left_range_;
}

template <std::invocable<const Node&, SeriesOut> Leaf>
void BallEvaluator::run(const Plan& plan, const Ball& x, Leaf leaf) {
  for (const NodeId id : plan) {
    const Node& node = tape_[id];
    Place& place = places_[id];
    const SeriesOut out(store_.data() + place.offset, place.length);
    if (node.is_leaf()) {
      leaf(node, out);
    } else if (forms_.suits_horner(id)) {
      arithmetic_.polynomial(out, polynomial(id), x);
      place.defect = out[0].is_finite() ? Defect::none : Defect::singular;
    } else if (node.op <
               Op::divide) {  // Most nodes are sums and products, which need no more than this.
      if (node.op == Op::multiply) {
        arithmetic_.multiply(out, series(node.a), series(node.b));
      } else {
        arithmetic_.add_or_subtract(out, series(node.a), series(node.b), node.op == Op::subtract);
      }
      place.defect = std::max(
          {out[0].is_finite() ? Defect::none : Defect::singular, defect(node.a), defect(node.b)});
    } else {
      const Node computed = operation(id);
      const Operands& operands = operands_of(computed);
      place.defect =
          std::max(compute(computed, out, operands), inherited_defect(computed, operands));
    }
  }
}

void BallEvaluator::evaluate(const Plan& plan, const Ball& x, std::size_t terms,
                             Precision precision, Series others) {
  prepare(plan, terms, precision, x.is_real() && std::ranges::all_of(others, &Ball::is_real));
  run(plan, x, [&](const Node& variable, SeriesOut out) {
    out[0] = variable.p == 0 ? x : others[static_cast<std::size_t>(variable.p - 1)];
    if (out.size() > 1) out[1].set_one();
  });
}

void BallEvaluator::evaluate_along(const Plan& plan, std::span<const Series> variables,
                                   std::size_t terms, Precision precision) {
  prepare(plan, terms, precision, std::ranges::all_of(variables, [](Series series) {
            return std::ranges::all_of(series, &Ball::is_real);
          }));
  run(plan, zero_, [&](const Node& variable, SeriesOut out) {
    const Series given = variables[static_cast<std::size_t>(variable.p)];
    for (std::size_t j = 0; j < out.size(); ++j) out[j] = j < given.size() ? given[j] : zero_;
  });
}

Ball BallEvaluator::slope(NodeId id, NodeId operand) {
  const Node node = operation(id);
  const std::array<Ball, 2> moving{coefficient(operand, 0), Ball(1)};
  const Operands operands = node.map_operands([&](NodeId k) {
    return Operand{k == operand ? Series(moving) : series(k).first(1), tape_[k].varies,
                   places_[k].defect};
  });
  std::array<Ball, 2> out;
  const std::size_t length =
      FunctionSeries::length(node, operands[0].series.size(), operands[1].series.size(), 2);
  const bool is_as_smooth = compute(node, SeriesOut(out).first(length), operands) <= defect(id);
  return is_as_smooth && out[0].is_finite() ? std::move(out[1]) : Ball::unknown();
}

}  // namespace multizero::detail
