#include "multizero/io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, int error) {
  throw OutputError("cannot write " + detail::printable(path.string()) + ": " +
                    std::generic_category().message(error));
}

/// Returns 0 or the error number, as do the functions below.
int write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
  }
  return 0;
}

/// Closes the file, and keeps the first error.
int close_after(int error, int descriptor) {
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

/// While it lives, a signal to this thread waits.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;

 private:
  sigset_t before_{};
};

/// A new file is written as a draft beside its target, and then takes the target's place. Signals
/// are held while the draft has a name, so that none can leave it behind.
class Replacement {
 public:
  Replacement(fs::path target, std::string_view content, std::optional<mode_t> mode)
      : target_(std::move(target)), draft_(draft_beside(target_)), content_(content), mode_(mode) {}

  [[nodiscard]] int make() const {
    const std::optional<int> error = by_nameless_draft();
    return error ? *error : by_named_draft();
  }

 private:
  static fs::path draft_beside(const fs::path& target) {
    static std::atomic<unsigned> serial = 0;
    return (target.has_parent_path() ? target.parent_path() : ".") /
           (".multizero-" + std::to_string(getpid()) + "-" + std::to_string(serial++) + ".tmp");
  }

  [[nodiscard]] int fill(int descriptor) const {
    if (mode_) fchmod(descriptor, *mode_);
    const int error = write_all(descriptor, content_);
    return error == 0 && fsync(descriptor) != 0 ? errno : error;
  }

  /// Removes the draft instead, if there has been an error.
  [[nodiscard]] int move_into_place(int error) const {
    if (error == 0 && rename(draft_.c_str(), target_.c_str()) != 0) error = errno;
    if (error != 0) unlink(draft_.c_str());
    return error;
  }

  /// The draft gets its name only when it is whole, so even a process that is killed while it
  /// writes leaves nothing. Empty if the system or the file system cannot do that.
  [[nodiscard]] std::optional<int> by_nameless_draft() const {
#ifdef O_TMPFILE
    const int descriptor =
        open(draft_.parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    if (descriptor < 0) return std::nullopt;
    if (const int error = fill(descriptor)) return close_after(error, descriptor);
    const std::string handle = "/proc/self/fd/" + std::to_string(descriptor);
    const HeldSignals held;
    if (linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, draft_.c_str(), AT_SYMLINK_FOLLOW) == 0)
      return move_into_place(close_after(0, descriptor));
    close(descriptor);
#endif
    return std::nullopt;
  }

  [[nodiscard]] int by_named_draft() const {
    const HeldSignals held;
    const int descriptor = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0) return errno;
    return move_into_place(close_after(fill(descriptor), descriptor));
  }

  fs::path target_;
  fs::path draft_;
  std::string_view content_;
  std::optional<mode_t> mode_;
};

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
    if (const int error = close_after(write_all(descriptor, content), descriptor))
      fail(path, error);
    return;
  }
  // A link stays a link, and a file keeps its permissions.
  const Replacement replacement(
      exists ? fs::canonical(path) : path, content,
      exists ? std::optional<mode_t>(old.st_mode & 07777U) : std::nullopt);
  if (const int error = replacement.make()) fail(path, error);
}

}  // namespace multizero
