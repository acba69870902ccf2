#include "proof/exact_values.hpp"

#include <algorithm>

#include "formula/decimal_parts.hpp"

namespace multizero::detail {

namespace {

constexpr std::size_t pi_atom = 1;
constexpr std::size_t i_atom = 2;
constexpr std::size_t x_atom = 3;

/// A longer sum becomes an atom itself, so that a step never takes long.
constexpr std::size_t most_atoms = 24;

bool is_short(const LinearForm& form) {
  return form.terms().size() <= most_atoms &&
         std::ranges::all_of(form.terms(), [](const auto& term) {
           return term.second.bits() <= Rational::most_bits;
         });
}

LinearForm monic(const LinearForm& form) { return form.times(1 / form.leading()); }

}  // namespace

ExactValues::ExactValues(const Problem& problem, const Tape& tape, const Anchor& anchor, long bits)
    : problem_(problem),
      tape_(tape),
      complex_(problem.is_complex()),
      bits_(bits),
      arithmetic_(tape, complex_),
      atoms_{{Op::rational, {}, Ball(1)},
             {Op::pi, {}, Ball::pi(bits)},
             {Op::i, {}, Ball(0, 1)},
             {Op::variable, {}, anchor.where, true}} {
  arithmetic_.configure(complex_ ? Setting::complex : Setting::real, {bits});
  if (const auto* number = std::get_if<Anchor::Number>(&anchor.definition)) {
    const LinearForm unit(1, number->times_pi ? pi_atom : 0);
    substitutes_[x_atom] = unit.times(number->real) + product(unit, {number->imag, i_atom});
  } else {
    assume(std::get<Anchor::Level>(anchor.definition));
  }
}

/// Solves the anchor's equation for its last varying atom, which no other atom in it depends on.
void ExactValues::assume(const Anchor::Level& level) {
  const ExactValue& value = (*this)[level.node];
  if (!value.exists()) return;
  const LinearForm zero = value.form - Rational(level.value);
  for (auto term = zero.terms().rbegin(); term != zero.terms().rend(); ++term) {
    if (!atoms_[term->first].varies) continue;
    substitutes_[term->first] = LinearForm(1, term->first) - zero.times(1 / term->second);
    break;
  }
  values_.clear();
}

const ExactValue& ExactValues::operator[](NodeId id) {
  if (const auto known = values_.find(id); known != values_.end()) return known->second;
  for (const NodeId next : tape_.reachable({&id, 1})) {
    if (values_.contains(next)) continue;
    problem_.check_time();
    const Node& node = tape_[next];
    ExactValue value =
        node.is_leaf() ? leaf(node) : operation(node, node.map_operands([&](NodeId k) {
          return &std::as_const(values_).at(k);
        }));
    if (!node.varies && value.exists()) value.standing = Standing::regular;
    values_.emplace(next, std::move(value));
  }
  return values_.at(id);
}

ExactValue ExactValues::value_of(LinearForm form, Standing standing) const {
  Ball sum;
  for (const auto& [atom, coefficient] : form.terms()) {
    sum.add_product(coefficient.to_ball(bits_), atoms_[atom].ball, bits_);
  }
  return {standing, std::move(form), std::move(sum)};
}

ExactValue ExactValues::pi_times(const Rational& factor) const {
  return value_of({factor, pi_atom});
}

LinearForm ExactValues::atom(const Node& node, const std::vector<LinearForm>& operands, Ball ball) {
  if (const std::optional<Rational> exact = Rational::of(ball)) return *exact;
  std::vector<LinearForm::Terms> terms;
  bool moves = false;
  for (const LinearForm& operand : operands) {
    terms.push_back(operand.terms());
    moves = moves || std::ranges::any_of(operand.terms(), [&](const auto& term) {
              return atoms_[term.first].varies;
            });
  }
  const auto [entry, added] =
      numbers_.emplace(Key{node.op, node.p, node.q, std::move(terms)}, atoms_.size());
  if (added) atoms_.push_back({node.op, operands[0], std::move(ball), moves});
  const auto substitute = substitutes_.find(entry->second);
  return substitute != substitutes_.end() ? substitute->second : LinearForm(1, entry->second);
}

const ExactValues::Atom* ExactValues::sole_atom(const LinearForm& form) const {
  const bool sole = form.terms().size() == 1 && form.leading() == 1;
  return sole ? &atoms_[form.terms().begin()->first] : nullptr;
}

ExactValue ExactValues::leaf(const Node& node) {
  switch (node.op) {
    case Op::rational: return value_of(Rational(node.p, node.q));
    case Op::literal: {
      const DecimalParts parts = decimal_parts(tape_.literal(node));
      return value_of(Rational::from_scaled(parts.digits, parts.exponent));
    }
    case Op::pi: return pi_times(1);
    case Op::e: return value_of(atom({.op = Op::exp}, {Rational(1), Rational(1)}, Ball::e(bits_)));
    case Op::i: return value_of({1, i_atom});
    case Op::nothing: return {Standing::undefined};
    default:
      return value_of(substitutes_.contains(x_atom) ? substitutes_[x_atom] : LinearForm(1, x_atom));
  }
}

LinearForm ExactValues::product(const LinearForm& a, const LinearForm& b) {
  if (const std::optional<Rational> factor = a.rational()) return b.times(*factor);
  if (const std::optional<Rational> factor = b.rational()) return a.times(*factor);
  const Rational scale = a.leading() * b.leading();
  LinearForm left = monic(a);
  LinearForm right = monic(b);
  if (const Atom* root = left == right ? sole_atom(left) : nullptr) {
    if (root->op == Op::i) return -scale;
    if (root->op == Op::sqrt) return root->operand.times(scale);
  }
  if (right.terms() < left.terms()) std::swap(left, right);
  Ball ball;
  ball.set_product(value_of(left).ball, value_of(right).ball, bits_);
  return atom({.op = Op::multiply}, {left, right}, std::move(ball)).times(scale);
}

std::optional<ExactValue> ExactValues::power_rule(const ExactValue& base,
                                                  const Rational& exponent) {
  if (exponent == 1) return base;
  if (exponent == 2) return value_of(product(base.form, base.form));
  const std::optional<Rational> number = base.form.rational();
  if (!number) return std::nullopt;
  if (number->sign() == 0 && exponent.sign() < 0) return ExactValue{Standing::undefined};
  const bool on_edge = number->sign() == 0 && !exponent.is_integer();
  const std::optional<Rational> power = number->power(exponent);
  if (!power) return std::nullopt;
  return value_of(*power, on_edge ? Standing::singular : Standing::regular);
}

/// The circular functions at rational multiples of pi, and their inverses at -1, 0 and 1.
std::optional<ExactValue> ExactValues::angle_rule(Op op, const LinearForm& a) const {
  const Rational half(1, 2);
  if (op == Op::asin || op == Op::acos || op == Op::atan) {
    const std::optional<Rational> sine = a.rational();
    if (!sine || !sine->is_integer() || sine->bits() > 1) return std::nullopt;
    if (op == Op::atan) return pi_times(*sine / 4);
    return value_of({op == Op::asin ? *sine * half : (1 - *sine) * half, pi_atom},
                    sine->sign() == 0 ? Standing::regular : Standing::singular);
  }
  const std::optional<Rational> turns = a.multiple_of(pi_atom);
  if (!turns) return std::nullopt;
  const auto sine_of = [&](const Rational& angle) {
    return Rational::of(angle.sine_of_half_turns(64));
  };
  if (op == Op::tan) {
    if ((*turns + half).is_integer()) return ExactValue{Standing::undefined};
    // At the other multiples of pi/4, the tangent is the sine of twice the angle.
    if (!(*turns * 4).is_integer()) return std::nullopt;
  }
  const Rational angle = op == Op::tan ? *turns * 2 : *turns + (op == Op::cos ? half : 0);
  const std::optional<Rational> value = sine_of(angle);
  return value ? std::optional(value_of(*value)) : std::nullopt;
}

std::optional<ExactValue> ExactValues::function_rule(Op op, const ExactValue& a) {
  const std::optional<Rational> number = a.form.rational();
  const Atom* inner = sole_atom(a.form);
  const auto of_negated = [&] {
    const ExactValue size = value_of(a.form.times(-1));
    return operation({.op = op}, {&size, &size, &size, &size});
  };
  // The principal branch on its cut
  const bool on_cut = complex_ && number && number->sign() < 0;
  switch (op) {
    case Op::sin:
    case Op::cos:
    case Op::tan:
    case Op::asin:
    case Op::acos:
    case Op::atan: return angle_rule(op, a.form);
    case Op::sqrt:
      if (on_cut) return value_of(product({1, i_atom}, of_negated().form), Standing::singular);
      return power_rule(a, Rational(1, 2));
    case Op::cbrt:
      if (!complex_ && a.ball.is_negative()) return value_of(of_negated().form.times(-1));
      return power_rule(a, Rational(1, 3));
    case Op::abs:
      if (!a.ball.is_real() || !a.ball.excludes_zero()) break;
      return value_of(a.form.times(a.ball.sign()));
    case Op::exp:
      if (inner != nullptr && inner->op == Op::log) return value_of(inner->operand);
      break;
    case Op::log:
      if (on_cut)
        return value_of(product({1, i_atom}, {1, pi_atom}) + of_negated().form, Standing::singular);
      if (!complex_ && inner != nullptr && inner->op == Op::exp) return value_of(inner->operand);
      break;
    default: break;
  }
  return std::nullopt;
}

/// Where no rule gives the value, it is a new atom, and the balls say whether it exists.
ExactValue ExactValues::through_balls(const Node& node, const Arguments& arguments) {
  Operands operands;
  std::vector<LinearForm> forms;
  for (std::size_t k = 0; k < (node.is_wide() ? operands.size() : 2); ++k) {
    operands[k] = {{&arguments[k]->ball, 1}, tape_[node.operands()[k]].varies};
    forms.push_back(arguments[k]->form);
  }
  const TimeLimit limit(problem_.deadline());
  Ball ball;
  const Defect defect = arithmetic_.evaluate(node, {&ball, 1}, operands);
  clamp_range(ball);
  Domain domain = defect == Defect::none ? Domain::all : Domain::none;
  if (defect == Defect::singular) domain = arithmetic_.domain_of(node, ball, operands);
  if (domain == Domain::none) return {Standing::undefined};
  if (domain == Domain::some || !ball.is_finite()) return {};
  return value_of(atom(node, forms, std::move(ball)),
                  defect == Defect::none ? Standing::regular : Standing::singular);
}

ExactValue ExactValues::selected(const Node& node, const Arguments& arguments) {
  const ExactValue& sign = *arguments[0];
  if (!sign.exists()) return {sign.standing};
  if (!sign.ball.is_real()) return {};
  if (!sign.is_zero() && !sign.ball.is_positive() && !sign.ball.is_negative()) return {};
  ExactValue value = *arguments[sign.ball.is_negative() ? 1 : 3];
  if (sign.is_zero()) value = *arguments[2];
  value.standing =
      std::max(value.standing, sign.is_zero() && node.varies ? Standing::singular : sign.standing);
  return value;
}

ExactValue ExactValues::by_rules(const Node& node, const Arguments& arguments) {
  const ExactValue& a = *arguments[0];
  const ExactValue& b = *arguments[1];
  std::optional<ExactValue> value;
  switch (node.op) {
    case Op::add: value = value_of(a.form + b.form); break;
    case Op::subtract: value = value_of(a.form - b.form); break;
    case Op::negate: value = value_of(a.form.times(-1)); break;
    case Op::multiply: value = value_of(product(a.form, b.form)); break;
    case Op::divide:
      if (b.is_zero()) return {Standing::undefined};
      if (!b.ball.excludes_zero()) return {};
      if (a.is_zero() || b.form.rational()) {
        value = value_of(a.form.times(1 / b.form.leading()));
      } else if (monic(a.form) == monic(b.form)) {
        value = value_of(a.form.leading() / b.form.leading());
      }
      break;
    case Op::integer_power: value = power_rule(a, node.p); break;
    case Op::power: {
      const std::optional<Rational> exponent = b.form.rational();
      if (exponent && (!tape_[node.b].varies || (a.ball.is_real() && a.ball.is_positive()))) {
        value = power_rule(a, *exponent);
      }
      if (value || !a.is_zero()) break;
      if (b.ball.is_positive()) return value_of({}, Standing::singular);
      return {b.is_zero() || b.ball.is_negative() ? Standing::undefined : Standing::unknown};
    }
    case Op::call: return {};
    default: value = function_rule(node.op, a);
  }
  return value && is_short(value->form) ? std::move(*value) : through_balls(node, arguments);
}

ExactValue ExactValues::operation(const Node& node, const Arguments& arguments) {
  if (node.op == Op::select) return selected(node, arguments);
  const Standing inherited = std::ranges::max(arguments, {}, &ExactValue::standing)->standing;
  ExactValue value = inherited <= Standing::singular ? by_rules(node, arguments) : ExactValue{};
  value.standing = std::max(value.standing, inherited);
  return value;
}

ExactValues evaluate_exactly(Problem& problem, Anchor& anchor) {
  constexpr double least_bits = 256;
  constexpr double most_first_bits = 1e4;
  const double known = anchor.where.is_exact() ? 0 : anchor.where.accuracy();
  ExactValues values(problem, problem.tape(), anchor,
                     whole_bits(std::clamp(known, least_bits, most_first_bits)));
  const ExactValue& f = values[problem.whole().node];
  if (f.is_zero() || f.is_not_zero()) return values;
  locate(problem, anchor, static_cast<double>(problem.zero_test_bits()));
  return {problem, problem.tape(), anchor, problem.zero_test_bits()};
}

}  // namespace multizero::detail
