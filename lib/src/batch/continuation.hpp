#pragma once

#include <optional>
#include <string>

#include "batch/legs.hpp"
#include "proof/problem.hpp"

// Carries a root along as one parameter changes. It only chooses starts, and proves nothing.
namespace multizero::detail {

/// Where branches cross, the equation no longer tells which way the root was going.
struct Heading {
  /// The root's derivative by the parameter.
  std::optional<Ball> slope{};
};

struct Arrival {
  /// Empty if the branch ended, or was lost.
  std::optional<DecimalComplex> root{};
  Heading heading{};
  /// False if there was no branch to follow, as for a parameter that must be whole.
  bool has_set_out = false;
};

/// `root` is the one at the start of the leg.
Arrival continue_root(const std::string& expression, const Leg& leg, const std::string& root,
                      const Heading& heading, Deadline deadline);

}  // namespace multizero::detail
