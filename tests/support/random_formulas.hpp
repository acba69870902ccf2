#pragma once

#include <string>
#include <vector>

#include "support/support.hpp"

namespace multizero::test {

/// A real formula in x, nested up to `depth`, that is likely to be singular at -1, 0 or 1.
std::string random_formula(Random& random, int depth);

struct RootlessFunction {
  std::string formula{};
  /// Where it looks as if it had a root.
  std::string lure{};
  /// What `solve` is to say from a start a little above that.
  std::vector<Status> statuses{};
};

/// A function with no real root: a hole, a jump, the edge of a domain or a near miss, at a depth of
/// up to 1e-100000.
RootlessFunction random_rootless(Random& random);

}  // namespace multizero::test
