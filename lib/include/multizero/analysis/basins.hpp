#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "multizero/analysis/method.hpp"
#include "multizero/core/parallel.hpp"
#include "multizero/roots/roots.hpp"

namespace multizero {

struct BasinsOptions {
  /// Points along each side of the box, its edges included.
  int size = 601;
  /// The working precision; hardware doubles by default.
  std::optional<int> digits{};
  /// A start has converged once an iterate is this close to a root.
  std::string tolerance = "1e-3";
  int max_iterations = 100;
  /// For methods that need it; by default that of the roots in the box, if they all have the same.
  std::optional<std::string> multiplicity{};
  unsigned threads = 0;  ///< 0 for all cores.
  Progress progress{};
};

/// What became of one start.
struct Fate {
  static constexpr std::int16_t not_converged = -1;
  /// It settled on a root that is not in the list.
  static constexpr std::int16_t other_root = -2;

  std::int16_t root = not_converged;  ///< An index into Basins::roots, or one of the above.
  std::uint16_t iterations = 0;
  std::uint32_t evaluations = 0;

  friend bool operator==(const Fate&, const Fate&) = default;
};

/// The dynamical plane of one method.
struct Plane {
  std::string method;
  /// Row by row, from the top left.
  std::vector<Fate> fates{};
  /// Shares of all the starts; one for each of Basins::roots.
  std::vector<double> shares{};
  double share_other = 0;
  double share_not_converged = 0;
  /// Over all the starts, each with the steps that it took until it converged or failed.
  double mean_iterations = 0;
  double mean_evaluations = 0;
  /// Over the starts that converged; empty if none did.
  std::optional<double> mean_iterations_converged{};
};

struct Basins {
  Box box;
  int size = 0;
  /// Those in the box, and those outside it that a coarse grid of starts reaches.
  std::vector<Solution> roots{};
  std::vector<Plane> planes{};
  std::vector<std::string> notes{};
};

/// Runs each bare method from every point of a grid. The result does not depend on the threads.
Basins basins(const Formula& f, const Box& box, const std::vector<Method>& methods,
              const BasinsOptions& options = {});

}  // namespace multizero
