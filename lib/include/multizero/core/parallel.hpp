#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <concepts>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "multizero/core/watch.hpp"

namespace multizero::detail {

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
  std::condition_variable has_ended;
  std::size_t ended = 0;
  const auto help = [&, helped = Watch::innermost()] {
    const Watch watch(helped);
    guarded();
    const std::scoped_lock lock(mutex);
    ++ended;
    has_ended.notify_one();
  };
  std::vector<std::thread> helpers;  // libc++ has no jthread before version 20.
  while (helpers.size() + 1 < threads) {
    try {
      helpers.emplace_back(help);
    } catch (const std::exception&) {
      break;  // Under a memory limit, fewer threads do the same work.
    }
  }
  guarded();
  // A token may learn of a stop only when this thread asks, as with Python's signals.
  for (bool waiting = !helpers.empty(); waiting && !Watch::stop_requested();) {
    std::unique_lock lock(mutex);
    waiting = !has_ended.wait_for(lock, std::chrono::milliseconds(50),
                                  [&] { return ended == helpers.size(); });
  }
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
      try {
        task(index);
        const std::scoped_lock lock(mutex);
        if (progress) progress(++done, count);
      } catch (...) {
        next = count;  // The other threads need not go on.
        throw;
      }
    }
  });
}

}  // namespace multizero::detail
