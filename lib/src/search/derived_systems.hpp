#pragma once

#include <random>

#include "search/system_steps.hpp"

// Systems whose roots are easier to find than those of the one that they come from.
namespace multizero::detail {

/// Seeded, and the same on every platform.
class GenericNumbers {
 public:
  /// Between 1/2 and 1 in size, of either sign, or of any argument if `complex`.
  Ball next(bool complex = false);
  /// One for each scale, times 2^shift.
  Balls at_scales(const LogScales& scales, double shift, bool complex = false);

 private:
  std::mt19937_64 engine_{2020};  // NOLINT(cert-msc32-c,cert-msc51-cpp)
};

/// Leykin, Verschelde and Zhao's deflation: with the equations J v = 0. The free components of v
/// are those of `direction`, and those of the block's columns are new variables, in that order.
std::shared_ptr<const Program> deflated(Program equations, const Block& block,
                                        const Balls& direction);

/// With a hyperplane through the point for each of the normals.
std::shared_ptr<const Program> sliced(Program equations, const Balls& point,
                                      std::span<const Balls> normals);

}  // namespace multizero::detail
