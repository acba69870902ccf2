#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <utility>

// How a caller ends a long call, and hears of its progress.
namespace multizero {

/// Told how much of all the work is done, by one thread at a time.
using Progress = std::function<void(std::size_t done, std::size_t total)>;

/// A std::stop_token, which libc++ lacks before version 20, or anything else with its
/// `stop_requested()`. That is asked from any thread, and once true it must stay so.
class StopToken {
 public:
  StopToken() = default;

  template <class Token>
    requires(!std::same_as<Token, StopToken>) && requires(const Token& token) {
      { token.stop_requested() } -> std::convertible_to<bool>;
    }
  StopToken(Token token)
      : ask_(std::make_shared<const Question>(
            [token = std::move(token)] { return token.stop_requested(); })) {}

  [[nodiscard]] bool stop_requested() const { return ask_ && (*ask_)(); }

 private:
  using Question = std::function<bool()>;

  std::shared_ptr<const Question> ask_;
};

namespace detail {

/// While it lives, a stop through its token counts in this thread as the end of every time limit.
/// Its token and callback must outlive it.
class Watch {
 public:
  /// What a call counts its progress in. It does not hear of the other, which its parts may tell.
  enum class Unit : bool { digits, steps };

  struct Listener {
    const Progress* progress = nullptr;
    Unit unit = Unit::digits;
    std::size_t total = 0;
  };

  /// No stop counts while this one lives.
  Watch() : Watch(nullptr, {}, nullptr) {}
  explicit Watch(const StopToken& token) : Watch(token, {}) {}
  Watch(const StopToken& token, Listener listener) : Watch(&token, listener, current()) {}
  /// For a thread that helps the one with this watch, which may be null.
  explicit Watch(const Watch* helped) : Watch(nullptr, {}, helped) {}
  ~Watch() { current() = replaced_; }
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;

  static const Watch* innermost() { return current(); }

  static bool stop_requested() {
    for (const Watch* watch = current(); watch != nullptr; watch = watch->outer_) {
      if (watch->token_ != nullptr && watch->token_->stop_requested()) return true;
    }
    return false;
  }

  /// Only the innermost one hears of it, and only of a gain, as work is often begun again.
  static void report(Unit unit, double done) {
    const Watch* watch = current();
    if (watch == nullptr || watch->listener_.progress == nullptr) return;
    const auto& [progress, own_unit, total] = watch->listener_;
    const bool is_gain =
        done >= static_cast<double>(watch->reported_ + 1) && done < static_cast<double>(total);
    if (!*progress || unit != own_unit || !is_gain) return;
    watch->reported_ = static_cast<std::size_t>(done);
    (*progress)(watch->reported_, total);
  }

 private:
  Watch(const StopToken* token, Listener listener, const Watch* outer)
      : token_(token),
        listener_(listener),
        outer_(outer),
        replaced_(std::exchange(current(), this)) {}

  static const Watch*& current() {
    thread_local const Watch* watch = nullptr;
    return watch;
  }

  const StopToken* token_;
  Listener listener_;
  const Watch* outer_;
  const Watch* replaced_;
  mutable std::size_t reported_ = 0;
};

}  // namespace detail

}  // namespace multizero
