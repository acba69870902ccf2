#pragma once

#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace benchmark {

/// The sections. Each prints a Markdown table, and throws if an answer is wrong.
void solve_against_peers(const std::string& times_file);
void iterate_against_loops();
void basins_against_loop();
void systems_by_size();
void anderson_scaling();

/// Keeps the compiler from dropping or precomputing work on `value`.
template <class T>
void escape(T& value) {
  asm volatile("" : : "g"(&value) : "memory");
}

/// Of this process so far.
inline double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

inline void require(bool condition, const std::string& what) {
  if (!condition) throw std::runtime_error("wrong answer: " + what);
}

/// Seconds for one call of each task: the best of several rounds of 10 ms. The tasks take turns, so
/// that a slow spell of the machine falls on all alike.
inline std::vector<double> best_times(const std::vector<std::function<void()>>& tasks,
                                      int rounds = 9) {
  using Clock = std::chrono::steady_clock;
  std::vector<double> best(tasks.size(), 1e9);
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t k = 0; k < tasks.size(); ++k) {
      const int calls = static_cast<int>(std::max(0.01 / best[k], 1.0));
      const Clock::time_point start = Clock::now();
      for (int call = 0; call < calls; ++call) tasks[k]();
      best[k] =
          std::min(best[k], std::chrono::duration<double>(Clock::now() - start).count() / calls);
    }
  }
  return best;
}

}  // namespace benchmark
