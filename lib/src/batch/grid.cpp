#include "multizero/batch/grid.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "batch/progression.hpp"
#include "multizero/formula/formula.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

using namespace detail;

namespace {

/// The two colons of `std::exp(1)` make no range.
std::vector<std::string> range_parts(std::string item) {
  for (std::size_t at = item.find("std::"); at != std::string::npos; at = item.find("std::", at))
    item.erase(at, 5);
  return split(item, ':');
}

Progression read_range(const std::vector<std::string>& parts, const std::string& role,
                       const Parameters& parameters) {
  if (parts.size() != 3 || std::ranges::count(parts, "") > 0) {
    throw InputError(role + ": a range is LO:HI:STEP, not '" + excerpt(joined(parts, ":")) + "'");
  }
  for (const Parameter& used : named_by(parts, parameters)) {
    if (Grid::is_swept(used))
      throw InputError(role + ": a range cannot use '" + excerpt(used.name) + "', which is swept");
  }
  const auto part = [&](std::size_t k) { return with_values(parts[k], role, parameters); };
  return {part(0), part(1), part(2), role};
}

}  // namespace

struct Grid::Values {
  std::vector<Progression> items;
  /// How many values come before each item.
  std::vector<std::size_t> starts;

  [[nodiscard]] std::string at(std::size_t index) const {
    const auto item =
        static_cast<std::size_t>(std::ranges::upper_bound(starts, index) - starts.begin()) - 1;
    return items[item][index - starts[item]];
  }
};

bool Grid::is_swept(const Parameter& parameter) {
  return split(parameter.value, ',').size() > 1 || range_parts(parameter.value).size() > 1;
}

Grid::Grid(const Parameters& parameters) : parameters_(parameters) {
  for (std::size_t position = 0; position < parameters.size(); ++position) {
    const Parameter& parameter = parameters[position];
    if (!is_swept(parameter)) continue;
    const std::string role = "parameter " + excerpt(parameter.name);
    Values values;
    std::size_t count = 0;
    for (const std::string& item : split(parameter.value, ',')) {
      if (item.empty())
        throw InputError(role + ": '" + excerpt(parameter.value) + "' has an empty item");
      const std::vector<std::string> parts = range_parts(item);
      formulas_.insert(formulas_.end(), parts.begin(), parts.end());
      const Progression& added = values.items.emplace_back(
          parts.size() == 1 ? Progression(item) : read_range(parts, role, parameters));
      if (parts.size() > 1 && added.size() == 1 && !added.reaches_last()) {
        warnings_.push_back(
            fmt::format("{}: '{}' has one value only; a range is LO:HI:STEP", role, excerpt(item)));
      }
      values.starts.push_back(count);
      count += added.size();
    }
    if (count > limits::sweep_values / size_) {
      throw InputError(
          fmt::format("the sweep has more than the limit of {} values", limits::sweep_values));
    }
    size_ *= count;
    for (Axis& outer : axes_) outer.stride *= count;
    axes_.push_back({position, count, 1});
    values_.push_back(std::make_shared<const Values>(std::move(values)));
  }
}

Parameters Grid::operator[](std::size_t index) const {
  Parameters point;
  point.reserve(parameters_.size());
  std::size_t axis = 0;
  for (const Parameter& parameter : parameters_) {
    if (axis < axes_.size() && axes_[axis].position == point.size()) {
      point.push_back({parameter.name, values_[axis]->at(axes_[axis].step_at(index))});
      ++axis;
    } else {
      point.push_back(parameter);
    }
  }
  return point;
}

}  // namespace multizero
