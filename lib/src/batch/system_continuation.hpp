#pragma once

#include "batch/legs.hpp"
#include "multizero/batch/problem_file.hpp"
#include "proof/problem.hpp"

// Carries a root of a system along as one parameter changes. It only chooses starts.
namespace multizero::detail {

struct SystemArrival {
  /// Empty if the branch ended, or was lost. At a fold or a crossing it has only a few digits.
  std::vector<DecimalComplex> x{};
  /// log2 of how far each component may be off
  std::vector<double> log_doubts{};
  /// False if there is no branch to follow, as for a parameter that must be whole.
  bool has_branch = false;

  [[nodiscard]] bool is_at(const std::vector<DecimalComplex>& root) const;
};

/// `root` is the one at the start of the leg.
SystemArrival continue_system(const SystemFile& system, const Leg& leg,
                              const std::vector<std::string>& root, Deadline deadline);

}  // namespace multizero::detail
