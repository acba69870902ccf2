#include "batch/row_parameters.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formula/builtins.hpp"
#include "multizero/formula/offers.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

RowParameters::RowParameters(const std::vector<std::string>& headings, FileParameters settings)
    : settings_(std::move(settings)) {
  for (const std::string& heading : headings) columns_.push_back(plain_name(heading).value_or(""));
  for (Parameter& parameter : settings_.given) {
    parameter.name = plain_name(parameter.name).value_or(parameter.name);
    if (!unused_.insert(parameter.name).second)
      throw InputError("the parameter '" + excerpt(parameter.name) + "' is set twice");
  }
}

std::vector<std::string> RowParameters::names() const {
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    if (!name.empty() && std::ranges::count(names, name) == 0) names.push_back(name);
  };
  for (const std::string& column : columns_) add(column);
  for (const Parameter& parameter : settings_.given) add(parameter.name);
  return names;
}

void RowParameters::warn_of_constants(const Parameters& columns, const std::string& place) {
  for (const Parameter& column : columns) {
    if (!find_constant(column.name) || !warned_of_.insert(column.name).second) continue;
    warnings_.push_back(fmt::format(
        "{0}: {1} is the built-in constant and not the column, since the formula needs no column; "
        "to use the column, rename it or give a default, as in --set {1}=0",
        place, column.name));
  }
}

std::string RowParameters::value_of(const Parameter& column) const {
  if (std::ranges::count(columns_, column.name) > 1)
    throw InputError("the column '" + excerpt(column.name) + "' appears twice");
  if (!column.value.empty()) return column.value;
  const auto fallback = std::ranges::find(settings_.given, column.name, &Parameter::name);
  if (fallback == settings_.given.end()) {
    throw InputError(
        fmt::format("{0} is missing: fill the cell, or give a default with --set {0}=VALUE",
                    excerpt(column.name)));
  }
  return fallback->value;
}

Parameters RowParameters::of(const TestProblem& problem, const std::vector<std::string>& cells,
                             const std::function<std::string(const std::string&)>& clean) {
  Parameters columns;
  for (std::size_t k = 0; k < columns_.size(); ++k) {
    if (columns_[k].empty()) continue;
    // A spreadsheet marks text with an apostrophe.
    columns.push_back({columns_[k], cells[k].substr(cells[k].starts_with('\'') ? 1 : 0)});
  }
  if (columns.empty() && settings_.given.empty() && settings_.spare.empty()) return {};
  Posing posing{problem.expression, settings_.numbers};
  posing.numbers.push_back(problem.x0);
  const auto texts = [&] {
    std::vector<std::string> all = posing.texts();
    all.insert(all.end(), {problem.root.value_or(""), problem.multiplicity.value_or("")});
    return all;
  }();
  const Parameters given = named_by(texts, settings_.given);
  for (const Parameter& parameter : given) unused_.erase(parameter.name);

  // A row that can be read without parameters keeps that meaning, whatever the columns are called.
  const Parameters named = named_by(posing.texts(), columns);
  Parameters accepted;
  if (!given.empty() || (!named.empty() && !posing.reads_with({}))) {
    accepted = accepted_offers(posing, settings_.given, columns);
    // What a row needs for its root alone cannot be its variable.
    accepted = overlaid(accepted, named_by({texts.end() - 2, texts.end()}, columns));
    for (Parameter& column : accepted) {
      const bool is_own = !column.value.empty();
      column.value = value_of(column);
      if (is_own) column.value = clean(column.value);
    }
  } else {
    warn_of_constants(named, problem.place);
  }
  Parameters parameters = named_by(texts, overlaid(std::move(accepted), settings_.given));
  for (const Parameter& parameter : parameters) unused_.erase(parameter.name);
  return with_needed_offers(posing, parameters, settings_.spare);
}

}  // namespace multizero::detail
