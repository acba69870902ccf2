#include "multizero/formula/offers.hpp"

#include <algorithm>

#include "multizero/formula/formula.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

bool is_constant_formula(const std::string& text, const Parameters& parameters) {
  try {
    [[maybe_unused]] const Constant constant(text, "", parameters);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// Empty if the formula cannot be read.
std::string variable_with(const std::string& formula, const Parameters& parameters) {
  try {
    return Formula(formula, named_by({formula}, parameters)).program().variable;
  } catch (const InputError&) {
    return "";
  }
}

bool has_name(const Parameters& parameters, std::string_view name) {
  return std::ranges::count(parameters, name, &Parameter::name) > 0;
}

/// Which of the offers is no parameter but the variable, if any.
std::string variable_among(const std::string& formula, const Parameters& given,
                           const Parameters& offers) {
  // A remark such as "2 s" must not bring a variable of its own.
  Parameters numbers = offers;
  std::vector<std::string> remarks;
  for (Parameter& offer : numbers) {
    if (is_constant_formula(offer.value, {})) continue;
    remarks.push_back(offer.name);
    offer.value = "1";
  }
  if (!variable_with(formula, overlaid(numbers, given)).empty()) return "";
  std::vector<std::string> candidates;
  for (const Parameter& offer : offers) {
    Parameters others = numbers;
    std::erase_if(others, [&](const Parameter& other) { return other.name == offer.name; });
    if (variable_with(formula, overlaid(others, given)) == offer.name)
      candidates.push_back(offer.name);
  }
  // If nothing helps, the error should not be about x.
  if (std::ranges::count(candidates, "x") > 0 || (candidates.empty() && has_name(offers, "x")))
    return "x";
  if (candidates.empty() || variable_with(formula, overlaid(offers, given)) == "x") return "";
  if (candidates.size() == 1) return candidates[0];
  for (const std::vector<std::string>& likely : {{"z", "t", "E"}, remarks}) {
    std::vector<std::string> both = candidates;
    std::erase_if(both,
                  [&](const std::string& name) { return std::ranges::count(likely, name) == 0; });
    if (both.size() == 1) return both[0];
  }
  throw InputError("each of " + excerpt(joined(candidates)) +
                   " has a value, so the variable is in doubt: declare it, as in f(" +
                   excerpt(candidates[0]) + ") = ...");
}

}  // namespace

std::vector<std::string> Posing::texts() const {
  std::vector<std::string> all = numbers;
  all.push_back(formula);
  return all;
}

bool Posing::reads_with(const Parameters& parameters) const {
  return !variable_with(formula, parameters).empty() &&
         std::ranges::all_of(numbers, [&](const std::string& text) {
           return is_constant_formula(text, parameters);
         });
}

Parameters accepted_offers(const Posing& posing, const Parameters& given,
                           const Parameters& offers) {
  Parameters named = named_by(posing.texts(), overlaid(offers, given));
  std::erase_if(named, [&](const Parameter& other) { return !has_name(offers, other.name); });
  if (named.empty()) return named;
  const std::string variable = variable_among(posing.formula, given, named);
  std::erase_if(named, [&](const Parameter& offer) { return offer.name == variable; });
  return named;
}

Parameters with_needed_offers(const Posing& posing, const Parameters& given,
                              const Parameters& offers) {
  if (offers.empty() || posing.reads_with(given)) return given;
  Parameters others = offers;
  std::erase_if(others, [&](const Parameter& offer) { return has_name(given, offer.name); });
  return overlaid(accepted_offers(posing, given, others), given);
}

Parameters overlaid(Parameters first, const Parameters& second) {
  Parameters rest = second;
  std::erase_if(rest, [&](const Parameter& parameter) { return has_name(first, parameter.name); });
  first.insert(first.end(), rest.begin(), rest.end());
  return first;
}

}  // namespace multizero::detail
