#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "ball/budget.hpp"

// Work on balls that threads share.
namespace multizero::detail {

/// Runs a task for each index below a count, on any threads.
using Loop = std::function<void(std::size_t count, const std::function<void(std::size_t)>& task)>;

/// Its tasks throw BudgetSpent at the deadline. A thread takes `chunk` of them at a time, and none
/// is started for a few chunks.
Loop loop_within(Deadline deadline, unsigned threads, std::size_t chunk);

/// Lends objects that serve one thread at a time, and makes as many as are needed.
template <class T>
class Pool {
 public:
  explicit Pool(std::function<std::unique_ptr<T>()> make) : make_(std::move(make)) {}

  template <std::invocable<T&> Use>
  void lend(const Use& use) {
    std::unique_ptr<T> lent;
    {
      const std::scoped_lock lock(mutex_);
      if (!idle_.empty()) {
        lent = std::move(idle_.back());
        idle_.pop_back();
      }
    }
    if (!lent) lent = make_();
    use(*lent);
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(lent));
  }

 private:
  std::function<std::unique_ptr<T>()> make_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<T>> idle_;
};

}  // namespace multizero::detail
