#include "analysis/recorded_step.hpp"

#include "formula/method_compiler.hpp"
#include "formula/method_history.hpp"
#include "multizero/formula/parameters.hpp"
#include "multizero/formula/symbol.hpp"

namespace multizero::detail {

namespace {

/// f as a stepper sees it.
struct UnknownFunction {
  template <std::size_t Order>
  static Symbol derivative(const Symbol& x) {
    return x.apply(Op::call, Order);
  }
  Symbol operator()(const Symbol& x) const { return derivative<0>(x); }
};

/// The iterates are independent variables, so what each earlier step returns is dropped.
template <class Stepper>
NodeId record(Stepper stepper, Tape& tape, std::size_t history) {
  const UnknownFunction f;
  auto values = values_buffer<Symbol>(stepper);
  Symbol next;
  for (auto age = static_cast<std::int64_t>(history); age >= 0; --age) {
    const Symbol x = Symbol::of(tape.leaf(Op::variable, age));
    for (std::size_t k = 0; k < values.size(); ++k)
      values[k] = x.apply(Op::call, static_cast<std::int64_t>(k));
    next = stepper.step(x, values, f);
  }
  return next.node();
}

std::optional<CompiledMethod> recorded_step(const Method& method, std::size_t history) {
  CompiledMethod result;
  Tape& tape = result.program.tape;
  const Recording recording(tape);
  const auto of_choice = [&]<class Choice>(const Choice& choice) -> std::optional<NodeId> {
    if constexpr (std::same_as<Choice, modified_newton<std::string>>) {
      const modified_newton general{Symbol::of(tape.leaf(Op::variable, multiplicity_variable))};
      return record(general.template stepper<Symbol>(), tape, history);
    } else if constexpr (MethodFor<Choice, Symbol>) {
      return record(choice.template stepper<Symbol>(), tape, history);
    } else {
      return std::nullopt;
    }
  };
  const std::optional<NodeId> next = std::visit(of_choice, method.choice());
  if (!next) return std::nullopt;
  result.program.outputs = {*next};
  settle_history(result, 0, method.name());
  result.cost = method.info().cost;
  return result;
}

}  // namespace

std::optional<CompiledMethod> step_of(const Method& method, const std::vector<std::string>& free,
                                      std::size_t history) {
  if (method.file() == nullptr && free.empty()) return recorded_step(method, history);
  if (method.file() == nullptr) {
    throw InputError(
        method.name() +
        " has no parameter or helper that could be free; write the family as a method file");
  }
  MethodSource source = method.file()->source();
  source.multiplicity.reset();
  for (const std::string& name : free) source.free.push_back(plain_name(name).value_or(name));
  return compile_method(source);
}

std::optional<std::string> multiplicity_of(const Method& method) {
  if (method.file() != nullptr) return method.file()->source().multiplicity;
  const auto* const modified = std::get_if<modified_newton<std::string>>(&method.choice());
  if (modified == nullptr || modified->multiplicity.empty()) return std::nullopt;
  return modified->multiplicity;
}

}  // namespace multizero::detail
