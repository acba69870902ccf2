#include "ball/shared_work.hpp"

#include <algorithm>

#include "ball/thread_caches.hpp"
#include "multizero/core/parallel.hpp"

namespace multizero::detail {

Loop loop_within(Deadline deadline, unsigned threads, std::size_t chunk) {
  return [=](std::size_t count, const std::function<void(std::size_t)>& task) {
    constexpr std::size_t least_chunks = 8;
    const std::size_t chunks = (count + chunk - 1) / chunk;
    parallel_for(chunks, chunks < least_chunks ? 1 : threads, {}, [&](std::size_t number) {
      free_caches_at_thread_exit();
      const TimeLimit limit(deadline);
      TimeLimit::check();
      for (std::size_t k = number * chunk; k < std::min((number + 1) * chunk, count); ++k) task(k);
    });
  };
}

}  // namespace multizero::detail
