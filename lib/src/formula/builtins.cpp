#include "formula/builtins.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <stdexcept>
#include <unordered_map>

#include "formula/differentiate.hpp"
#include "formula/parser.hpp"
#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

using NameIndex = std::unordered_map<std::string, std::vector<BuiltinFunction>>;

const NameIndex& name_index() {
  static const NameIndex index = [] {
    NameIndex all;
    const auto add = [&](const BuiltinFunction& function) {
      for (const std::string& name : split(function.spelling->names, ' '))
        all[lower_case(name)].push_back(function);
    };
    for (const Descriptor& f : catalogue())
      add({&f.spelling, function_node(f.spelling.name()), {}, f.customary});
    for (const Definition& f : definitions()) add({&f.spelling, {}, f.formula, f.customary});
    return all;
  }();
  return index;
}

/// The arguments of a definition.
class DefinitionScope final : public Scope {
 public:
  DefinitionScope(const Spelling& spelling, std::span<const NodeId> values)
      : names_(split(spelling.arguments, ',')), values_(values) {}

  std::optional<NodeId> value(std::string_view name) override {
    const auto position =
        static_cast<std::size_t>(std::ranges::find(names_, name) - names_.begin());
    return position < values_.size() ? std::optional(values_[position]) : std::nullopt;
  }

  NodeId unknown_value(std::string_view /*name*/) override {
    throw std::logic_error("a definition has an unknown name");
  }

 private:
  std::vector<std::string> names_;
  std::span<const NodeId> values_;
};

/// The rules take each argument of the call as a variable, so they leave holes that a constant
/// would spare it, as that of pow(x, 1) at 0. A constant is therefore noted as if it varied.
void note_differentiated_call(Tape& tape, const Tape& source, NodeId call,
                              std::span<const NodeId> arguments) {
  const auto varying = std::ranges::find_if(arguments, [&](NodeId id) { return tape[id].varies; });
  if (varying == arguments.end()) return;
  const NodeId noted = tape.copy(source, call, [&](std::int64_t k) {
    const NodeId argument = arguments[static_cast<std::size_t>(k)];
    if (tape[argument].varies) return argument;
    return tape.binary(Op::add, argument, tape.binary(Op::subtract, *varying, *varying));
  });
  tape.notes().differentiated.push_back({noted});
}

NodeId apply_derivative(Tape& tape, const BuiltinFunction& function,
                        std::span<const NodeId> arguments, std::span<const std::size_t> orders) {
  if (function.node.op == Op::special) {
    BuiltinFunction derivative = function;
    for (std::size_t k = 0; k < orders.size(); ++k) {
      require_derivative_order(orders[k]);
      derivative.node.p +=
          static_cast<std::int64_t>(orders[k]) * Node::order_unit(function.spelling->operand_at(k));
    }
    return apply_function(tape, derivative, arguments);
  }
  // Differentiates a call on variables of its own, and then puts the arguments in.
  Tape own;
  std::vector<NodeId> variables;
  variables.reserve(arguments.size());
  for (std::int64_t k = 0; k < std::ssize(arguments); ++k)
    variables.push_back(own.leaf(Op::variable, k));
  NodeId root = apply_function(own, function, variables);
  // The rule for a single operation has a value wherever that has a derivative.
  if (!function.formula.empty()) note_differentiated_call(tape, own, root, arguments);
  for (std::size_t k = 0; k < orders.size(); ++k)
    root = derivative_of(own, root, static_cast<std::int64_t>(k), orders[k]);
  return tape.copy(own, root,
                   [&](std::int64_t k) { return arguments[static_cast<std::size_t>(k)]; });
}

void note_customary_domain(Tape& tape, const BuiltinFunction& function,
                           std::span<const NodeId> arguments) {
  std::vector<TapeNotes::Customary>& notes = tape.notes().customary;
  for (std::size_t k = 0; k < arguments.size(); ++k) {
    const auto [from, to] = function.customary[k];
    if (!tape[arguments[k]].varies || (std::isinf(from) && std::isinf(to))) continue;
    const TapeNotes::Customary note{arguments[k], from, to, function.spelling->name()};
    // The terms of a sum mostly repeat one argument.
    if (notes.empty() || notes.back() != note) notes.push_back(note);
  }
}

std::vector<std::string> names_if(bool reserved_only) {
  std::vector<std::string> names{"arcsin", "arccos", "arctan"};
  for (const auto& [name, functions] : name_index()) {
    if (!reserved_only || functions[0].spelling->is_reserved || name == "pow")
      names.push_back(name);
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace

std::span<const BuiltinFunction> functions_named(std::string_view name) {
  if (name.size() < 2) return {};
  std::string spelling = lower_case(name);
  // phi is as often the density, or a function of the user's own.
  if (std::string_view(spelling) == "phi" && name != "Phi") return {};
  auto found = name_index().find(spelling);
  if (found == name_index().end() && spelling.starts_with("arc"))
    found = name_index().find(spelling.erase(1, 2));
  return found == name_index().end() ? std::span<const BuiltinFunction>() : found->second;
}

const BuiltinFunction* find_function(std::string_view name) {
  const std::span<const BuiltinFunction> functions = functions_named(name);
  return !functions.empty() && functions[0].spelling->is_reserved ? functions.data() : nullptr;
}

NodeId apply_function(Tape& tape, const BuiltinFunction& function,
                      std::span<const NodeId> arguments) {
  note_customary_domain(tape, function, arguments);
  if (!function.formula.empty()) {
    DefinitionScope scope(*function.spelling, arguments);
    return parse(Lexer(function.formula, function.spelling->name()), 0, Accept::expression, scope,
                 tape);
  }
  if (!function.node.is_wide()) return tape.unary(function.node.op, arguments[0]);
  PerOperand<NodeId> operands{};
  for (std::size_t k = 0; k < arguments.size(); ++k)
    operands[function.spelling->operand_at(k)] = arguments[k];
  std::fill(operands.begin() + std::ssize(arguments), operands.end(), operands[0]);
  if (descriptor_of(function.node).has_branch_number && !tape[operands[1]].is_integer()) {
    throw InputError("the branch of " + std::string(function.spelling->name()) +
                     " is a whole number and comes last, as in mpmath and SciPy; MATLAB and Maple "
                     "have it first");
  }
  return tape.with_operands(function.node, operands);
}

std::vector<std::string> function_names() { return names_if(true); }

std::vector<std::string> all_function_names() { return names_if(false); }

NodeId call_function(Tape& tape, std::string_view name, std::span<const NodeId> arguments,
                     std::span<const std::size_t> orders) {
  const std::span<const BuiltinFunction> functions = functions_named(name);
  if (functions.empty())
    throw InputError("unknown function '" + excerpt(name) + "'" +
                     suggestion(name, all_function_names()));
  std::vector<std::string> forms;
  for (const BuiltinFunction& function : functions) {
    if (function.spelling->arity() == arguments.size()) {
      return orders.empty() ? apply_function(tape, function, arguments)
                            : apply_derivative(tape, function, arguments, orders);
    }
    forms.push_back(std::string(name) + "(" + std::string(function.spelling->arguments) + ")");
  }
  throw InputError(std::string(name) + " is written " + joined(forms, " or ") + ", but has " +
                   std::to_string(arguments.size()) +
                   (arguments.size() == 1
                        ? " argument here"
                        : " arguments here; a decimal number needs a point, not a comma"));
}

std::span<const NamedConstruct> constructs() {
  static constexpr auto all = std::to_array<NamedConstruct>({
      {Construct::sum, {"sum nsum summation symsum", "expr,k,a,b"}},
      {Construct::product, {"prod product nprod", "expr,k,a,b"}},
      {Construct::integral, {"integral integrate NIntegrate int", "expr,t,a,b"}},
      {Construct::derivative, {"diff D Derivative", "expr,x,n"}},
      {Construct::conditional, {"if where ifelse", "condition,a,b"}},
      {Construct::piecewise, {"Piecewise", "(a,condition),..."}},
      {Construct::min, {"min minimum fmin", "a,b,..."}},
      {Construct::max, {"max maximum fmax", "a,b,..."}},
      {Construct::sign, {"sign sgn signum", "x"}},
  });
  return all;
}

Construct construct_named(std::string_view name) {
  if (name == "d") return Construct::none;
  const std::string word = " " + lower_case(name) + " ";
  for (const auto& [construct, spelling] : constructs()) {
    if ((" " + lower_case(spelling.names) + " ").find(word) != std::string::npos) return construct;
  }
  return Construct::none;
}

std::string_view choices_for(std::string_view name) {
  static const std::map<std::string, std::string_view> choices{
      {"gammainc",
       "gammap(a,x) as in SciPy, or gamma(a)*gammaq(a,x) as in mpmath; MATLAB has x first"},
      {"betainc",
       "betareg(a,b,x) as in SciPy, or beta(a,b)*betareg(a,b,x) for mpmath's betainc(a,b,0,x); "
       "MATLAB has x first"},
      {"sinc", "sin(x)/x as in mpmath, or sin(pi*x)/(pi*x) as in NumPy"},
      {"jn", "besselj(n,x) as in SciPy, or sqrt(pi/(2*x))*besselj(n+1/2,x) as in SymPy"},
      {"yn", "bessely(n,x) as in SciPy, or sqrt(pi/(2*x))*bessely(n+1/2,x) as in SymPy"},
      {"assoc_laguerre", "laguerre(n,a,x), since SciPy has x first and C++ has it last"},
      {"expint", "e1(x) as in MATLAB, or ei(x) as in C++"},
      {"heaviside", "if(x<0,0,1) or (1+sign(x))/2, which differ at 0"},
      {"elliptick", "ellipk(m) as in Mathematica, or ellipk(k^2) as in Maple"},
      {"elliptice", "ellipe(m) as in Mathematica, or ellipe(k^2) as in Maple"},
  };
  const auto found = choices.find(lower_case(name));
  return found == choices.end() ? "" : found->second;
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
  // Names such as y1 and k1 are more often a user's own.
  const auto takes_one = [](const BuiltinFunction& function) {
    return function.spelling->arity() == 1;
  };
  if (std::ranges::any_of(functions_named(name), takes_one) &&
      (name.size() > 2 || find_function(name) != nullptr || name == "e1" || name == "Φ"))
    return true;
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
