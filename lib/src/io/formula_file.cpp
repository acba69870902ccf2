#include "multizero/io/formula_file.hpp"

#include "multizero/core/errors.hpp"
#include "multizero/core/limits.hpp"
#include "multizero/io/text.hpp"

namespace multizero {

std::string read_formula_file(LineReader lines) {
  std::string text;
  bool is_continued = true;
  while (const std::optional<std::string> line = lines.next()) {
    std::string_view content = detail::trimmed(std::string_view(*line).substr(0, line->find('#')));
    if (content.empty()) continue;
    if (!is_continued) text += ' ';
    is_continued = content.ends_with('\\');
    if (is_continued) content.remove_suffix(1);
    text += content;
    if (text.size() > limits::formula_bytes) {
      throw InputError(lines.name() + ": the formula is longer than the limit of " +
                       std::to_string(limits::formula_bytes) + " bytes");
    }
  }
  if (text.empty()) throw InputError(lines.name() + ": the file holds no formula");
  return text;
}

}  // namespace multizero
