#include "symbolic/tape_expansion.hpp"

#include <algorithm>

#include "formula/decimal_parts.hpp"
#include "functions/descriptor.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/formula/formula.hpp"
#include "symbolic/exact_functions.hpp"
#include "symbolic/names.hpp"

namespace multizero::detail::symbolic {

namespace {

/// The first Taylor coefficients of a function of one argument, from its derivatives on a tape.
std::vector<SeriesPtr> taylor_coefficients(const Node& function, const Exact& point, long count,
                                           const Grading& grading) {
  Program program;
  program.outputs = {program.tape.unary(function.op, program.tape.leaf(Op::variable))};
  const auto derivatives = differentiate(program, static_cast<std::size_t>(count - 1));
  TapeExpansion values(derivatives->tape, grading,
                       [&](const Node& /*variable*/) { return single_term(point); });
  std::vector<SeriesPtr> coefficients;
  for (const NodeId output : derivatives->outputs)
    coefficients.push_back(single_term((*values[output])[0] / factorial(std::ssize(coefficients))));
  return coefficients;
}

}  // namespace

Exact limit_of(const SeriesPtr& series, const std::string& what) {
  if (series->has_term_up_to(-1)) throw NoExpansion{what + " grows without bound near the root"};
  return (*series)[0];
}

Rational fraction_at(const Tape& tape, const Node& number) {
  if (number.op == Op::rational) return {number.p, number.q};
  const DecimalParts parts = decimal_parts(tape.literal(number));
  return Rational::from_scaled(parts.digits, parts.exponent);
}

Exact factorial(long n) {
  Rational product = 1;
  for (long k = 2; k <= n; ++k) product = product * k;
  return product;
}

TapeExpansion::TapeExpansion(const Tape& tape, Grading grading, Open open,
                             std::span<const NamedValue> names)
    : tape_(tape),
      grading_(std::move(grading)),
      open_(std::move(open)),
      names_(names),
      series_(tape.size()) {}

const SeriesPtr& TapeExpansion::operator[](NodeId id) {
  try {
    if (!series_[id]) series_[id] = expand(tape_[id]);
  } catch (NoExpansion& failure) {
    const auto named = std::ranges::find(names_, id, &NamedValue::node);
    if (failure.place.empty() && named != names_.end()) failure.place = named->name;
    throw;
  }
  return series_[id];
}

SeriesPtr TapeExpansion::expand(const Node& node) {
  TapeExpansion& self = *this;
  switch (node.op) {
    case Op::rational:
    case Op::literal: return single_term(fraction_at(tape_, node));
    case Op::pi: return single_term(Ring::innermost().symbol(pi_name()));
    case Op::e: return single_term(Ring::innermost().symbol(euler_name()));
    case Op::i: return single_term(power(-1, Rational(1, 2)));
    case Op::nothing: throw NoExpansion{"no piece of it applies"};
    case Op::variable:
    case Op::call:
    case Op::weight: return open_(node);
    case Op::add: return sum(self[node.a], self[node.b]);
    case Op::subtract: return difference(self[node.a], self[node.b]);
    case Op::multiply: return product(self[node.a], self[node.b]);
    case Op::divide: return quotient(self[node.a], self[node.b], grading_);
    case Op::power: return general_power(self[node.a], self[node.b]);
    case Op::real_root: return real_root(self[node.a], self[node.b]);
    case Op::negate: return product(single_term(-1), self[node.a]);
    case Op::integer_power: return power(self[node.a], node.p, grading_);
    case Op::sqrt: return power(self[node.a], Rational(1, 2), grading_);
    case Op::cbrt: return power(self[node.a], Rational(1, 3), grading_, Branch::real);
    case Op::abs: return product(single_term(sign_of(self[node.a])), self[node.a]);
    case Op::select: {
      const int side = sign_of(self[node.a]) + 2;
      return self[node.operands()[static_cast<std::size_t>(side)]];
    }
    case Op::integral: throw NoExpansion{"it holds an integral"};
    default: return function(node, self[node.a]);
  }
}

/// A branch is followed only if it goes the same way near the root for every f with K > 0.
int TapeExpansion::sign_of(const SeriesPtr& series) const {
  if (series->is_exactly(0)) return 0;
  const Exact& lead = (*series)[series->valuation(grading_.patience)];
  const Ball value = typical_value(lead);
  if (role_of(lead) > Role::scale || !value.is_real() || !value.excludes_zero())
    throw NoExpansion{"it branches on the sign of a value that varies"};
  if (mentions(lead, multiplicity_name())) throw NoGeneralLaw{};
  assume_positive(lead * value.sign());
  return value.sign();
}

SeriesPtr TapeExpansion::real_root(const SeriesPtr& base, const SeriesPtr& degree) const {
  if (!degree->is_constant()) throw NoExpansion{"the degree of a root varies"};
  const Exact& n = (*degree)[0];
  const bool is_odd = n.is_integer() && !(n / 2).is_integer();
  return power(base, 1 / n, grading_, is_odd || !n.rational() ? Branch::real : Branch::principal);
}

SeriesPtr TapeExpansion::general_power(const SeriesPtr& base, const SeriesPtr& exponent) {
  if (exponent->is_constant()) return power(base, (*exponent)[0], grading_);
  return function({.op = Op::exp}, product(exponent, function({.op = Op::log}, base)));
}

SeriesPtr TapeExpansion::function(Node node, const SeriesPtr& argument) const {
  const Exact point =
      limit_of(argument, "the argument of " + std::string(descriptor_of(node).spelling.name()));
  auto coefficient = [node, point, grading = grading_,
                      known = std::vector{single_term(function_of(node, point))}](long k) mutable {
    if (k >= std::ssize(known)) {
      if (k > long{limits::derivative_order} / 2) throw TooLarge{};
      known = taylor_coefficients(node, point, (2 * k) + 1, grading);
    }
    return known[static_cast<std::size_t>(k)];
  };
  return composition(std::move(coefficient), difference(argument, single_term(point)));
}

}  // namespace multizero::detail::symbolic
