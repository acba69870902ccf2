#pragma once

#include <functional>
#include <string>
#include <vector>

namespace benchmark {

/// Boost.Math's newton_raphson_iterate on f/f', tuned for one equation and number of digits.
struct TunedPeer {
  unsigned working_digits = 0;
  /// Every number type that delivers the digits; the fastest counts.
  std::vector<std::function<void()>> runs{};
};

struct Equation {
  std::string name;  ///< In data/problems.csv.
  bool cancels = false;
  /// Finds the least precision and the fewest iterations that give `digits` digits of `root`.
  TunedPeer (*tune)(const std::string& x0, const std::string& root, unsigned digits) = nullptr;
};

std::vector<Equation> equations();

}  // namespace benchmark
