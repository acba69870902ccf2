#include "formula/builtins.hpp"

#include <algorithm>
#include <array>

#include "multizero/io/text.hpp"

namespace multizero::detail {

/// How a function is made from the tape's operation g.
enum class Form : std::uint8_t {
  plain,          ///< g(x)
  reciprocal,     ///< 1/g(x)
  of_reciprocal,  ///< g(1/x)
  cotangent,      ///< cos(x)/sin(x) or cosh(x)/sinh(x), with a value where the tangent has none
  base_10,        ///< g(x)/g(10)
  base_2,         ///< g(x)/g(2)
  complement,     ///< 1 - g(x)
  minus_one,      ///< g(x) - 1
  of_one_plus,    ///< g(1 + x)
};

struct BuiltinFunction {
  std::string_view name;
  Op op;
  Form form = Form::plain;
};

namespace {

constexpr auto functions = std::to_array<BuiltinFunction>({
    {"exp", Op::exp},
    {"sin", Op::sin},
    {"cos", Op::cos},
    {"log", Op::log},
    {"sqrt", Op::sqrt},
    {"tan", Op::tan},
    {"atan", Op::atan},
    {"asin", Op::asin},
    {"acos", Op::acos},
    {"ln", Op::log},
    {"cbrt", Op::cbrt},
    {"abs", Op::abs},
    {"fabs", Op::abs},
    {"sinh", Op::sinh},
    {"cosh", Op::cosh},
    {"tanh", Op::tanh},
    {"asinh", Op::asinh},
    {"acosh", Op::acosh},
    {"atanh", Op::atanh},
    {"arsinh", Op::asinh},
    {"arcosh", Op::acosh},
    {"artanh", Op::atanh},
    {"erf", Op::erf},
    {"gamma", Op::gamma},
    {"tgamma", Op::gamma},
    {"cot", Op::cos, Form::cotangent},
    {"sec", Op::cos, Form::reciprocal},
    {"csc", Op::sin, Form::reciprocal},
    {"coth", Op::cosh, Form::cotangent},
    {"sech", Op::cosh, Form::reciprocal},
    {"csch", Op::sinh, Form::reciprocal},
    {"acot", Op::atan, Form::of_reciprocal},
    {"asec", Op::acos, Form::of_reciprocal},
    {"acsc", Op::asin, Form::of_reciprocal},
    {"acoth", Op::atanh, Form::of_reciprocal},
    {"asech", Op::acosh, Form::of_reciprocal},
    {"acsch", Op::asinh, Form::of_reciprocal},
    {"log10", Op::log, Form::base_10},
    {"log2", Op::log, Form::base_2},
    {"erfc", Op::erf, Form::complement},
    {"expm1", Op::exp, Form::minus_one},
    {"log1p", Op::log, Form::of_one_plus},
});

}  // namespace

const BuiltinFunction* find_function(std::string_view name) {
  if (name.size() < 2) return nullptr;
  std::string spelling = lower_case(name);
  const auto find = [&] { return std::ranges::find(functions, spelling, &BuiltinFunction::name); };
  const auto* found = find();
  if (found == functions.end() && spelling.starts_with("arc")) {
    spelling.erase(1, 2);
    found = find();
  }
  return found == functions.end() ? nullptr : found;
}

NodeId apply_function(Tape& tape, const BuiltinFunction& function, NodeId argument) {
  const auto g = [&](NodeId node) { return tape.unary(function.op, node); };
  const auto reciprocal = [&](NodeId node) {
    return tape.binary(Op::divide, tape.integer(1), node);
  };
  const auto over = [&](NodeId node) { return tape.binary(Op::divide, g(argument), node); };
  switch (function.form) {
    case Form::plain: break;
    case Form::reciprocal: return reciprocal(g(argument));
    case Form::of_reciprocal: return g(reciprocal(argument));
    case Form::cotangent:
      return over(tape.unary(function.op == Op::cos ? Op::sin : Op::sinh, argument));
    case Form::base_10: return over(g(tape.integer(10)));
    case Form::base_2: return over(g(tape.integer(2)));
    case Form::complement: return tape.binary(Op::subtract, tape.integer(1), g(argument));
    case Form::minus_one: return tape.binary(Op::subtract, g(argument), tape.integer(1));
    case Form::of_one_plus: return g(tape.binary(Op::add, tape.integer(1), argument));
  }
  return g(argument);
}

std::vector<std::string> function_names() {
  std::vector<std::string> names;
  names.reserve(functions.size());
  for (const BuiltinFunction& function : functions) names.emplace_back(function.name);
  names.insert(names.end(), {"arcsin", "arccos", "arctan", "pow"});
  return names;
}

std::string_view name_of(Op op) {
  const auto* found = std::ranges::find(functions, op, &BuiltinFunction::op);
  return found != functions.end() ? found->name : "?";
}

bool is_customary_function(std::string_view name) {
  // In any letter case, and with any digits behind, as in hankel1 and expit2
  constexpr std::string_view any_case =
      " arccotg arcctg arch arctg arsh arth ch cosec cotan cotg cth ctg sen sh tg tgh th "
      " agm ai airy airyai airybi arg barnesg bei ber bessel besseli besselj besseljn besselk "
      "bessely "
      "beta betainc betaln betareg bi binom binomial cdf ceil ceiling chebyshevt chebyshevu chebyt "
      "chebyu "
      "chi ci comb conj cosint cosintegral cospi dawsn dawson digamma dilog ei ellipe ellipf "
      "ellipk "
      "ellipke elliptice ellipticf elliptick erfcinv erfcx erfi erfinv exp expi expint "
      "expintegrale "
      "expintegralei expit expn fac fact factorial fix floor frac fresnel fresnelc fresnels "
      "gammainc "
      "gammaincc gammaln gammap gammaq gd hankel harmonic heaviside hermite hermiteh hurwitz hypot "
      "im imag "
      "inverseerf iv jn jv kei ker kn kv laguerre laguerrel lambert lambertw lb ld legendre "
      "legendrep lg "
      "lgamma li lngamma log loggamma logint logintegral logit max min mod ncdf ndtr ndtri norm "
      "normcdf "
      "norminv normpdf npdf pdf polygamma polylog pow power probit productlog psi re real relu "
      "rgamma "
      "riemann round sgn shi si sigmoid sign signum sinc sinint sinintegral sinpi softplus spence "
      "struve struveh trigamma trunc wofz wrightomega yn yv zeta ζ ψ ";
  if (find_function(name) != nullptr || name == "Phi" || name == "Φ") return true;
  std::string word = lower_case(name);
  std::erase(word, '_');
  const std::size_t letters = word.find_last_not_of("0123456789") + 1;
  // Bessel functions of a whole order, the exponential integral and Lambert's branches
  if (letters == 1 && word.size() > 1) {
    return std::string_view("JYIKEWj").find(name[0]) != std::string_view::npos ||
           (std::string_view("yik").find(name[0]) != std::string_view::npos && name.size() == 2 &&
            name[1] == '0');
  }
  const bool is_family = std::ranges::any_of(
      std::array{"bessel", "cylbessel", "cylneumann", "sphbessel", "sphericalj", "sphericaly",
                 "sphericalbessel", "airy", "ellipt", "hyp0f", "hyp1f", "hyp2f", "hypergeom",
                 "jacobisn", "jacobicn", "jacobidn", "legendre", "cheby"},
      [&](std::string_view start) { return word.starts_with(start); });
  word.resize(letters);
  return is_family || any_case.find(" " + word + " ") != std::string_view::npos;
}

std::optional<Op> find_constant(std::string_view name) {
  if (name == "pi" || name == "Pi" || name == "PI" || name == "M_PI") return Op::pi;
  if (name == "e" || name == "E") return Op::e;
  if (name == "i" || name == "I") return Op::i;
  return std::nullopt;
}

}  // namespace multizero::detail
