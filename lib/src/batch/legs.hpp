#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "multizero/batch/grid.hpp"
#include "multizero/core/decimal_complex.hpp"

// The way that a followed root takes through a grid, for one equation or a system.
namespace multizero::detail {

inline constexpr int continuation_digits = 30;

inline constexpr std::string_view lost_branch_remark =
    " The branch could not be followed to this value, so the root may be on another.";

/// One parameter goes in a straight line from the value `from` to the one that it has.
struct Leg {
  Parameters parameters;
  std::size_t position = 0;
  std::string from;
  /// What happens between two steps can go unseen if the equation is alike at both.
  std::size_t least_steps = 1;
};

/// To the point `index` from an earlier one on the same line of the axis.
Leg leg_to(const Grid& grid, std::size_t index, std::size_t axis, std::size_t earlier);

/// For each axis, what was found at the last point with the first values on all later axes.
template <class Foothold>
class Footholds {
 public:
  explicit Footholds(const Grid& grid) : axes_(grid.axes()), footholds_(axes_.size()) {}

  /// The one along which a point is reached.
  [[nodiscard]] std::size_t axis_to(std::size_t index) const {
    std::size_t axis = axes_.size() - 1;
    while (axis > 0 && axes_[axis].step_at(index) == 0) --axis;
    return axis;
  }

  [[nodiscard]] const Foothold& operator[](std::size_t axis) const { return footholds_[axis]; }

  void keep(std::size_t axis, const Foothold& foothold) {
    std::ranges::fill(std::span(footholds_).subspan(axis), foothold);
  }

 private:
  std::vector<Grid::Axis> axes_;
  std::vector<Foothold> footholds_;
};

/// A branch that has been complex stays in the plane, even where it meets the real axis.
std::string as_start(const DecimalComplex& root, bool complex, const Parameters& parameters);

/// To about 18 digits.
bool is_same_root(const DecimalComplex& found, const DecimalComplex& expected);

}  // namespace multizero::detail
