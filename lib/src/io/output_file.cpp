#include "multizero/io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <string>
#include <system_error>

#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, int error) {
  throw OutputError("cannot write " + detail::printable(path.string()) + ": " +
                    std::generic_category().message(error));
}

/// Writes and closes; returns 0 or the error number.
int write_all(int descriptor, std::string_view content, bool sync) {
  int error = 0;
  while (!content.empty() && error == 0) {
    const ssize_t written = write(descriptor, content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  if (error == 0 && sync && fsync(descriptor) != 0) error = errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  return error;
}

}  // namespace

void require_writable(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) fail(path, EISDIR);
  const fs::path folder = path.has_parent_path() ? path.parent_path() : fs::path(".");
  if (access((fs::exists(path, ignored) ? path : folder / ".").c_str(), W_OK) != 0) {
    fail(path, errno);
  }
}

void write_file(const fs::path& path, std::string_view content) {
  require_writable(path);
  struct stat old{};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {  // A device or a pipe must not be replaced.
    const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor < 0) fail(path, errno);
    if (const int error = write_all(descriptor, content, false)) fail(path, error);
    return;
  }

  static std::atomic<unsigned> serial = 0;
  const fs::path target = exists ? fs::canonical(path) : path;  // A link stays a link.
  const fs::path draft = target.parent_path() / (".multizero-" + std::to_string(getpid()) + "-" +
                                                 std::to_string(serial++) + ".tmp");
  const int descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) fail(path, errno);
  if (exists) fchmod(descriptor, old.st_mode & 07777U);
  int error = write_all(descriptor, content, true);
  if (error == 0 && rename(draft.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) {
    unlink(draft.c_str());
    fail(path, error);
  }
}

}  // namespace multizero
