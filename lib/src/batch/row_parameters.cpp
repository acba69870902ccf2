#include "batch/row_parameters.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formula/builtins.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

/// The parser would take a remark such as n/a for a formula, and miss the point in its message.
void require_readable_cells(const Posing& posing, const Parameters& columns,
                            const Parameters& parameters) {
  for (const Parameter& column : columns) {
    if (is_decimal_number(column.value) || Posing{"x", {column.value}}.reads_with({})) continue;
    if (posing.reads_with(parameters)) return;
    Parameters mended = parameters;
    for (Parameter& parameter : mended) {
      if (parameter.name == column.name) parameter.value = "1";
    }
    if (posing.reads_with(mended)) {
      throw InputError(fmt::format("'{}' in the column '{}' is not a number or a formula",
                                   excerpt(column.value), excerpt(column.name)));
    }
  }
}

}  // namespace

RowParameters::RowParameters(const std::vector<std::string>& headings, FileParameters settings)
    : settings_(std::move(settings)) {
  for (std::size_t position = 0; position < headings.size(); ++position) {
    if (auto name = plain_name(headings[position]))
      columns_.push_back({std::move(*name), position});
  }
  // A parameter that hides a constant must come before those that use it.
  std::ranges::sort(columns_, {}, [](const Column& column) {
    return std::pair(!find_constant(column.name), column.name);
  });
  for (Parameter& parameter : settings_.given) {
    parameter.name = plain_name(parameter.name).value_or(parameter.name);
    if (!unused_.insert(parameter.name).second)
      throw InputError("the parameter '" + excerpt(parameter.name) + "' is set twice");
  }
}

std::vector<std::string> RowParameters::names() const {
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  };
  for (const Column& column : columns_) add(column.name);
  for (const Parameter& parameter : settings_.given) add(parameter.name);
  return names;
}

std::set<std::string> RowParameters::columns_not_given() const {
  std::set<std::string> names;
  for (const Column& column : columns_) names.insert(column.name);
  for (const Parameter& parameter : settings_.given) names.erase(parameter.name);
  return names;
}

Parameters RowParameters::cells_of(const std::vector<std::string>& cells) const {
  Parameters columns;
  for (const Column& column : columns_) {
    // A row whose quotation mark is never closed has no cells.
    const std::string cell = column.position < cells.size() ? cells[column.position] : "";
    // A spreadsheet marks text with an apostrophe.
    columns.push_back({column.name, cell.substr(cell.starts_with('\'') ? 1 : 0)});
  }
  return columns;
}

Parameters RowParameters::named_among(const Parameters& cells,
                                      std::vector<std::string> texts) const {
  texts.insert(texts.end(), settings_.numbers.begin(), settings_.numbers.end());
  Parameters all = cells;
  all.insert(all.end(), settings_.given.begin(), settings_.given.end());
  return named_by(texts, all);
}

void RowParameters::warn_of(const std::string& name, const std::string& place,
                            const std::string& advice) {
  if (warned_of_.insert(name).second)
    warnings_.push_back(
        fmt::format("{}: {} is the built-in constant and not {}", place, name, advice));
}

void RowParameters::check_letter_case(const Posing& posing, const Parameters& parameters,
                                      const std::string& place) {
  const std::vector<std::string> names = names_in(posing.texts(), parameters);
  for (const Column& column : columns_) {
    if (std::ranges::count(names, column.name) > 0) continue;
    for (const std::string& name : names) {
      if (name == "x" || lower_case(name) != lower_case(column.name) ||
          std::ranges::count(parameters, name, &Parameter::name) > 0)
        continue;
      const std::string advice =
          "the column '" + excerpt(column.name) + "': letter case counts in a parameter's name";
      if (find_constant(name)) {
        warn_of(name, place, advice);
      } else if (!posing.reads_with(parameters)) {
        throw InputError("'" + excerpt(name) + "' gets no value from " + advice);
      }
    }
  }
}

std::string RowParameters::value_of(const Parameter& column) const {
  if (std::ranges::count(columns_, column.name, &Column::name) > 1)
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
  if (columns_.empty() && settings_.given.empty() && settings_.spare.empty()) return {};
  const Parameters columns = cells_of(cells);
  Posing posing{problem.expression, settings_.numbers};
  posing.numbers.push_back(problem.x0);
  const std::vector<std::string> extras{problem.root.value_or(""),
                                        problem.multiplicity.value_or("")};
  std::vector<std::string> texts = posing.texts();
  texts.insert(texts.end(), extras.begin(), extras.end());
  const Parameters given = named_by(texts, settings_.given);
  for (const Parameter& parameter : given) unused_.erase(parameter.name);

  // A row that can be read without parameters keeps that meaning, whatever the columns are called.
  const Parameters named = named_by(posing.texts(), columns);
  Parameters accepted;
  if (!given.empty() || (!named.empty() && !posing.reads_with({}))) {
    accepted =
        overlaid(accepted_offers(posing, settings_.given, columns), named_by(extras, columns));
    for (Parameter& column : accepted) {
      const bool is_own = !column.value.empty();
      column.value = value_of(column);
      if (is_own) column.value = clean(column.value);
    }
  } else {
    for (const Parameter& column : named) {
      if (!find_constant(column.name)) continue;
      warn_of(column.name, problem.place,
              "the column, since the formula needs no column; to use it, rename it or give a "
              "default, as in --set " +
                  column.name + "=0");
    }
  }
  Parameters parameters = named_by(texts, overlaid(accepted, settings_.given));
  for (const Parameter& parameter : parameters) unused_.erase(parameter.name);
  parameters = with_needed_offers(posing, parameters, settings_.spare);
  check_letter_case(posing, parameters, problem.place);
  require_readable_cells(posing, accepted, parameters);
  return parameters;
}

}  // namespace multizero::detail
