#pragma once

#include <string>
#include <vector>

#include "multizero/batch/system_sweep.hpp"
#include "support/support.hpp"

namespace multizero::test {

struct KnownSolution {
  std::vector<BigComplex> x{};
  int multiplicity = 1;
};

/// A system whose solutions, real and complex, are all known.
struct KnownSystem {
  SystemFile system{};
  Parameters parameters{};
  std::vector<KnownSolution> solutions{};
  bool is_complex = false;

  [[nodiscard]] std::string command() const;
};

/// Equations with known zeros, multiple, clustered or just off the real space, behind a random
/// change of variables and a mixing of the equations. Both are polynomial or entire, with such an
/// inverse, so they keep every multiplicity and add no solution. It needs a Digits scope.
KnownSystem random_system(Random& random);

}  // namespace multizero::test
