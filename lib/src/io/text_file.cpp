#include "multizero/io/text_file.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <system_error>

#include "multizero/core/errors.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

namespace {

constexpr std::size_t chunk_bytes = 16384;
constexpr std::size_t scouted_bytes = 16'000'000;
constexpr int scouts_patience_ms = 1000;

/// Empty if the bytes are not text in that encoding.
std::optional<std::string> to_utf8(std::string bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    if (errno == ENOMEM) throw std::bad_alloc();
    throw InputError("unknown encoding '" + detail::excerpt(encoding) +
                     "': use a name from 'iconv --list', such as cp1250");
  }
  std::string text(4 * bytes.size(), '\0');
  char* input = bytes.data();
  char* output = text.data();
  std::size_t input_left = bytes.size();
  std::size_t output_left = text.size();
  iconv(converter, &input, &input_left, &output, &output_left);
  iconv_close(converter);
  if (input_left != 0) return std::nullopt;
  text.resize(text.size() - output_left);
  return text;
}

}  // namespace

struct LineReader::State {
  std::string name;
  std::string code_page;
  int descriptor = -1;
  std::string buffer;
  std::size_t position = 0;
  std::size_t unit = 0;  ///< Bytes per code unit; 0 until the start of the file has been seen.
  bool big_endian = false;
  bool after_carriage_return = false;
  std::size_t line = 0;
  std::size_t first_guessed_line = 0;
  bool has_ended = false;
  State* source = nullptr;  ///< Of a scout, in place of a descriptor
  std::size_t taken = 0;    ///< Bytes that it has had from there

  State() = default;
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    if (descriptor > STDIN_FILENO) close(descriptor);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError("cannot read " + name + ": " + cause);
  }

  /// Appends a piece of the file to `bytes`, and says whether there was any. With a `place`, it
  /// reads from there and does not move on.
  bool read_into(std::string& bytes, std::optional<off_t> place = std::nullopt) const {
    if (descriptor < 0) return false;
    std::array<char, chunk_bytes> chunk{};
    ssize_t got = -1;
    while (got < 0) {
      got = place ? pread(descriptor, chunk.data(), chunk.size(), *place)
                  : read(descriptor, chunk.data(), chunk.size());
      if (got < 0 && errno != EINTR) fail(std::generic_category().message(errno));
    }
    bytes.append(chunk.data(), static_cast<std::size_t>(got));
    return got > 0;
  }

  /// A piece of what comes `skipped` bytes after the position, which stays. Empty at the end.
  std::string ahead(std::size_t skipped) {
    const std::size_t at = position + skipped;
    if (at >= buffer.size() && descriptor >= 0 && !has_ended) {
      struct stat file{};
      if (fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode)) {
        std::string piece;
        read_into(piece, lseek(descriptor, 0, SEEK_CUR) + static_cast<off_t>(at - buffer.size()));
        return piece;
      }
      pollfd input{descriptor, POLLIN, 0};
      if (skipped > scouted_bytes || poll(&input, 1, scouts_patience_ms) <= 0) throw OutOfSight();
      // A terminal would not tell of its end a second time.
      has_ended = !read_into(buffer);
    }
    return buffer.substr(at, chunk_bytes);
  }

  bool read_more() {
    if (has_ended) return false;
    if (source == nullptr) return read_into(buffer);
    const std::string piece = source->ahead(taken);
    taken += piece.size();
    buffer += piece;
    return !piece.empty();
  }

  /// Reads until `count` bytes are at hand, and says whether they are.
  bool fill(std::size_t count) {
    while (buffer.size() - position < count) {
      buffer.erase(0, position);
      position = 0;
      has_ended = !read_more();
      if (has_ended) break;
    }
    return buffer.size() - position >= count;
  }

  void detect_encoding() {
    using namespace std::string_view_literals;
    fill(4);
    std::string start = buffer.substr(0, 4);
    if (start == "PK\3\4" || start == "\xD0\xCF\x11\xE0") {
      fail("it is a workbook or an archive; save it as CSV or plain text");
    }
    start.resize(4, ' ');
    // Without a byte-order mark, the zero bytes of a first ASCII letter tell the same.
    big_endian = start[0] == '\0' || start.starts_with("\xFE\xFF");
    if (start.starts_with("\0\0"sv) || start.ends_with("\0\0"sv)) {
      unit = 4;
    } else if (big_endian || start[1] == '\0' || start.starts_with("\xFF\xFE")) {
      unit = 2;
    } else {
      unit = 1;
    }
  }

  [[nodiscard]] char32_t peek() const {
    char32_t value = 0;
    for (std::size_t k = 0; k < unit; ++k) {
      value = (value << 8U) |
              static_cast<unsigned char>(buffer[position + (big_endian ? k : unit - 1 - k)]);
    }
    return value;
  }

  std::optional<std::string> raw_line() {
    std::string bytes;
    while (fill(unit)) {
      const char32_t code = peek();
      const bool ends_pair = after_carriage_return && code == U'\n';
      after_carriage_return = code == U'\r';
      position += unit;
      if (ends_pair) continue;
      if (code == U'\n' || code == U'\r') return bytes;
      if (code == 0) fail("it holds zero bytes, so it is not a text file");
      if (bytes.size() > limits::file_bytes) fail("a line is longer than the limit of 64 MB");
      bytes.append(buffer, position - unit, unit);
    }
    if (position < buffer.size()) fail("it ends in the middle of a character");
    return bytes.empty() ? std::nullopt : std::optional(bytes);
  }

  std::string decode(std::string bytes) {
    if (unit == 1 && detail::is_valid_utf8(bytes)) return bytes;
    std::string encoding = code_page;
    if (unit > 1) {
      encoding = "UTF-" + std::to_string(8 * unit) + (big_endian ? "BE" : "LE");
    } else if (encoding.empty()) {
      encoding = "WINDOWS-1252";
      if (first_guessed_line == 0) first_guessed_line = line;
    }
    std::optional<std::string> text = to_utf8(bytes, encoding);
    if (text) return std::move(*text);
    if (unit == 1 && code_page.empty()) return detail::printable(bytes);
    fail("line " + std::to_string(line) + " is not valid " + encoding + "; save it as UTF-8");
  }
};

LineReader::LineReader(std::unique_ptr<State> state) : state_(std::move(state)) {}
LineReader::LineReader(LineReader&& other) noexcept = default;
LineReader& LineReader::operator=(LineReader&& other) noexcept = default;
LineReader::~LineReader() = default;

LineReader::LineReader(const std::filesystem::path& path, std::string code_page)
    : state_(std::make_unique<State>()) {
  if (!code_page.empty()) to_utf8("", code_page);
  state_->code_page = std::move(code_page);
  state_->name = path == "-" ? "standard input" : detail::printable(path.string());
  state_->descriptor = path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (state_->descriptor < 0) state_->fail(std::generic_category().message(errno));
}

LineReader LineReader::of_text(std::string text, std::string name) {
  auto state = std::make_unique<State>();
  state->buffer = std::move(text);
  state->name = std::move(name);
  return LineReader(std::move(state));
}

std::optional<std::string> LineReader::next() {
  if (state_->unit == 0) state_->detect_encoding();
  std::optional<std::string> bytes = state_->raw_line();
  if (!bytes) return std::nullopt;
  ++state_->line;
  std::string line = state_->decode(std::move(*bytes));
  constexpr std::string_view byte_order_mark = "\ufeff";
  while (line.starts_with(byte_order_mark)) line.erase(0, byte_order_mark.size());
  return line;
}

LineReader LineReader::scout() {
  auto state = std::make_unique<State>();
  state->source = state_.get();
  state->name = state_->name;
  state->code_page = state_->code_page;
  state->unit = state_->unit;
  state->big_endian = state_->big_endian;
  state->after_carriage_return = state_->after_carriage_return;
  state->line = state_->line;
  return LineReader(std::move(state));
}

bool LineReader::has_backlog() const {
  // One line would not do: it may be empty or a comment.
  constexpr std::size_t plenty = 1024;
  return state_->buffer.find('\n', state_->position + plenty) != std::string::npos;
}

const std::string& LineReader::name() const { return state_->name; }

std::size_t LineReader::line_number() const { return state_->line; }

std::optional<std::string> LineReader::encoding_warning() const {
  if (state_->first_guessed_line == 0) return std::nullopt;
  return state_->name + ":" + std::to_string(state_->first_guessed_line) +
         " is not UTF-8 and was read as Windows-1252; if names look wrong, give --encoding";
}

std::string read_text_file(const std::filesystem::path& path) {
  LineReader reader(path);
  std::string text;
  while (const std::optional<std::string> line = reader.next()) {
    text += *line;
    text += '\n';
    if (text.size() > limits::file_bytes) {
      throw InputError("cannot read " + reader.name() + ": it is larger than the limit of 64 MB");
    }
  }
  return text;
}

}  // namespace multizero
