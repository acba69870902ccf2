#pragma once

#include <concepts>

#include "multizero/solve/solve.hpp"

namespace multizero::detail {

inline constexpr std::string_view stopped_message = "The work was stopped on request.";

/// The result of `search`, under the caller's stop token and progress callback. A root that was
/// found in spite of a stop is kept; no failure is, as the stop may have caused it.
template <std::invocable Search>
auto watched(const SolveOptions& options, Search search) {
  const auto digits = static_cast<std::size_t>(options.digits);
  const Watch watch(options.stop_token, {&options.progress, Watch::Unit::digits, digits});
  auto solution = options.stop_token.stop_requested() ? decltype(search()){} : search();
  if (!solution.converged() && options.stop_token.stop_requested()) {
    solution.status = Status::stopped;
    solution.message = stopped_message;
  } else if (solution.converged() && options.progress) {
    options.progress(digits, digits);
  }
  return solution;
}

/// The result of `work`, whose status is `stopped` after a stop, however far it came.
template <std::invocable Work>
auto watched_study(const StopToken& token, Watch::Listener listener, Work work) {
  const Watch watch(token, listener);
  decltype(work()) result;
  try {
    result = work();
  } catch (const InputError&) {
    // A search that was cut short may leave a multiplicity or a root missing.
    if (!token.stop_requested()) throw;
  }
  if (token.stop_requested()) {
    result.status = Status::stopped;
  } else if (listener.progress != nullptr && *listener.progress) {
    (*listener.progress)(listener.total, listener.total);
  }
  return result;
}

}  // namespace multizero::detail
