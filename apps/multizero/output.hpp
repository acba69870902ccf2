#pragma once

#include <chrono>
#include <string_view>

#include "multizero/core/parallel.hpp"

// Standard output, standard error and the signals that concern them.
namespace multizero::cli {

/// Makes a closed pipe or a full disk an error, and an interrupt wait until a write is whole.
void install_signal_handlers();

/// Writes all of `text` to standard output, or throws an OutputError. One thread at a time.
void write_output(std::string_view text);

/// Ends the program from any thread, once a write that is under way is whole. It takes no memory.
/// Of several callers, only the first writes its `line` to standard error.
[[noreturn]] void end_at_once(std::string_view line, int status);

[[nodiscard]] bool output_is_terminal();

/// A line on standard error.
void write_message(std::string_view text);

/// A bar on standard error if that is a terminal, and otherwise nothing.
Progress progress_bar();

/// While it lives, a line on standard error that says what takes so long, if that is a terminal.
class StatusLine {
 public:
  StatusLine() = default;
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  void show(std::string_view text);

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::size_t width_ = 0;
};

}  // namespace multizero::cli
