#include "io/latex_text.hpp"

#include <fmt/core.h>

#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

using namespace std::string_view_literals;

/// The mathematics for a character that pdfLaTeX cannot set as text, if there is any.
std::string mathematics_for(char32_t character) {
  static const std::vector<std::string> names = split(
      R"(\alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi \pi )"
      R"(\rho \sigma \tau \upsilon \phi \chi \psi \omega \Gamma \Delta \Theta \Lambda \Pi \Sigma )"
      R"(\Phi \Psi \Omega - \times \cdot \cdot \div \pm \surd \infty ' {}^0 {}^1 {}^2 {}^3 {}^4 )"
      R"({}^5 {}^6 {}^7 {}^8 {}^9 {}^- {}_0 {}_1 {}_2 {}^\circ \mu)",
      ' ');
  const std::size_t index =
      U"αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΠΣΦΨΩ−×·⋅÷±√∞′⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂°µ"sv.find(character);
  return index == std::u32string_view::npos ? "" : "$" + names[index] + "$";
}

/// Accented letters that the default font encoding can build.
bool is_plain_letter(char32_t character) {
  return (character >= 0xC0 && character <= 0x17E &&
          U"ÐðÞþĄąĘęĮįŲųĐđĦħĸĿŀŉŊŋŦŧ"sv.find(character) == std::u32string_view::npos) ||
         U"–—‘’“”"sv.find(character) != std::u32string_view::npos;
}

std::string escaped_character(char32_t character) {
  switch (character) {
    case U'\\': return "\\textbackslash{}";
    case U'^': return "\\textasciicircum{}";
    case U'~': return "\\textasciitilde{}";
    case U'<': return "\\textless{}";
    case U'>': return "\\textgreater{}";
    case U'|': return "\\textbar{}";
    case U'"': return "\\texttt{\\char34}";
    case U'`': return "\\`{}";
    case U'$': return "{\\char36}";
    case U'\u00a0': return "~";
    default: break;
  }
  std::string text;
  append_character(text, character);
  if (U"#%&_{}"sv.find(character) != std::u32string_view::npos) return '\\' + text;
  // After a line break these would be read as its arguments.
  if (U"[]*"sv.find(character) != std::u32string_view::npos) return '{' + text + '}';
  if (character < 0x80) return text;
  if (std::string mathematics = mathematics_for(character); !mathematics.empty())
    return mathematics;
  return is_plain_letter(character) ? text
                                    : fmt::format("{{[}}U+{:04X}{{]}}", std::uint32_t{character});
}

}  // namespace

std::string in_latex(std::string_view raw) {
  const std::string text = printable(raw);
  std::string result;
  std::size_t run = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t character = next_character(text, at);
    if (character == U'-' && result.ends_with('-')) result += "{}";  // No dash ligature
    result += escaped_character(character);
    run = character == U' ' ? 0 : run + 1;
    if (run % longest_run == longest_run - 1 && at < text.size()) result += "\\allowbreak%\n{}";
  }
  return result;
}

}  // namespace multizero::detail
