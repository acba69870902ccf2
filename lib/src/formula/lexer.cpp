#include "formula/lexer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "multizero/core/errors.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

using namespace std::string_view_literals;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

/// After respelling, the only other bytes belong to letters of other alphabets.
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || !is_ascii(c); }

/// The plain form of a superscript character, or 0.
char superscript(char32_t character) {
  const std::size_t index = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ˣ"sv.find(character);
  return index == std::u32string_view::npos ? '\0' : "0123456789-+x"[index];
}

/// Empty for a character that has no meaning in a formula.
std::string plain_spelling(char32_t character) {
  constexpr std::array<std::pair<std::u32string_view, std::string_view>, 16> spellings{{
      {U"−–—‐‑－", "-"},
      {U"×·⋅∙∗•＊\u2062", "*"},
      {U"÷∕⁄／", "/"},
      {U"\u00a0\u202f\u205f\u2060\u2061\u3000\ufeff", " "},
      {U"π𝜋", " pi "},
      {U"√", " sqrt "},
      {U"∛", " cbrt "},
      {U"Γ", " gamma "},
      {U"′’‘´", "'"},
      {U"″”", "''"},
      {U"‴", "'''"},
      {U"ℯⅇ", " e "},
      {U"ⅈ", " i "},
      {U"≤⩽", "<="},
      {U"≥⩾", ">="},
      {U"≠", " !="},
  }};
  for (const auto& [characters, spelling] : spellings) {
    if (characters.find(character) != std::u32string_view::npos) return std::string(spelling);
  }
  if (character >= 0x2000 && character <= 0x200F) return " ";
  if (character >= U'𝑎' && character <= U'𝑧') return {static_cast<char>('a' + character - U'𝑎')};
  if (character >= U'₀' && character <= U'₉') return {static_cast<char>('0' + character - U'₀')};
  if (character >= U'！' && character <= U'～') return {static_cast<char>('!' + character - U'！')};
  std::string same;
  if (character < 0x80 || (character >= U'Α' && character <= U'ϵ'))
    append_character(same, character);
  return same;
}

char char_at(std::string_view text, std::size_t at) { return at < text.size() ? text[at] : '\0'; }

inline std::size_t scan_number(std::string_view text, std::size_t at) {
  while (is_digit(char_at(text, at))) ++at;
  if (char_at(text, at) == '.') ++at;
  while (is_digit(char_at(text, at))) ++at;
  if (char_at(text, at) != 'e' && char_at(text, at) != 'E') return at;
  std::size_t end = at + 1;
  if (char_at(text, end) == '+' || char_at(text, end) == '-') ++end;
  if (!is_digit(char_at(text, end))) return at;
  while (is_digit(char_at(text, end))) ++end;
  return end;
}

std::size_t scan_name(std::string_view text, std::size_t at) {
  while (at < text.size() && (is_letter(text[at]) || is_digit(text[at]) || text[at] == '_')) ++at;
  return at;
}

/// The length of what carries no meaning at the start of `rest`: `np.`, `std::`, LaTeX's `\left`.
std::size_t decoration_length(std::string_view rest) {
  constexpr std::array decorations{"np."sv,     "numpy."sv,  "math."sv,  "cmath."sv, "mp."sv,
                                   "mpmath."sv, "sp."sv,     "sympy."sv, "scipy."sv, "special."sv,
                                   "Math."sv,   "stats."sv,  "sc."sv,    "sym."sv,   "std::"sv,
                                   "\\left"sv,  "\\right"sv, "\\,"sv};
  for (const std::string_view decoration : decorations) {
    if (rest.starts_with(decoration)) return decoration.size();
  }
  return 0;
}

}  // namespace

Lexer::Lexer(std::string_view line, std::string_view place, std::size_t begin, std::size_t end)
    : line_(line), place_(place), begin_(begin), plain_(line.substr(begin, end - begin)) {
  if (plain_.size() > limits::formula_bytes) {
    fail(begin, "the formula is longer than the limit of " + std::to_string(limits::formula_bytes) +
                    " bytes");
  }
  if (!std::ranges::all_of(plain_, is_ascii)) respell(begin + plain_.size());
  tokenize();
}

void Lexer::respell(std::size_t end) {
  bool raised = false;
  bool is_detached = false;  // Whether the last superscript began after a space
  for (std::size_t at = begin_; at < end;) {
    const std::size_t start = at;
    const char32_t character = next_character(line_, at);
    const char exponent = superscript(character);
    if (character >= U'₀' && character <= U'₉' && start > begin_ && is_digit(line_[start - 1])) {
      fail(start, "a number takes no subscript");
    }
    if (!raised && exponent != '\0')
      is_detached = respelled_.ends_with(' ') && line_[start - 1] == ' ';
    if (raised && is_detached && character == U'√') {
      fail(start, "this may be a power or the index of a root: write \\sqrt[n]{x} for a root");
    }
    if (raised != (exponent != '\0')) respelled_ += raised ? ")" : "^(";
    raised = exponent != '\0';
    const std::string spelling = raised ? std::string(1, exponent) : plain_spelling(character);
    if (spelling.empty()) {
      fail(start, "unexpected character '" + printable(line_.substr(start, at - start)) + "'");
    }
    respelled_ += spelling;
    offsets_.resize(respelled_.size(), start);
  }
  if (raised) respelled_ += ')';
  offsets_.resize(respelled_.size() + 1, end);
  plain_ = respelled_;
}

std::size_t Lexer::typed_offset(std::size_t at) const {
  return offsets_.empty() ? begin_ + at : offsets_[at];
}

inline std::size_t Lexer::scan_symbol(std::size_t at, TokenKind& kind) const {
  using enum TokenKind;
  const auto found = [&](TokenKind what, std::size_t length = 1) {
    kind = what;
    return at + length;
  };
  const char following = char_at(plain_, at + 1);
  switch (plain_[at]) {
    case '+': return found(plus);
    case '-': return found(minus);
    case '*': return following == '*' ? found(caret, 2) : found(times);
    case '/': return found(slash);
    case '^': return found(caret);
    case '(':
    case '[':
    case '{': return found(open);
    case ')':
    case ']':
    case '}': return found(close);
    case ',': return found(comma);
    case '\'': return found(prime);
    case '!': return found(bang);
    case '<':
    case '>': return found(comparison, following == '=' ? 2 : 1);
    case '&': return found(both, following == '&' ? 2 : 1);
    case '|': return found(either, following == '|' ? 2 : 1);
    case '=': return found(equals, following == '=' ? 2 : 1);
    default: break;
  }
  const std::string_view rest = plain_.substr(at);
  for (const auto& [spelling, what] : {std::pair{".^"sv, caret},
                                       {".*"sv, times},
                                       {"./"sv, slash},
                                       {":="sv, equals},
                                       {"\\cdot"sv, times},
                                       {"\\times"sv, times}}) {
    if (rest.starts_with(spelling)) return found(what, spelling.size());
  }
  fail(typed_offset(at), "unexpected character '" + printable(plain_.substr(at, 1)) + "'");
}

void Lexer::tokenize() {
  // A statement pasted from MATLAB or C ends with a semicolon.
  const std::size_t size = plain_.find_last_not_of("; \t\r\n") + 1;
  bool after_space = false;
  bool after_prefix = false;
  for (std::size_t at = 0; at < size;) {
    const char c = plain_[at];
    const char following = char_at(plain_, at + 1);
    if (c == ' ' || c == '\t' || c == '\n' || c == '\r') {
      after_space = true;
      ++at;
      continue;
    }
    std::size_t start = at;
    TokenKind kind = TokenKind::name;
    if (is_digit(c) || (c == '.' && is_digit(following))) {
      kind = TokenKind::number;
      at = scan_number(plain_, at);
    } else if (is_letter(c) || c == '\\') {
      at = scan_name(plain_, at);
      // SciPy's norm.cdf is one name.
      if (plain_.substr(start, at + 1 - start) == "norm." && is_letter(char_at(plain_, at + 1)))
        at = scan_name(plain_, at + 1);
      const char behind = char_at(plain_, at);
      const std::string_view rest = plain_.substr(start);
      if (behind == '.' || behind == ':' || c == '\\') {
        if (const std::size_t length = decoration_length(rest); length > 0) {
          at = start + length;
          after_prefix = c != '\\';
          continue;
        }
      }
      if (c == '\\') {
        const bool command =
            is_letter(following) && !rest.starts_with("\\cdot") && !rest.starts_with("\\times");
        at = command ? scan_name(plain_, ++start) : scan_symbol(start, kind);
      }
    } else {
      at = scan_symbol(at, kind);
      may_compare_ = may_compare_ || kind == TokenKind::comparison || kind == TokenKind::equals;
    }
    tokens_.push_back({kind, after_space, plain_.substr(start, at - start), typed_offset(start),
                       c == '\\', after_prefix});
    after_space = after_prefix = false;
  }
  tokens_.push_back({TokenKind::end, after_space, {}, typed_offset(size)});
}

bool Lexer::is_superscript(std::size_t token) const {
  std::size_t at = tokens_[token].offset;
  return at < line_.size() && superscript(next_character(line_, at)) != '\0';
}

std::string Lexer::quote(std::size_t first, std::size_t last) const {
  const std::size_t start = tokens_[first].offset;
  return excerpt(trimmed(line_.substr(start, tokens_[last].offset - start)));
}

void Lexer::fail(std::size_t offset, const std::string& message) const {
  constexpr std::size_t context = 50;
  std::size_t start = 0;
  while (start + context < offset) next_character(line_, start);
  const std::string before =
      (start > 0 ? "..." : "") + printable(line_.substr(start, offset - start));
  throw InputError(std::string(place_) + ": " + message + "\n  " + before +
                   excerpt(line_.substr(offset)) + "\n  " +
                   std::string(display_width(before), ' ') + "^");
}

}  // namespace multizero::detail
