#include "formula/method_lines.hpp"

#include <algorithm>
#include <array>

#include "multizero/core/errors.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"
#include "multizero/io/text_file.hpp"

namespace multizero::detail {

namespace {

constexpr std::array<std::string_view, 9> operator_signs{"+", "-", "*", "/", "^",
                                                         "−", "·", "⋅", "×"};

/// A spreadsheet pads short rows with its separator.
std::string_view unpadded(std::string_view code) {
  return code.substr(0, code.find_last_not_of(",; \t") + 1);
}

bool has_open_bracket(std::string_view code) {
  const auto count = [&](std::string_view brackets) {
    return std::ranges::count_if(
        code, [&](char c) { return brackets.find(c) != std::string_view::npos; });
  };
  return count("([{") > count(")]}");
}

/// Whether it begins as `y =`, `H(s, t) =` or `order:` does.
bool begins_statement(std::string_view code) {
  const std::size_t mark = code.find_first_of("=:");
  if (mark == std::string_view::npos) return false;
  return code[mark] == ':' ||
         (code.substr(mark, 2) != "==" && code.find_first_of("+-*/^<>!") > mark);
}

/// The length of the `\` or `...` by which a line says that it goes on, or 0.
std::size_t continuation_mark(std::string_view code) {
  if (code.ends_with("...")) return 3;
  return code.ends_with('\\') ? 1 : 0;
}

bool ends_in_operator(std::string_view code) {
  return std::ranges::any_of(operator_signs,
                             [&](std::string_view sign) { return code.ends_with(sign); });
}

bool starts_with_operator(std::string_view code) {
  return std::ranges::any_of(operator_signs,
                             [&](std::string_view sign) { return code.starts_with(sign); });
}

/// The separators that follow its code.
std::string_view tail_of(const MethodLine& line) {
  const std::string_view rest = std::string_view(line.text).substr(line.code_length);
  return trimmed(rest.substr(0, rest.find('#')));
}

bool continues(const MethodLine& before, std::string_view code) {
  const std::string_view start = before.code();
  if (before.is_header || begins_statement(code)) return false;
  return continuation_mark(start) > 0 || start.ends_with('=') || ends_in_operator(start) ||
         has_open_bracket(start) || (starts_with_operator(code) && tail_of(before) != ";");
}

void append(MethodLine& line, std::string_view more) {
  const std::string_view start = line.code();
  const std::string_view tail = tail_of(line);
  // Beside an operator a comma is padding, but for a single one before a minus sign.
  const bool is_negative = tail == "," && (more.starts_with('-') || more.starts_with("−"));
  const bool parts_arguments =
      tail.starts_with(',') && has_open_bracket(start) && !ends_in_operator(start) &&
      (is_negative || !starts_with_operator(more)) && more.find_first_of(")]}") != 0;
  line.text.resize(start.size() - continuation_mark(start));
  line.text += parts_arguments ? ", " : " ";
  line.code_length = line.text.size() + unpadded(more.substr(0, more.find('#'))).size();
  line.text += more;
  if (line.text.size() > limits::formula_bytes / 10) {
    throw InputError(line.place + ": this statement is continued past the limit of " +
                     std::to_string(limits::formula_bytes / 10) + " bytes");
  }
}

}  // namespace

MethodLines read_method_lines(const std::string& text, const std::string& origin) {
  LineReader reader = LineReader::of_text(text, origin);
  const auto place = [&] {
    return printable(origin) + ":" + std::to_string(std::max<std::size_t>(reader.line_number(), 1));
  };
  std::vector<MethodLine> lines;
  while (const std::optional<std::string> line = reader.next()) {
    const std::string_view code = unpadded(std::string_view(*line).substr(0, line->find('#')));
    if (trimmed(code).empty()) continue;
    if (!lines.empty() && continues(lines.back(), trimmed(code))) {
      append(lines.back(), trimmed(*line));
      continue;
    }
    const std::size_t mark = code.find_first_of(":=");
    const bool has_mark = mark != std::string_view::npos;
    const bool is_title = !has_mark && lines.empty() && code.find("f(") == std::string_view::npos &&
                          !code.starts_with("next");
    if (is_title) continue;
    const bool is_header = has_mark && code[mark] == ':' && code.substr(mark, 2) != ":=";
    lines.push_back({*line, code.size(), place(), is_header});
  }
  return {std::move(lines), place()};
}

}  // namespace multizero::detail
