#include "output.hpp"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <iostream>
#include <string>
#include <system_error>

#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

namespace multizero::cli {

namespace {

std::atomic<bool> writing = false;
std::atomic<int> pending_signal = 0;
std::atomic<bool> ending = false;

[[noreturn]] void await_end() {
  while (true) pause();
}

void end_by_signal(int number) {
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
}

/// A second interrupt does not wait, since the reader of a pipe may never take the rest.
extern "C" void on_interrupt(int number) {
  if (pending_signal.exchange(number) != 0 || !writing) end_by_signal(number);
}

/// Takes back the start of a write that a full disk cut short.
void take_back(std::size_t bytes) {
  struct stat file{};
  const off_t position = lseek(STDOUT_FILENO, 0, SEEK_CUR);
  if (fstat(STDOUT_FILENO, &file) == 0 && S_ISREG(file.st_mode) && position == file.st_size) {
    [[maybe_unused]] const int ignored =
        ftruncate(STDOUT_FILENO, position - static_cast<off_t>(bytes));
  }
}

}  // namespace

void install_signal_handlers() {
  for (const int number : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(number, SIG_IGN));
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    // A signal that the caller ignores, as nohup does, stays ignored.
    if (std::signal(number, on_interrupt) == SIG_IGN)
      static_cast<void>(std::signal(number, SIG_IGN));
  }
}

void write_output(std::string_view text) {
  writing = true;
  if (ending) {
    writing = false;
    await_end();
  }
  std::size_t done = 0;
  int error = 0;
  while (done < text.size() && error == 0 && (done > 0 || pending_signal == 0)) {
    const ssize_t written = write(STDOUT_FILENO, text.data() + done, text.size() - done);
    if (written >= 0) {
      done += static_cast<std::size_t>(written);
    } else if (errno != EINTR) {
      error = errno;
      take_back(done);
    }
  }
  writing = false;
  if (pending_signal != 0) end_by_signal(pending_signal);
  if (error != 0)
    throw OutputError("cannot write to standard output: " + std::generic_category().message(error));
}

void end_at_once(std::string_view line, int status) {
  if (ending.exchange(true)) await_end();
  while (writing) poll(nullptr, 0, 1);
  [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, line.data(), line.size());
  _exit(status);
}

bool output_is_terminal() { return isatty(STDOUT_FILENO) != 0; }

void write_message(std::string_view text) { std::cerr << "multizero: " + std::string(text) + '\n'; }

void StatusLine::show(std::string_view text) {
  if (isatty(STDERR_FILENO) == 0) return;
  const auto seconds = (std::chrono::steady_clock::now() - start_) / std::chrono::seconds(1);
  std::string line = std::to_string(seconds) + " s: " + detail::excerpt(text);
  width_ = std::max(width_, line.size());
  line.resize(width_, ' ');
  std::cerr << '\r' + line;
}

StatusLine::~StatusLine() {
  if (width_ > 0) std::cerr << '\r' + std::string(width_, ' ') + '\r';
}

Progress progress_bar() {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [shown = std::size_t{101}](std::size_t done, std::size_t total) mutable {
    constexpr std::size_t width = 40;
    const std::size_t percent = 100 * done / total;
    if (percent == shown) return;
    shown = percent;
    const std::size_t filled = width * done / total;
    std::cerr << (done == total
                      ? '\r' + std::string(width + 8, ' ') + '\r'
                      : "\r[" + std::string(filled, '#') + std::string(width - filled, '.') + "] " +
                            std::to_string(percent) + '%');
  };
}

}  // namespace multizero::cli
