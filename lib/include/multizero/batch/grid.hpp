#pragma once

#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

#include "multizero/formula/parameters.hpp"

namespace multizero {

namespace limits {
inline constexpr std::size_t sweep_values = 100'000'000;
}  // namespace limits

/// Every combination of the values of some parameters, in the order of nested loops: the last one
/// changes fastest. It stores no range's values, and is cheap to copy.
class Grid {
 public:
  Grid() = default;
  /// A value may be a list, `1,2,5`, of formulas and of ranges, `LO:HI:STEP`. A range holds LO, and
  /// HI if a whole number of steps leads there; its three formulas may use parameters of one value.
  explicit Grid(const Parameters& parameters);
  explicit Grid(std::initializer_list<Parameter> parameters) : Grid(Parameters(parameters)) {}

  /// Whether a value is written as a list or a range.
  static bool is_swept(const Parameter& parameter);

  /// A parameter that is swept.
  struct Axis {
    std::size_t position = 0;  ///< Among all the parameters.
    std::size_t size = 0;
    std::size_t stride = 0;  ///< Between the points at which it has successive values.

    [[nodiscard]] std::size_t step_at(std::size_t index) const { return index / stride % size; }
  };

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  /// One exact value for each parameter. Points are numbered from 0.
  [[nodiscard]] Parameters operator[](std::size_t index) const;

  /// The formulas that the lists and ranges are written with.
  [[nodiscard]] const std::vector<std::string>& formulas() const { return formulas_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  struct Values;

  Parameters parameters_;
  std::vector<Axis> axes_;
  std::vector<std::shared_ptr<const Values>> values_;
  std::size_t size_ = 1;
  std::vector<std::string> formulas_;
  std::vector<std::string> warnings_;
};

}  // namespace multizero
