#include "analysis/trace_order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/error_law.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

std::string period_note(const PeriodicLaw& law) {
  std::vector<std::string> orders;
  orders.reserve(law.steps.size());
  for (const ErrorLaw& step : law.steps) orders.push_back(std::to_string(step.exponents[0]));
  return fmt::format(
      "The steps follow {} laws by turns, of orders {}: that is order {:.4g} a step.",
      orders.size(), joined(orders), law.order);
}

void check_declared_order(Trace& trace, const Method& method) {
  std::optional<double> measured;
  if (trace.error_law) measured = trace.error_law->order;
  if (trace.periodic_law) measured = trace.periodic_law->order;
  std::vector<double> cocs;
  for (const TraceStep& step : trace.steps) {
    if (step.orders.coc) cocs.push_back(*step.orders.coc);
  }
  cocs.erase(cocs.begin(), cocs.end() - std::min<long>(std::ssize(cocs), 3));
  const double swing = cocs.size() == 3 ? std::ranges::max(cocs) - std::ranges::min(cocs) : NAN;
  const double declared = method.order_at(trace.multiplicity.value_or(2));
  const bool differs = measured ? std::abs(*measured - declared) > 0.005 * declared
                                : swing < 0.05 && std::abs(cocs.back() - declared) > 0.2;
  if (declared > 0 && differs) {
    trace.warnings.push_back(
        fmt::format("The measured order {:.4g} is not the declared order {:.4g}.",
                    measured ? *measured : cocs.back(), declared));
  }
}

}  // namespace

void add_error_law(Trace& trace, const RunPair& pair, const Method& method) {
  std::vector<MeasuredError> errors;
  for (std::size_t k = 0; k < std::min(pair.rows.size(), pair.shadow_rows.size()); ++k) {
    const Ball error = pair.rows[k].error.value_or(Ball());
    const double bits = shared_bits(error, pair.shadow_rows[k].error.value_or(Ball()));
    if (bits < clean_bits) break;
    errors.push_back({error, bits});
  }
  MeasuredLaw law = identify_error_law(errors);
  trace.error_law = std::move(law.single);
  trace.periodic_law = std::move(law.periodic);
  if (trace.periodic_law) trace.notes.push_back(period_note(*trace.periodic_law));
  check_declared_order(trace, method);
}

void add_ratios(Trace& trace, const Method& method) {
  double order = method.order_at(trace.multiplicity.value_or(2));
  if (order == 0 && trace.error_law) order = trace.error_law->order;
  if (order == 0) return;
  trace.ratio_order = order;
  for (std::size_t k = 1; k < trace.steps.size(); ++k) {
    TraceStep& step = trace.steps[k];
    const TraceStep& before = trace.steps[k - 1];
    if (step.rounding || before.rounding) continue;
    step.ratio = ratio_to_power(step.error, before.error, order);
    step.step_ratio = ratio_to_power(step.step, before.step, order);
  }
}

}  // namespace multizero::detail
