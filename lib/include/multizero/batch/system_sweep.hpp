#pragma once

#include <string>
#include <vector>

#include "multizero/batch/batch.hpp"
#include "multizero/batch/grid.hpp"
#include "multizero/solve/solve_system.hpp"

namespace multizero {

/// A system at every point of a grid of parameters.
struct SystemSweep {
  /// Its start may use the parameters.
  SystemFile system{};
  Grid grid{};
  /// As for a Sweep.
  bool follow = false;
};

struct SystemRow {
  std::size_t row = 0;  ///< From 1.
  Parameters parameters{};
  std::vector<std::string> x0{};
  /// Its status is `bad_input` if the system cannot be read with these values.
  SystemSolution solution{};
  /// A sentence to follow the message, if the sweep may have left the branch that it followed.
  std::string remark{};
};

/// Solves the system with its parameters; those that only the start uses are among them.
SystemSolution solve_system(const SystemFile& system, const Parameters& parameters,
                            const SolveOptions& options = {});

/// As `solve_sweep`. There is no interval.
void solve_system_sweep(const SystemSweep& sweep, const BatchOptions& options,
                        const std::function<Delivery(const std::vector<SystemRow>&)>& prepare);

/// The fields of `solve`, after those that say which row it is.
Table sweep_record(const SystemRow& row, const std::vector<std::string>& variables);

}  // namespace multizero
