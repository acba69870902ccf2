#pragma once

#include <complex>
#include <span>
#include <vector>

#include "ball/ball.hpp"
#include "multizero/analysis/basins.hpp"

// Following many starts to their ends.
namespace multizero::detail {

struct OrbitRules {
  std::vector<Ball> roots{};
  Ball tolerance{};
  int max_iterations = 0;
  std::optional<int> digits{};
};

/// The starts, numbered row by row from the top left.
struct Grid {
  std::vector<Ball> real{};
  std::vector<Ball> imag{};

  [[nodiscard]] std::size_t size() const { return real.size() * imag.size(); }
};

/// A step this much shorter than the tolerance ends an orbit that is near no listed root.
inline constexpr double settled_fraction = 0x1p-14;

/// Decides the fates of the starts from number `first` on. Unless `ends` is empty, it receives the
/// last iterates.
void follow_orbits(const Formula& f, const Method& method, const OrbitRules& rules,
                   const Grid& grid, std::size_t first, std::span<Fate> fates,
                   std::span<std::complex<double>> ends);

}  // namespace multizero::detail
