#pragma once

#include <algorithm>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace multizero {

/// Told how many of all the tasks are done, by one thread at a time.
using Progress = std::function<void(std::size_t done, std::size_t total)>;

namespace detail {

/// `threads`, or the number of cores for 0.
inline unsigned thread_count(unsigned threads) {
  return threads != 0 ? threads : std::max(1U, std::thread::hardware_concurrency());
}

/// Runs `work` on this thread and on `threads - 1` others, and rethrows the first exception.
template <std::invocable Work>
void run_on_threads(unsigned threads, Work work) {
  std::mutex mutex;
  std::exception_ptr failure;
  const auto guarded = [&] {
    try {
      work();
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (!failure) failure = std::current_exception();
    }
  };
  std::vector<std::thread> helpers;  // libc++ has no jthread before version 20.
  while (helpers.size() + 1 < threads) {
    try {
      helpers.emplace_back(guarded);
    } catch (const std::exception&) {
      break;  // Under a memory limit, fewer threads do the same work.
    }
  }
  guarded();
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

/// Calls `task(index)` for each index below `count`.
template <std::invocable<std::size_t> Task>
void parallel_for(std::size_t count, unsigned threads, const Progress& progress, Task task) {
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::size_t done = 0;
  run_on_threads(static_cast<unsigned>(std::min<std::size_t>(thread_count(threads), count)), [&] {
    for (std::size_t index = next++; index < count; index = next++) {
      task(index);
      const std::scoped_lock lock(mutex);
      if (progress) progress(++done, count);
    }
  });
}

}  // namespace detail

}  // namespace multizero
