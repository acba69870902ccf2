#include "streams.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <map>
#include <utility>

#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

namespace multizero::cli {

std::string claim_input(const std::string& path, const std::string& reader) {
  struct Claim {
    std::string path;
    std::string reader;
  };
  // A stream is known by its node, since it has many names, such as /dev/stdin and /dev/fd/0.
  static std::map<std::pair<dev_t, ino_t>, Claim> claims;
  const bool is_standard = path == "-";
  struct stat file{};
  // Whoever opens a missing file will report it.
  if ((is_standard ? fstat(STDIN_FILENO, &file) : stat(path.c_str(), &file)) != 0) return path;
  if (!is_standard && (S_ISREG(file.st_mode) || S_ISDIR(file.st_mode))) return path;
  const Claim& first =
      claims.try_emplace({file.st_dev, file.st_ino}, Claim{path, reader}).first->second;
  if (first.reader != reader) {
    throw InputError((is_standard ? "standard input" : detail::printable(path)) +
                     " can be read only once, but both " + first.reader + " and " + reader +
                     " ask for it: give one of them in a file");
  }
  return first.path;
}

}  // namespace multizero::cli
