#pragma once

#include <optional>
#include <vector>

#include "batch/continuation.hpp"
#include "multizero/batch/batch.hpp"
#include "multizero/batch/grid.hpp"

namespace multizero::detail {

/// Chooses the starts of a sweep so that its rows stay on one branch. It works with few digits, and
/// leaves the rest to the threads that solve the rows.
class Follower {
 public:
  Follower(const Grid& grid, const BatchOptions& options);

  /// Sets the start of the next row, or its solution if that is a failure. It must see every row.
  void lead(BatchRow& row);

 private:
  /// The last root on the way to a point of the grid.
  struct Foothold {
    std::string root{};
    /// Whether it is the root of that very point.
    bool is_current = false;
    Heading heading{};
    std::size_t axis = 0;  ///< Of the heading.
  };

  const Grid& grid_;
  const BatchOptions& options_;
  SolveOptions rough_;
  Footholds<Foothold> footholds_;
};

}  // namespace multizero::detail
