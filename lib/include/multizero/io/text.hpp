#pragma once

#include <string>
#include <string_view>
#include <vector>

// Small string tools for the readers, the writers and the program.
namespace multizero::detail {

/// Without the white space at both ends, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);

std::string lower_case(std::string_view text);

/// The trimmed pieces between separators that stand outside all brackets.
std::vector<std::string> split(std::string_view text, char separator);

std::string joined(const std::vector<std::string>& words, std::string_view separator = ", ");

/// "; did you mean 'x'?" for the candidate closest to a misspelt word, or nothing.
std::string suggestion(std::string_view word, const std::vector<std::string>& candidates);

/// Decodes the character at `position` and moves past it. A byte that is no valid UTF-8 gives
/// U+FFFD.
char32_t next_character(std::string_view text, std::size_t& position);

void append_character(std::string& text, char32_t character);

bool is_valid_utf8(std::string_view text);

/// Valid UTF-8 with a space for each control character, fit for one line of a terminal or a table.
std::string printable(std::string_view text);

/// The same, cut to about 60 characters, for quoting in a message.
std::string excerpt(std::string_view text);

/// With &, < and > as XML writes them.
std::string with_entities(std::string_view text);

/// The number of characters.
std::size_t display_width(std::string_view text);

/// 1 or -1 for a spelling of infinity, and otherwise 0.
int sign_of_infinity(std::string_view end);

/// Whether all of `text` is a signed decimal number with `point` as its decimal mark.
bool is_decimal_number(std::string_view text, char point = '.');

}  // namespace multizero::detail
