#include "ball/budget.hpp"

#include <utility>

#include "multizero/core/watch.hpp"

namespace multizero::detail {

namespace {

thread_local Deadline innermost_deadline = Deadline::max();

}  // namespace

bool is_past(Deadline deadline) {
  return std::chrono::steady_clock::now() > deadline || Watch::stop_requested();
}

TimeLimit::TimeLimit(Deadline deadline) : outer_(std::exchange(innermost_deadline, deadline)) {}

TimeLimit::~TimeLimit() { innermost_deadline = outer_; }

void TimeLimit::check() {
  if (is_past(innermost_deadline)) throw BudgetSpent{Status::time_limit};
}

}  // namespace multizero::detail
