#pragma once

#include <string>
#include <vector>

#include "support/support.hpp"

// Random functions whose zeros are known in closed form.
namespace multizero::test {

struct KnownZero {
  BigComplex x;
  int multiplicity = 1;
};

struct KnownFunction {
  std::string formula{};
  /// All the zeros of a polynomial; otherwise the real ones, within one period.
  std::vector<KnownZero> zeros{};
  /// The zeros are about 10^scale in size.
  int scale = 0;
  /// If positive, the zeros repeat at this distance.
  Big period = 0;
};

KnownFunction random_polynomial(Random& random);
KnownFunction random_transcendental(Random& random);

/// Multiplies f by a random constant up to 1e900, and sometimes by a function without zeros.
void disguise(KnownFunction& f, Random& random);

}  // namespace multizero::test
