#pragma once

#include "batch/legs.hpp"
#include "multizero/batch/system_sweep.hpp"

namespace multizero::detail {

/// As Follower, for a system.
class SystemFollower {
 public:
  SystemFollower(const SystemSweep& sweep, const BatchOptions& options);

  void lead(SystemRow& row);

 private:
  struct Foothold {
    /// The last root on the way to a point of the grid, and whether it is that very point's.
    std::vector<std::string> root{};
    bool is_current = false;
    /// Where branches cross, the equations no longer tell which way the root was going. So a leg
    /// sets out from the last row at which the root had its least multiplicity.
    std::vector<std::string> base{};
    std::size_t base_index = 0;
    std::size_t base_multiplicity = 0;
    std::size_t index = 0;
    std::size_t axis = 0;
  };

  const SystemSweep& sweep_;
  SolveOptions rough_;
  Footholds<Foothold> footholds_;
};

}  // namespace multizero::detail
