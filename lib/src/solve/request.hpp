#pragma once

#include <concepts>
#include <vector>

#include "multizero/solve/solve.hpp"
#include "search/conclude.hpp"
#include "solve/messages.hpp"

// What the searches on formulas and on black boxes share of reading a request and refusing it.
namespace multizero::detail {

struct Start {
  Ball x;
  bool is_complex = false;
};

Start read_start(std::string_view text);

/// For a search in an interval; empty for empty text.
std::optional<Ball> read_real_start(std::string_view text, const SolveOptions& options);

std::vector<RootFacts> read_known_roots(const std::vector<Solution>& solutions, bool complex);
std::vector<const RootFacts*> addresses_of(const std::vector<RootFacts>& roots);

Solution failed_solution(const Failure& failure);

template <std::invocable Attempt>
Solution within_budget(const Ball& start, Attempt attempt) {
  try {
    return attempt();
  } catch (const BudgetSpent& spent) {
    return {.status = spent.status, .message = failure_message(spent.status, start.to_string())};
  }
}

}  // namespace multizero::detail
