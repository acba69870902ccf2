#include "report/picture_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "multizero/core/errors.hpp"
#include "multizero/io/output_file.hpp"
#include "multizero/io/text.hpp"
#include "report/gnuplot_process.hpp"
#include "report/metadata.hpp"

namespace multizero::detail {

namespace {

/// gnuplot escapes only some of XML's markup: `]]>` and `&#x` get through. So it is given
/// stand-ins, which are noncharacters and thus in no printable text.
constexpr std::string_view xml_markup = "&<>";
constexpr std::array<std::string_view, 3> stand_ins{"\uFDD0", "\uFDD1", "\uFDD2"};

std::string with_markup_restored(std::string_view svg) {
  const std::string_view lead = stand_ins[0].substr(0, 2);
  std::string result;
  for (std::size_t at = svg.find(lead); at != std::string_view::npos; at = svg.find(lead)) {
    const std::string_view character = svg.substr(at, stand_ins[0].size());
    const auto k =
        static_cast<std::size_t>(std::ranges::find(stand_ins, character) - stand_ins.begin());
    result += svg.substr(0, at);
    result +=
        k < stand_ins.size() ? with_entities(xml_markup.substr(k, 1)) : std::string(character);
    svg.remove_prefix(at + character.size());
  }
  return result += svg;
}

}  // namespace

PictureKind kind_of(const std::filesystem::path& path) {
  constexpr std::array endings{".svg", ".pdf", ".png", ".gp"};
  const auto* const found = std::ranges::find(endings, lower_case(path.extension().string()));
  if (found == endings.end()) {
    throw InputError("the plot '" + excerpt(path.string()) +
                     "' must end in .svg, .pdf, .png or .gp");
  }
  return static_cast<PictureKind>(found - endings.begin());
}

std::string script_start(const Sheet& sheet) {
  const auto [kind, width, height, wanted_dots] = sheet;
  // Cairo draws no more pixels than this to a side.
  const double dots = std::min(wanted_dots, 32'000 / std::max(width, height));
  std::string terminal = fmt::format("pdfcairo size {}in,{}in font 'sans,{}' fontscale 0.75", width,
                                     height, font_points);
  if (kind == PictureKind::png) {
    terminal = fmt::format(
        "pngcairo size {:.0f},{:.0f} font 'sans,{}' fontscale {:.3f} linewidth {:.3f} pointscale "
        "{:.3f} dashlength {:.3f}",
        dots * width, dots * height, font_points, dots / 96, dots / 144, dots / 72, 1.0);
  } else if (kind == PictureKind::svg) {
    terminal = fmt::format("svg size {:.0f},{:.0f} font 'sans,{}' background 'white'", 96 * width,
                           96 * height, font_points * 96 / 72);
  }
  return "set encoding utf8\nset terminal " + terminal + "\nset multiplot\n";
}

/// gnuplot expands nothing between single quotes; between double ones it would run back-quotes.
std::string string_literal(std::string_view text, PictureKind kind) {
  std::string result = "'";
  for (const char c : printable(text)) {
    // A doubled quote would do for one, but gnuplot misreads two in a row. Its drivers read a
    // backslash as the start of an escape even here, so a like character stands for it.
    if (c == '\'') {
      result += R"('."'".')";
    } else if (kind == PictureKind::svg && xml_markup.find(c) != std::string_view::npos) {
      result += stand_ins[xml_markup.find(c)];
    } else {
      result += c == '\\' ? "∖" : std::string(1, c);
    }
  }
  return result + "' noenhanced";
}

std::vector<std::string> title_lines(std::string_view title, double width) {
  constexpr std::size_t most_lines = 4;
  const auto room = static_cast<std::size_t>(width / letter_width);
  std::vector<std::string> lines;
  for (title = trimmed(title); !title.empty() && lines.size() < most_lines;) {
    std::size_t end = 0;
    for (std::size_t count = 0; count < room && end < title.size(); ++count)
      next_character(title, end);
    if (const std::size_t gap = title.rfind(' ', end);
        end < title.size() && gap < title.size() && gap > end / 2)
      end = gap;
    lines.emplace_back(title.substr(0, end));
    title = trimmed(title.substr(end));
  }
  if (!title.empty()) lines.back() += "...";
  return lines;
}

std::string title_script(const std::vector<std::string>& lines, const Sheet& sheet, double centre) {
  std::string script;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    script += fmt::format("set label {} at screen {}, screen {} center\n",
                          string_literal(lines[k], sheet.kind), centre / sheet.width,
                          1 - ((static_cast<double>(k) + 0.6) * line_height / sheet.height));
  }
  return script;
}

std::string picture_of(const std::string& script, PictureKind kind, const std::string& provenance) {
  const std::string whole = script + "unset multiplot\n";
  switch (kind) {
    case PictureKind::svg:
      return svg_with_comment(with_markup_restored(run_gnuplot(whole)), provenance);
    case PictureKind::pdf: return pdf_with_comment(run_gnuplot(whole), provenance);
    case PictureKind::png: return png_with_comment(run_gnuplot(whole), provenance);
    case PictureKind::script: break;
  }
  return "# " + printable(provenance.substr(0, 2000)) + " .\n" + whole;
}

void write_picture(const std::filesystem::path& path, const std::function<std::string()>& draw) {
  std::string file;
  try {
    file = draw();
  } catch (const OutputError& error) {
    throw OutputError("cannot write " + printable(path.string()) + ": " + error.what());
  }
  write_file(path, file);
}

double round_step(double rough) {
  const double unit = std::pow(10, std::floor(std::log10(rough)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * unit >= rough) return factor * unit;
  }
  return 10 * unit;
}

}  // namespace multizero::detail
