#include "analysis/order_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "analysis/error_law.hpp"
#include "analysis/experiment.hpp"
#include "multizero/formula/offers.hpp"
#include "proof/problem.hpp"

namespace multizero::detail {

namespace {

constexpr int predicted_digits = 30;

/// The highest j among the names cj of a formula.
std::size_t last_coefficient(const std::string& formula) {
  std::size_t last = 0;
  for (const std::string& name : names_in({formula}, {})) {
    std::size_t j = 0;
    if (name[0] == 'c') std::from_chars(name.data() + 1, name.data() + name.size(), j);
    if (j <= limits::derived_multiplicity) last = std::max(last, j);
  }
  return last;
}

/// A constant to be evaluated at a root.
struct Prediction {
  std::string constant;
  std::string root_name;
  Parameters free_values;
  std::size_t first_index = 1;  ///< Of the name of g's first coefficient

  /// Empty if it has no value.
  [[nodiscard]] std::optional<Ball> at(const Formula& f, const Solution& root) const {
    if (!root.certified) return std::nullopt;
    const auto m = static_cast<std::size_t>(root.multiplicity);
    const std::size_t count = last_coefficient(constant);
    const Ball x = root_of(root);
    try {
      Problem problem(f.program(), f.is_complex() || !x.is_real(), root.digits, Deadline::max());
      const OperatorPrecision precision(static_cast<double>(problem.zero_test_bits()));
      problem.evaluate(problem.whole(), x, m + count + 1, {problem.zero_test_bits()});
      const auto text = [&](const Ball& value) {
        return value.excludes_zero() ? decimal_of(value, root.digits).to_string() : "0";
      };
      const Ball& scale = problem.coefficient(problem.whole(), m);
      Parameters data{{"m", std::to_string(m)}, {"K", text(scale)}, {root_name, text(x)}};
      for (std::size_t j = 0; j < count; ++j) {
        data.push_back({"c" + std::to_string(first_index + j),
                        text(problem.coefficient(problem.whole(), m + 1 + j) / scale)});
      }
      return constant_ball(Constant(constant, "C", overlaid(free_values, data)), 400);
    } catch (const InputError&) {
      return std::nullopt;
    } catch (const BudgetSpent&) {
      return std::nullopt;
    }
  }
};

/// Small enough for the constant to settle before the last step.
std::string tolerance_for(double order) {
  if (order < 1.1) return "1e-30";
  return fmt::format("1e-{}", order < 5 ? 250 : 8 * std::lround(order));
}

/// Within a unit of the last digit that has settled.
bool has_digits_of(const Ball& predicted, const DecimalComplex& measured) {
  const Ball value = constant_ball(Constant(measured.to_string()), 400);
  int digits = predicted_digits;
  while (digits > 1 && decimal_of(value, digits).to_string() != measured.to_string()) --digits;
  const OperatorPrecision precision(400);
  return shared_bits(value, predicted) > (digits - 1.3) * bits_per_digit;
}

/// A run of the method that is long enough for a law, if it converges.
Trace run_for_law(const OrderExample& example, const Method& method, const std::string& m,
                  const ErrorEquation& law, Seconds time_limit) {
  TraceOptions options{
      {.tolerance = tolerance_for(law.order.value_or(1)), .time_limit = time_limit}, m};
  Trace run = trace(example.f, example.x0, method, options);
  // From a near start, a high order meets the tolerance before its law can be put to the test.
  const std::size_t needed = law.order ? steps_needed(law.terms[0].exponents.size() - 1) : 0;
  if (run.status != Status::converged || run.timed_out || run.iterations >= needed) return run;
  options.run = {.time_limit = time_limit, .steps = needed};
  return trace(example.f, example.x0, method, options);
}

std::string why_no_law(const Trace& run) {
  if (run.periodic_law) {
    return fmt::format("The run follows {} laws by turns, which make order {:.4g} a step.",
                       run.periodic_law->steps.size(), run.periodic_law->order);
  }
  return fmt::format("The run ({}) shows no law. Start nearer, or on the other side.",
                     to_string(run.status));
}

OrderCheck out_of_time(OrderCheck check) {
  check.timed_out = true;
  check.message = "The time was up before the check was complete. Allow more.";
  return check;
}

}  // namespace

OrderCheck check_order(const Derivation& derivation, const Method& method,
                       const Parameters& free_values, const OrderExample& example,
                       Seconds time_limit) {
  const auto root_near = [&](const std::string& start, int digits) {
    return solve(example.f, start, {.digits = digits, .time_limit = time_limit});
  };
  OrderCheck check;
  const Solution nearby = root_near(example.x0, predicted_digits);
  if (nearby.status == Status::time_limit) return out_of_time(check);
  if (!nearby.certified) {
    check.message = "The check needs a root at which f is analytic. " + nearby.message;
    return check;
  }
  check.multiplicity = nearby.multiplicity;
  const std::string m = multiplicity_formula(nearby.multiplicity);
  if (derivation.multiplicity.value_or(m) != m) {
    check.message = fmt::format("The law is for m = {}, but this root has multiplicity {}.",
                                derivation.multiplicity.value_or(m), m);
    return check;
  }
  const auto special = std::ranges::find(
      derivation.special_cases, static_cast<int>(check.multiplicity), &SpecialCase::multiplicity);
  const bool is_special = special != derivation.special_cases.end();
  const ErrorEquation& law = is_special ? special->error : derivation.error;
  const Trace run = run_for_law(example, method, m, law, time_limit);
  check.measured = run.error_law;
  if (!law.order) {
    check.message = "There is no law at m = " + m + " to compare with.";
    return check;
  }
  check.exponents = law.terms[0].exponents;
  if (run.timed_out && !run.error_law && !run.periodic_law) return out_of_time(check);

  // The run may have gone to another root.
  const std::string start = run.root ? run.root->to_string() : nearby.root_formula();
  const Solution root = root_near(start, 150);
  const Solution rough_root = root_near(start, 100);
  if (root.status == Status::time_limit || rough_root.status == Status::time_limit)
    return out_of_time(check);
  if (root.multiplicity != check.multiplicity) {
    check.message = "The run goes to a root of another multiplicity: start nearer.";
    return check;
  }
  const bool is_shifted = m == "1" && (is_special || derivation.multiplicity);
  const Prediction prediction{law.terms[0].constant.text, derivation.root.text, free_values,
                              is_shifted ? 2U : 1U};
  const std::optional<Ball> predicted = prediction.at(example.f, root);
  // What changes with the digits of the root is rounding.
  const std::optional<Ball> rough = prediction.at(example.f, rough_root);
  if (!predicted || !rough || !predicted->excludes_zero() || shared_bits(*rough, *predicted) < 30) {
    check.message =
        "For this f the constant is zero or has no value, so the run follows another law. An f "
        "with no zero among its Taylor coefficients will do.";
    return check;
  }
  check.predicted = decimal_of(*predicted, predicted_digits);
  if (!run.error_law) {
    check.message = why_no_law(run);
  } else {
    check.agrees = std::ranges::equal(check.exponents, run.error_law->exponents) &&
                   has_digits_of(*predicted, run.error_law->constant);
    if (!check.agrees) check.message = "The run follows another law than the derived one.";
  }
  if (!check.agrees && !derivation.multiplicity && !derivation.holds_from && !is_special)
    check.message += " The derivation ended before it had tested the law at m = " + m + ".";
  if (!check.agrees && !run.wrong_branch_steps.empty())
    check.message +=
        " It took a root on another branch than the one that is analytic in the error.";
  return check;
}

}  // namespace multizero::detail
