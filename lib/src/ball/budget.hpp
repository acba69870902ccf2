#pragma once

#include <chrono>

#include "multizero/core/status.hpp"

namespace multizero::detail {

/// Thrown inside a search that has used up its time or memory, and turned into a result outside.
struct BudgetSpent {
  Status status;
};

using Deadline = std::chrono::steady_clock::time_point;

/// Whether it has passed, or the caller has asked for a stop.
bool is_past(Deadline deadline);

/// While it lives, the long loops within one evaluation in this thread end at the deadline.
class TimeLimit {
 public:
  explicit TimeLimit(Deadline deadline);
  ~TimeLimit();
  TimeLimit(const TimeLimit&) = delete;
  TimeLimit& operator=(const TimeLimit&) = delete;

  /// Throws BudgetSpent once the innermost one's time is up.
  static void check();

 private:
  Deadline outer_;
};

}  // namespace multizero::detail
