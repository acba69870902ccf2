#pragma once

#include <atomic>
#include <chrono>
#include <concepts>
#include <exception>
#include <thread>

#include "interpreter_lock.hpp"
#include "multizero/core/watch.hpp"

namespace multizero::python {

/// Runs a call of the library without the interpreter's lock, and ends it when a signal handler
/// raises an exception, as that of Ctrl-C does.
class Interruption {
 public:
  /// For the call's options. It must not outlive this object.
  StopToken token() { return Token{this}; }

  template <std::invocable Work>
  auto run(Work work) {
    auto result = [&] {
      const Unlocked unlocked;
      return work();
    }();
    if (raised_) std::rethrow_exception(exception_);
    return result;
  }

 private:
  using Clock = std::chrono::steady_clock;
  /// Taking the lock may mean a wait of 5 ms for another thread.
  static constexpr std::chrono::milliseconds period{50};

  struct Token {
    Interruption* owner;
    [[nodiscard]] bool stop_requested() const { return owner->poll(); }
  };

  bool poll() {
    if (raised_ || std::this_thread::get_id() != caller_ || Clock::now() < next_poll_)
      return raised_;
    const Locked lock;
    next_poll_ = Clock::now() + period;
    if (PyErr_CheckSignals() == 0) return false;
    exception_ = std::make_exception_ptr(PythonError());
    return raised_ = true;
  }

  std::thread::id caller_ = std::this_thread::get_id();
  Clock::time_point next_poll_ = Clock::now() + period;
  std::atomic<bool> raised_ = false;
  std::exception_ptr exception_;
};

}  // namespace multizero::python
