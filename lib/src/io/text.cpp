#include "multizero/io/text.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace multizero::detail {

namespace {

constexpr char32_t replacement_character = 0xFFFD;

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before(b.size() + 1);
  std::vector<std::size_t> previous(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min(
          {previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::size_t skip_digits(std::string_view& text) {
  const std::size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
  text.remove_prefix(count);
  return count;
}

bool skip_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::array<std::string_view, 10> spaces{
      " ", "\t", "\r", "\n", "\x1a", "\u00a0", "\u202f", "\u200b", "\u3000", "\ufeff"};
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    for (const std::string_view space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '(' || text[at] == '[' || text[at] == '{') ++depth;
    if (text[at] == ')' || text[at] == ']' || text[at] == '}') --depth;
    if (text[at] == separator && depth <= 0) {
      pieces.emplace_back(trimmed(text.substr(start, at - start)));
      start = at + 1;
    }
  }
  pieces.emplace_back(trimmed(text.substr(start)));
  return pieces;
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
  std::string result;
  for (const std::string& word : words) {
    if (&word != words.data()) result += separator;
    result += word;
  }
  return result;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& candidates) {
  if (word.size() > 100) return "";
  const std::string* best = nullptr;
  std::size_t best_distance = 2 + (word.size() / 4);
  for (const std::string& candidate : candidates) {
    const std::size_t distance = edit_distance(lower_case(word), lower_case(candidate));
    if (distance < best_distance && distance < std::max<std::size_t>(word.size(), 1)) {
      best_distance = distance;
      best = &candidate;
    }
  }
  return best != nullptr ? "; did you mean '" + *best + "'?" : "";
}

char32_t next_character(std::string_view text, std::size_t& position) {
  const auto lead = static_cast<unsigned char>(text[position++]);
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return replacement_character;
  const std::size_t length = 1U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (position + length > text.size()) return replacement_character;
  char32_t character = lead & (0x3FU >> length);
  for (const char byte : text.substr(position, length)) {
    if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80) return replacement_character;
    character = (character << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 4> smallest{0, 0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xD800 && character < 0xE000;
  if (character < smallest[length] || character > 0x10FFFF || surrogate) {
    return replacement_character;
  }
  position += length;
  return character;
}

void append_character(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  unsigned length = 1U + (character >= 0x800 ? 1U : 0U) + (character >= 0x10000 ? 1U : 0U);
  text += static_cast<char>((0xFF80U >> length) | (character >> (6 * length)));
  while (length-- > 0) text += static_cast<char>(0x80U | ((character >> (6 * length)) & 0x3FU));
}

bool is_valid_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    if (next_character(text, at) == replacement_character && at == start + 1) return false;
  }
  return true;
}

std::string printable(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const char32_t character = next_character(text, at);
    const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
    // XML forbids some of Unicode's noncharacters, and none of them is meant to be shown.
    const bool is_noncharacter =
        (character >= 0xFDD0 && character <= 0xFDEF) || (character & 0xFFFEU) == 0xFFFE;
    const char32_t shown = is_noncharacter ? replacement_character : character;
    append_character(result, control ? U' ' : shown);
  }
  return result;
}

std::string excerpt(std::string_view text) {
  std::size_t end = 0;
  for (int count = 0; count < 60 && end < text.size(); ++count) next_character(text, end);
  return printable(text.substr(0, end)) + (end < text.size() ? "..." : "");
}

std::string with_entities(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const std::size_t entity = std::string_view("&<>").find(c);
    result += entity == std::string_view::npos ? std::string(1, c)
                                               : std::array{"&amp;", "&lt;", "&gt;"}[entity];
  }
  return result;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size(); ++width) next_character(text, at);
  return width;
}

int sign_of_infinity(std::string_view end) {
  end = trimmed(end);
  int sign = 1;
  for (const std::string_view mark : {"+", "-", "−"}) {
    if (!end.starts_with(mark)) continue;
    end.remove_prefix(mark.size());
    if (mark != "+") sign = -sign;
  }
  const std::string word = lower_case(trimmed(end));
  for (const std::string_view spelling :
       {"inf", "infinity", "oo", "∞", "\\infty", "np.inf", "math.inf"}) {
    if (word == spelling) return sign;
  }
  return 0;
}

bool is_decimal_number(std::string_view text, char point) {
  skip_one_of(text, "+-");
  std::size_t digits = skip_digits(text);
  if (skip_one_of(text, {&point, 1})) digits += skip_digits(text);
  if (digits == 0) return false;
  if (skip_one_of(text, "eE")) {
    skip_one_of(text, "+-");
    if (skip_digits(text) == 0) return false;
  }
  return text.empty();
}

}  // namespace multizero::detail
