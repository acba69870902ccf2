#include "multizero/analysis/derive_order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/order_check.hpp"
#include "analysis/recorded_step.hpp"
#include "formula/method_compiler.hpp"
#include "formula/method_history.hpp"
#include "multizero/io/text.hpp"
#include "proof/problem.hpp"
#include "solve/watched.hpp"
#include "symbolic/theorem.hpp"

namespace multizero {

namespace {

using namespace detail;

constexpr Seconds derivation_time{60};

std::optional<Rational> exact_multiplicity(const Method& method, const OrderOptions& options) {
  const std::optional<std::string> text =
      options.multiplicity ? options.multiplicity : multiplicity_of(method);
  if (!text) return std::nullopt;
  const Constant constant(*text, "multiplicity");
  std::optional<Rational> value = symbolic::fraction_of(constant.program());
  if (!value || *value <= 0 || *value > limits::derived_multiplicity) {
    constant.reject("must be a positive whole number or fraction, up to " +
                    std::to_string(limits::derived_multiplicity));
  }
  return value;
}

void require_valid(const OrderOptions& options) {
  if (options.terms < 1 || options.terms > limits::derived_terms) {
    throw InputError(
        fmt::format("terms must be from 1 to {}, not {}", limits::derived_terms, options.terms));
  }
  if (options.target &&
      std::clamp<double>(*options.target, 1, limits::derived_order) != *options.target) {
    throw InputError(fmt::format("the target must be an order from 1 to {}, not {}",
                                 limits::derived_order, *options.target));
  }
}

void add_figures(Derivation& result, const Method& method, const CompiledMethod& step,
                 double multiplicity) {
  if (!result.error.order) return;
  const double order = *result.error.order;
  result.efficiency_index = efficiency_index(order, result.cost);
  if (step.memory == 0) result.optimal = order > 1 && order >= std::exp2(result.cost - 1);
  // Orders such as 1.618 are declared to a few digits.
  const double declared = method.order_at(multiplicity);
  if (declared > 0 && std::abs(order - declared) > 0.005 * declared) {
    result.warnings.push_back(
        fmt::format("The derived order {:.4g} is not the declared order {:.4g}.", order, declared));
  }
}

void add_check(Derivation& result, Method method, const CompiledMethod& step,
               const symbolic::Example& member, const OrderExample& example, Seconds time_limit) {
  std::vector<std::string> lines;
  for (const FreeName& free : step.free) {
    const auto found = member.replacements.find(free.name);
    if (found == member.replacements.end()) continue;
    const std::string arguments = "(" + joined(replacement_arguments(free.arity)) + ")";
    lines.push_back(free.name + (free.arity > 0 ? arguments : "") + " = " + found->second);
  }
  if (!lines.empty()) {
    MethodSource source = method.file()->source();
    source.replacements = member.replacements;
    method = MethodFile(std::move(source));
  }
  OrderCheck& check =
      result.check.emplace(check_order(result, method, member.values, example, time_limit));
  check.member = std::move(lines);
  if (!check.agrees) result.warnings.push_back(check.message);
}

Derivation derive_and_check(const Method& method, const OrderOptions& options) {
  require_valid(options);
  const Seconds time_limit = options.time_limit.value_or(derivation_time);
  const symbolic::Question question{exact_multiplicity(method, options),
                                    options.target,
                                    static_cast<std::size_t>(options.terms),
                                    options.check && !options.free.empty(),
                                    deadline_for(1, time_limit),
                                    options.activity};
  if (options.check) [[maybe_unused]]
    const Constant start(options.check->x0, "x0");
  Derivation result;
  result.method = method.name();
  result.cost = method.info().cost;
  if (question.multiplicity) result.multiplicity = question.multiplicity->to_string();
  // A stepper's start shows in the terms of one degree more with each earlier iterate.
  std::optional<CompiledMethod> step =
      step_of(method, options.free,
              static_cast<std::size_t>(std::min(options.terms + 1, limits::method_memory)));
  if (!step) {
    result.error.message =
        "The step has no expansion: it branches on the sizes of earlier steps, which are values "
        "that vary.";
    return result;
  }
  result.cost = step->cost;
  if (const std::optional<std::string> name = write_out_history(*step)) {
    result.error.message =
        "The step has no expansion in a fixed number of errors: " + excerpt(*name) +
        "[-1] rests on all the steps before it. trace measures its law.";
    return result;
  }
  symbolic::Answer answer = symbolic::derive(*step, question);
  static_cast<Theorem&>(result) = std::move(answer.theorem);
  add_figures(result, method, *step, question.multiplicity.value_or(2).to_double());
  const bool has_law = result.error.order || !result.special_cases.empty();
  if (options.check && has_law && (answer.example || !question.wants_example)) {
    if (options.activity) options.activity("the run");
    add_check(result, method, *step, answer.example.value_or(symbolic::Example{}), *options.check,
              time_limit);
  }
  return result;
}

}  // namespace

Derivation derive_order(const Method& method, const OrderOptions& options) {
  const Watch watch(options.stop_token);
  Derivation result{{}, method.name()};
  try {
    result = derive_and_check(method, options);
  } catch (const InputError&) {
    // A stop leaves the multiplicity without a value, as if it were no fraction.
    if (!options.stop_token.stop_requested()) throw;
  }
  if (options.stop_token.stop_requested()) {
    static_cast<Theorem&>(result) = {.error = {OrderStatus::stopped, std::string(stopped_message)}};
    result.efficiency_index.reset();
    result.optimal.reset();
    result.check.reset();
  }
  return result;
}

}  // namespace multizero
