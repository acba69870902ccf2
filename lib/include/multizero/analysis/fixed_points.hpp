#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "multizero/analysis/method.hpp"
#include "multizero/roots/roots.hpp"
#include "multizero/symbolic/error_equation.hpp"

namespace multizero {

struct DynamicsOptions {
  /// For a method that needs it; by default that of the roots in the region, if they share one.
  std::optional<std::string> multiplicity{};
  /// Parameters of a method file that stay symbols. Then only the equations are given.
  std::vector<std::string> free{};
  int digits = 20;
  /// By default 30 seconds.
  std::optional<Seconds> time_limit{};
  /// Ends the work soon, as the time limit does.
  StopToken stop_token{};
};

/// As the multiplier is 0, or below, at or above 1 in size. 0 and 1 hold to twice the digits.
enum class Stability : std::uint8_t { superattracting, attracting, indifferent, repelling };

struct FixedPoint {
  DecimalComplex point;
  DecimalComplex multiplier;
  std::string multiplier_size;
  Stability stability = Stability::repelling;
};

/// Of the map z -> R(z) that one step is, those points that are no roots of f.
struct MapDynamics {
  std::string method{};
  std::string variable{};
  std::vector<FixedPoint> strange_fixed_points{};
  /// The zeros of R'.
  std::vector<DecimalComplex> free_critical_points{};
  /// The irreducible polynomials whose zeros they are, if R is a rational function.
  std::vector<Expression> fixed_point_equations{};
  std::vector<Expression> critical_point_equations{};
  /// Proved: the region holds no others.
  bool complete = false;
  std::vector<std::string> notes{};
  std::vector<std::string> warnings{};
};

/// The method must have no memory. `Everywhere` needs a rational R. Throws an InputError otherwise.
MapDynamics map_dynamics(const Formula& f, const Region& region, const Method& method,
                         const DynamicsOptions& options = {});

}  // namespace multizero
