#pragma once

#include <exception>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

namespace multizero {

/// Reads a text file as UTF-8 lines, whatever its editor made of it: UTF-8, UTF-16 or UTF-32, with
/// or without a byte-order mark, and any kind of line end. It streams, so it suits pipes.
class LineReader {
 public:
  struct OutOfSight : std::exception {};

  /// `-` is standard input. A line that is not valid UTF-8 is read in the 8-bit `code_page`, given
  /// by its iconv name.
  explicit LineReader(const std::filesystem::path& path, std::string code_page = "");
  static LineReader of_text(std::string text, std::string name);
  LineReader(LineReader&& other) noexcept;
  LineReader& operator=(LineReader&& other) noexcept;
  ~LineReader();

  std::optional<std::string> next();

  /// A reader of the lines to come that leaves them to this one, which must wait until it is gone.
  /// It sees all of a regular file. In a pipe it throws OutOfSight after 16 MB, or when nothing
  /// comes for a second, since the writer may be waiting for an answer.
  [[nodiscard]] LineReader scout();

  /// Whether so much has been read ahead that asking for a further row will hardly wait for a pipe.
  [[nodiscard]] bool has_backlog() const;

  [[nodiscard]] const std::string& name() const;
  /// The number of the line that was read last.
  [[nodiscard]] std::size_t line_number() const;
  /// Says which line was first read as Windows-1252 for want of a stated code page.
  [[nodiscard]] std::optional<std::string> encoding_warning() const;

 private:
  struct State;
  explicit LineReader(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

/// The whole of a text file, with '\n' for line ends.
std::string read_text_file(const std::filesystem::path& path);

}  // namespace multizero
