#include "report/gnuplot_process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

#ifdef __APPLE__
#include <crt_externs.h>
#elif !defined(__GLIBC__)
extern "C" char** environ;
#endif

namespace multizero::detail {

namespace {

struct Closer {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, Closer>;

char** environment() {
#ifdef __APPLE__
  return *_NSGetEnviron();  // A shared library cannot link to environ there.
#else
  return environ;
#endif
}

[[noreturn]] void fail(const std::string& what, int error) {
  throw OutputError(what + ": " + std::generic_category().message(error));
}

File temporary_file(std::string_view content) {
  File file(std::tmpfile());
  if (!file ||
      (!content.empty() &&
       std::fwrite(content.data(), 1, content.size(), file.get()) != content.size()) ||
      std::fseek(file.get(), 0, SEEK_SET) != 0) {
    fail("cannot write a temporary file for gnuplot", errno);
  }
  return file;
}

std::string read_to_end(int descriptor) {
  std::string content;
  std::array<char, 16384> chunk{};
  for (ssize_t got = 0; (got = read(descriptor, chunk.data(), chunk.size())) != 0;) {
    if (got < 0 && errno != EINTR) break;
    if (got > 0) content.append(chunk.data(), static_cast<std::size_t>(got));
  }
  return content;
}

}  // namespace

std::string run_gnuplot(std::string_view script) {
  // The picture comes through a pipe, since gnuplot would not notice a full disk.
  const File input = temporary_file(script);
  const File errors = temporary_file("");
  std::array<int, 2> output{};
  if (pipe(output.data()) != 0) fail("cannot start gnuplot", errno);
  // If gnuplot kept the reading end, it would wait for ever once this process is interrupted.
  for (const int end : output) fcntl(end, F_SETFD, FD_CLOEXEC);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(errors.get()), STDERR_FILENO);
  std::array<std::string, 2> words{"gnuplot", "--default-settings"};
  const std::array<char*, 3> arguments{words[0].data(), words[1].data(), nullptr};
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environment());
  posix_spawn_file_actions_destroy(&actions);
  close(output[1]);
  std::string picture = error == 0 ? read_to_end(output[0]) : "";
  close(output[0]);
  if (error == ENOENT) {
    throw GnuplotMissing(
        "plots need gnuplot, which is not on the PATH; on Debian, install gnuplot-nox");
  }
  if (error != 0) fail("cannot start gnuplot", error);

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (status != 0 || picture.empty()) {
    lseek(fileno(errors.get()), 0, SEEK_SET);
    throw OutputError("gnuplot failed: " + printable(trimmed(read_to_end(fileno(errors.get())))));
  }
  return picture;
}

}  // namespace multizero::detail
