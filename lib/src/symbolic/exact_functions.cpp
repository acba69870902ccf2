#include "symbolic/exact_functions.hpp"

#include <algorithm>

#include "functions/descriptor.hpp"
#include "symbolic/names.hpp"
#include "symbolic/notation.hpp"

namespace multizero::detail::symbolic {

namespace {

/// Far more than the cancellation among typical values of six digits.
constexpr long typical_bits = 2000;

using Powered = std::vector<std::pair<Exact, long>>;

/// x in the arithmetic of T.
template <class T, class OfNumber, class OfVariable>
T evaluated(const Exact& x, OfNumber of_number, OfVariable of_variable) {
  const std::vector<std::size_t> indices = x.variables();
  std::vector<std::vector<T>> powers;
  powers.reserve(indices.size());
  for (const std::size_t k : indices)
    powers.push_back({of_number(1), of_variable(x.ring().variables()[k])});
  const auto of_polynomial = [&](const Exact& polynomial) {
    T sum = of_number(0);
    for (const auto& [exponents, coefficient] : polynomial.collect(indices)) {
      T term = of_number(coefficient.rational().value_or(0));
      for (std::size_t k = 0; k < indices.size(); ++k) {
        std::vector<T>& known = powers[k];
        while (std::ssize(known) <= exponents[k]) known.push_back(known.back() * known[1]);
        if (exponents[k] > 0) term = term * known[static_cast<std::size_t>(exponents[k])];
      }
      sum = sum + term;
    }
    return sum;
  };
  return of_polynomial(x.numerator()) / of_polynomial(x.denominator());
}

/// -1, primes, and irreducible polynomials that are typically positive.
Powered oriented_factors(const Exact& x) {
  auto [unit, factors] = x.factors();
  for (auto& [factor, times] : factors) {
    if (as_power(factor) != nullptr || !typical_value(factor).is_negative()) continue;
    factor = -factor;
    if (times % 2 != 0) unit = -unit;
  }
  if (unit < 0) factors.emplace_back(-1, 1);
  for (const auto& [prime, times] : whole_factors(unit.numerator() * unit.sign()))
    factors.emplace_back(prime, times);
  for (const auto& [prime, times] : whole_factors(unit.denominator()))
    factors.emplace_back(prime, -times);
  return factors;
}

/// The exponent as a sum of rational multiples of the simplest expressions.
std::vector<std::pair<Exact, Rational>> summands(const Exact& exponent) {
  std::vector<std::pair<Exact, Rational>> parts;
  const Exact whole = exponent.polynomial_part();
  for (const Exact& part : {whole, exponent - whole}) {
    const std::vector<std::size_t> indices = part.variables();
    const Rational content = part.denominator().factors().unit;
    for (const auto& [powers, coefficient] : part.collect(indices)) {
      parts.emplace_back(monomial(indices, powers) * content / part.denominator(),
                         coefficient.rational().value_or(0) / content);
    }
  }
  return parts;
}

/// At every whole m.
bool is_whole(const Exact& x) {
  return x.is_integer() || (x.denominator() == 1 && role_of(x) == Role::multiplicity);
}

void require_positive(const Exact& factor) {
  if (const Variable* const inner = as_power(factor); inner != nullptr && inner->base != -1) {
    require_positive(inner->base);
    return;
  }
  if (!typical_value(factor).is_real())
    throw NoExpansion{"it takes a root or the logarithm of a complex number"};
  assume_positive(factor);
}

bool is_euler(const Exact& x) {
  const std::optional<std::size_t> index = x.as_variable();
  return index && x.ring().variables()[*index].name.written.text == euler_name().written.text;
}

/// A logarithm above the line, if there is one.
const Variable* logarithm_in(const Exact& x) {
  for (const std::size_t k : x.numerator().variables()) {
    const Variable& variable = x.ring().variables()[k];
    if (variable.kind == Variable::Kind::logarithm) return &variable;
  }
  return nullptr;
}

Exact logarithm(const Exact& x);

Exact power_of_factor(const Exact& factor, const Exact& exponent) {
  if (exponent.is_integer()) return power(factor, exponent);
  if (const Variable* const inner = as_power(factor))
    return power(inner->base, inner->exponent * exponent);
  if (factor == -1 && !is_whole(exponent) && !(exponent * 2).is_integer())
    throw NoExpansion{"it takes a root of a negative number"};
  const std::string base = "(" + written(factor).text + ")^(";
  Exact product = 1;
  for (const auto& [simple, share] : summands(exponent)) {
    if (const Variable* const log = is_euler(factor) ? logarithm_in(simple) : nullptr) {
      product = product * power(log->base, share * simple / logarithm(log->base));
      continue;
    }
    product = product *
              (simple == 1 && share.is_integer()
                   ? power(factor, share)
                   : factor.ring().power(base + written(simple).text + ")", factor, simple, share));
  }
  return product;
}

Exact logarithm(const Exact& x) {
  if (x.is_zero()) throw NoExpansion{"it takes the logarithm of a value that tends to 0"};
  Ring& ring = x.ring();
  Exact sum;
  for (const auto& [factor, times] : oriented_factors(x)) {
    if (factor == -1) throw NoExpansion{"it takes the logarithm of a negative number"};
    if (const Variable* const inner = as_power(factor)) {
      sum = sum + times * inner->exponent * logarithm(inner->base);
    } else if (is_euler(factor)) {
      sum = sum + times;
    } else {
      require_positive(factor);
      sum = sum + times * ring.logarithm("log(" + written(factor).text + ")", factor);
    }
  }
  return sum;
}

/// Of the circular and hyperbolic functions and their inverses.
std::optional<Exact> tabulated(Op op, const Exact& x) {
  const auto turns = [](long parts) { return Ring::innermost().symbol(pi_name()) / parts; };
  if (x.is_zero() && (op == Op::cos || op == Op::cosh)) return 1;
  if (x.is_zero() && op == Op::acos) return turns(2);
  if (x.is_zero() && op >= Op::sin && op <= Op::atanh && op != Op::acosh) return 0;
  if (x * x == 1 && op == Op::atan) return x * turns(4);
  if (op != Op::sinh && op != Op::cosh && op != Op::tanh) return std::nullopt;
  const Exact up = function_of({.op = Op::exp}, x);
  Exact sine = (up - 1 / up) / 2;
  if (op == Op::sinh) return sine;
  return op == Op::cosh ? up - sine : sine / (up - sine);
}

}  // namespace

Exact power(const Exact& base, const Exact& exponent) {
  if (exponent.is_integer()) {
    const std::optional<long> whole = exponent.rational().value_or(0).to_long();
    if (!whole) throw TooLarge{};
    return base.power(*whole);
  }
  if (base.is_zero()) return typical_value(exponent).is_positive() ? base : 1 / base;
  base.ring().rely_on_nonzero(base);
  Exact product = 1;
  for (const auto& [factor, times] : oriented_factors(base)) {
    // The sign of a factor does not matter if it comes out to an even power.
    if (!is_whole(exponent) && !is_whole(exponent * times / 2)) require_positive(factor);
    product = product * power_of_factor(factor, exponent * times);
  }
  return product;
}

Exact function_of(const Node& function, const Exact& argument) {
  if (function.op == Op::exp) return power(argument.ring().symbol(euler_name()), argument);
  if (function.op == Op::log) return logarithm(argument);
  if (std::optional<Exact> value = tabulated(function.op, argument)) return std::move(*value);
  throw NoExpansion{"it takes " + std::string(descriptor_of(function).spelling.name()) +
                    " where that has no exact value"};
}

Exact substituted(const Exact& x, const std::function<Exact(const Name&)>& value_of) {
  return evaluated<Exact>(
      x, [](const Rational& number) { return Exact(number); },
      [&](const Variable& variable) {
        if (variable.kind == Variable::Kind::symbol) return value_of(variable.name);
        const Exact base = substituted(variable.base, value_of);
        return variable.kind == Variable::Kind::power
                   ? power(base, substituted(variable.exponent, value_of))
                   : logarithm(base);
      });
}

Exact substituted(const Exact& x, const Name& name, const Exact& value) {
  if (!mentions(x, name)) return x;
  return substituted(x, [&](const Name& other) {
    return other.written.text == name.written.text ? value : x.ring().symbol(other);
  });
}

bool mentions(const Exact& x, const Name& name) {
  return std::ranges::any_of(x.variables(), [&](std::size_t k) {
    const Variable& variable = x.ring().variables()[k];
    return variable.kind == Variable::Kind::symbol
               ? variable.name.written.text == name.written.text
               : mentions(variable.base, name) || mentions(variable.exponent, name);
  });
}

Ball typical_value(const Exact& x, const std::optional<Rational>& multiplicity) {
  const OperatorPrecision precision(typical_bits);
  return evaluated<Ball>(
      x, [](const Rational& number) { return number.to_ball(typical_bits); },
      [&](const Variable& variable) {
        const Name& name = variable.name;
        if (variable.kind != Variable::Kind::symbol) {
          const Ball base = typical_value(variable.base, multiplicity);
          return variable.kind == Variable::Kind::power
                     ? base.raised_to(typical_value(variable.exponent, multiplicity), typical_bits)
                     : base.logarithm(typical_bits);
        }
        if (name.role == Role::constant)
          return name.rank == pi_name().rank ? Ball::pi(typical_bits) : Ball::e(typical_bits);
        const Rational m = multiplicity.value_or(x.ring().typical_multiplicity);
        return (name.role == Role::multiplicity ? m : name.typical_at(m)).to_ball(typical_bits);
      });
}

void assume_positive(const Exact& x) {
  for (const std::size_t k : x.variables()) {
    if (x.ring().variables()[k].name.role == Role::parameter)
      x.ring().sign_of_parameter_matters = true;
  }
  std::vector<Exact>& known = x.ring().assumed_positive;
  if (role_of(x) > Role::multiplicity && std::ranges::count(known, x) == 0) known.push_back(x);
}

}  // namespace multizero::detail::symbolic
