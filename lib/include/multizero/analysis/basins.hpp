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
  /// The working precision. By default it is doubles, and more where a sample shows rounding.
  std::optional<int> digits{};
  /// A start has converged once an iterate is this close to a root.
  std::string tolerance = "1e-3";
  int max_iterations = 100;
  /// For methods that need it; by default that of the roots in the box, if they all have the same.
  std::optional<std::string> multiplicity{};
  unsigned threads = 0;  ///< 0 for all cores.
  Progress progress{};
  /// Keep to doubles, and only warn of rounding.
  bool hardware_double = false;
  /// By default 10 minutes.
  std::optional<Seconds> time_limit{};
  /// Ends the work soon, with the status `stopped` and the starts so far.
  StopToken stop_token{};
};

/// What became of one start.
struct Fate {
  static constexpr std::int16_t not_converged = -1;
  /// It settled on a root that is not in the list.
  static constexpr std::int16_t other_root = -2;
  /// The time ran out first, or a stop was asked for.
  static constexpr std::int16_t unfinished = -3;

  std::int16_t root = not_converged;  ///< An index into Basins::roots, or one of the above.
  std::uint16_t iterations = 0;
  std::uint32_t evaluations = 0;

  friend bool operator==(const Fate&, const Fate&) = default;
};

/// The dynamical plane of one method.
struct Plane {
  std::string method{};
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
  /// Over all the starts, with the full limit for each that failed, as papers count.
  double mean_iterations_charged = 0;
  /// These starts count in no mean.
  double share_unfinished = 0;
  /// The highest precision that a start was run at; empty for doubles.
  std::optional<int> digits{};
};

struct Basins {
  Box box{};
  int size = 0;
  /// Those in the box, and those outside it that a coarse grid of starts reaches.
  std::vector<Solution> roots{};
  std::vector<Plane> planes{};
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};
  Status status = Status::completed;  ///< Or `time_limit`, or `stopped`
  /// What the box holds the values of.
  std::string variable = "z";
  bool is_parameter_plane = false;
  /// What a table or a picture with several problems calls this one.
  std::string problem{};
};

/// Runs each bare method from every point of a grid. The result does not depend on the threads.
Basins basins(const Formula& f, const Box& box, const std::vector<Method>& methods,
              const BasinsOptions& options = {});

struct ParameterPlane {
  std::string expression;
  /// A parameter of the method files, of the expression, or of both.
  std::string parameter;
  /// A formula in that parameter, such as a free critical point.
  std::string start;
  /// The others, for the expression and the start.
  Parameters parameters{};
};

/// The fate of the start for each value of the parameter in the box. If f depends on it, no root is
/// listed, and each that is reached is an `other_root`.
Basins parameter_plane(const ParameterPlane& family, const Box& box,
                       const std::vector<Method>& methods, const BasinsOptions& options = {});

}  // namespace multizero
