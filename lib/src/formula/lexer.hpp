#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ball/short_vector.hpp"

namespace multizero::detail {

enum class TokenKind : std::uint8_t {
  number,
  name,
  plus,
  minus,
  times,
  slash,
  caret,
  open,
  close,
  comma,
  equals,
  prime,
  bang,
  comparison,  ///< Its text is <, <=, > or >=.
  both,        ///< & or &&
  either,      ///< | or ||
  end,
};

struct Token {
  TokenKind kind = TokenKind::end;
  bool after_space = false;
  std::string_view text;      ///< In plain spelling.
  std::size_t offset = 0;     ///< In the text as it was typed.
  bool is_command = false;    ///< A name after LaTeX's backslash.
  bool is_qualified = false;  ///< A name after a library's prefix, such as `scipy.`.
};

using Tokens = std::span<const Token>;

/// The tokens of a formula, with the spellings of word processors, Python, MATLAB and Mathematica
/// brought to one. It also makes the error messages, as it knows the text as typed.
class Lexer {
 public:
  /// Reads line[begin, end). `place` starts each error message, as in "file:3"; both strings must
  /// outlive the lexer.
  Lexer(std::string_view line, std::string_view place, std::size_t begin = 0,
        std::size_t end = std::string_view::npos);
  Lexer(const Lexer&) = delete;
  Lexer& operator=(const Lexer&) = delete;

  /// Ends with a token of kind `end`.
  [[nodiscard]] Tokens tokens() const { return {tokens_.data(), tokens_.size()}; }

  /// False if no token can be part of a condition within a bracket.
  [[nodiscard]] bool may_compare() const { return may_compare_; }

  /// Whether a token was typed as a superscript, or stands for the start of one.
  [[nodiscard]] bool is_superscript(std::size_t token) const;

  /// The text as typed from token `first` up to token `last`, which is left out.
  [[nodiscard]] std::string quote(std::size_t first, std::size_t last) const;

  /// Throws an InputError with a caret under the byte at `offset`.
  [[noreturn]] void fail(std::size_t offset, const std::string& message) const;

 private:
  void respell(std::size_t end);
  void tokenize();
  std::size_t scan_symbol(std::size_t at, TokenKind& kind) const;
  [[nodiscard]] std::size_t typed_offset(std::size_t at) const;

  std::string_view line_;
  std::string_view place_;
  std::size_t begin_;
  std::string_view plain_;
  std::string respelled_;             ///< Backs plain_ when the text is not ASCII.
  std::vector<std::size_t> offsets_;  ///< Where each byte of respelled_ came from.
  ShortVector<Token, 40> tokens_;
  bool may_compare_ = false;
};

}  // namespace multizero::detail
