#include "ball/budget.hpp"

#include <utility>

namespace multizero::detail {

namespace {

thread_local Deadline innermost_deadline = Deadline::max();

}  // namespace

TimeLimit::TimeLimit(Deadline deadline) : outer_(std::exchange(innermost_deadline, deadline)) {}

TimeLimit::~TimeLimit() { innermost_deadline = outer_; }

void TimeLimit::check() {
  if (std::chrono::steady_clock::now() > innermost_deadline) throw BudgetSpent{Status::time_limit};
}

}  // namespace multizero::detail
