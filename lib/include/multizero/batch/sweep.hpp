#pragma once

#include <string>

#include "multizero/batch/batch.hpp"
#include "multizero/batch/grid.hpp"

namespace multizero {

/// One equation at every point of a grid of parameters.
struct Sweep {
  std::string expression{};
  Grid grid{};
  /// It may use the parameters. If it is empty, the default start or the interval is used.
  std::string x0{};
  /// Track the branch of the first root along the last swept parameter. Each line of a grid starts
  /// from the first root of the line before.
  bool follow = false;
  /// Where the expression came from, for messages.
  std::string place = "formula";
};

/// As `solve_batch`, with a row for each point of the grid. What is wrong with the first point, or
/// a parameter that nothing uses, is an InputError.
void solve_sweep(const Sweep& sweep, const BatchOptions& options,
                 const std::function<Delivery(const std::vector<BatchRow>&)>& prepare);

}  // namespace multizero
