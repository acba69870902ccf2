#pragma once

#include <complex>
#include <span>
#include <vector>

#include "ball/ball.hpp"
#include "ball/budget.hpp"
#include "multizero/analysis/basins.hpp"

// Following many starts to their ends.
namespace multizero::detail {

/// What is iterated.
struct Dynamics {
  Formula f;
  Method method;
  /// With it, a point of the grid is a value of its parameter, and not a start.
  const ParameterPlane* family = nullptr;
};

struct OrbitRules {
  std::vector<Ball> roots{};
  Ball tolerance{};
  int max_iterations = 0;
  std::optional<int> digits{};
  Deadline deadline = Deadline::max();
};

/// The points, numbered row by row from the top left.
struct Grid {
  std::vector<Ball> real{};
  std::vector<Ball> imag{};

  [[nodiscard]] std::size_t size() const { return real.size() * imag.size(); }
};

Grid grid_of(const Box& box, int size, int digits);

/// A step this much shorter than the tolerance ends an orbit that is near no listed root.
inline constexpr double settled_fraction = 0x1p-14;

struct OrbitEnd {
  Fate fate{.root = Fate::unfinished};
  std::complex<double> last{};
};

/// The ends of the orbits of these points of the grid.
std::vector<OrbitEnd> follow_orbits(const Dynamics& dynamics, const OrbitRules& rules,
                                    const Grid& grid, std::span<const std::size_t> points);

bool has_parameter(const Method& method, const std::string& name);
bool varies_formula(const ParameterPlane& family);
/// The parameters, with this value for the one that varies.
Parameters parameters_at(const ParameterPlane& family, const std::string& value);
Formula formula_at(const ParameterPlane& family, const std::string& value);

}  // namespace multizero::detail
