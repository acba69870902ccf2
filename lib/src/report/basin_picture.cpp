#include "multizero/report/basin_picture.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "multizero/io/text.hpp"
#include "report/canvas.hpp"
#include "report/cells.hpp"
#include "report/palette.hpp"

namespace multizero {

namespace {

using namespace detail;

constexpr std::uint32_t grey = 0xB0B0B0;
constexpr std::size_t most_legend_roots = 24;

std::uint32_t hue_of(int root) {
  if (root < 0) return root == Fate::other_root ? grey : 0;
  if (root < std::ssize(palette)) return palette[static_cast<std::size_t>(root)];
  std::uint32_t colour = 0;
  for (const double phase : {0.0, 1.0, 2.0}) {
    const double turn = (root * std::numbers::phi) + (phase / 3);
    colour = (colour << 8U) |
             static_cast<std::uint32_t>(150 + (100 * std::cos(2 * std::numbers::pi * turn)));
  }
  return colour;
}

/// Never so dark as to pass for black. All planes share the scale, so that they can be compared.
std::uint32_t shaded(std::uint32_t hue, double iterations, double typical) {
  const double ratio = iterations / (1.5 * typical);
  const double brightness = 0.3 + (0.9 / (1 + (ratio * ratio)));
  std::uint32_t colour = 0;
  for (const unsigned shift : {16U, 8U, 0U}) {
    colour |= static_cast<std::uint32_t>(std::min(255.0, brightness * ((hue >> shift) & 0xFFU)))
              << shift;
  }
  return colour;
}

struct LegendLine {
  std::optional<std::uint32_t> swatch;
  std::string text;
};

std::vector<LegendLine> legend_of(const Basins& basins, const std::string& title,
                                  std::size_t letters) {
  std::vector<LegendLine> lines;
  const auto add = [&](std::optional<std::uint32_t> swatch, const std::string& text) {
    const std::size_t room = letters - (swatch ? 2 : 0);
    for (std::size_t start = 0; start < text.size(); start += room) {
      lines.push_back({start == 0 ? swatch : std::nullopt, text.substr(start, room)});
    }
  };
  const Box& box = basins.box;
  if (!title.empty()) add({}, excerpt(title));
  add({}, "re [" + excerpt(box.real.low) + ", " + excerpt(box.real.high) + "], im [" +
              excerpt(box.imag.low) + ", " + excerpt(box.imag.high) + "]");
  for (std::size_t k = 0; k < std::min(basins.roots.size(), most_legend_roots); ++k) {
    const Solution& root = basins.roots[k];
    add(hue_of(static_cast<int>(k)), real_cell(DecimalComplex{root.root, root.root_imag}, 5).brief +
                                         ", multiplicity " + Cell::number(root.multiplicity).value);
  }
  if (basins.roots.size() > most_legend_roots)
    add({}, "and " + std::to_string(basins.roots.size() - most_legend_roots) + " more roots");
  if (std::ranges::any_of(basins.planes, [](const Plane& plane) { return plane.share_other > 0; }))
    add(grey, "another root");
  add(0, "not converged");
  add({}, "darker: more iterations");
  return lines;
}

}  // namespace

std::string basin_picture(const Basins& basins, const PictureOptions& options) {
  const auto side = static_cast<std::size_t>(basins.size);
  const std::size_t scale = 1 + ((side + 200) / 600);
  const std::size_t line = Canvas::line_height * scale;
  const std::size_t letter = Canvas::letter_width * scale;
  const std::size_t pitch = side + letter;
  const std::size_t width = (pitch * basins.planes.size()) - letter;
  const std::vector<LegendLine> legend =
      legend_of(basins, options.title, std::max<std::size_t>(width / letter, 9) - 1);
  Canvas canvas(width, side + (options.legend ? (legend.size() + 2) * line : 0));

  double typical = 0;
  for (const Plane& plane : basins.planes) typical += plane.mean_iterations_converged.value_or(0);
  typical = std::max(typical / static_cast<double>(basins.planes.size()), 1.0);
  for (std::size_t number = 0; number < basins.planes.size(); ++number) {
    const Plane& plane = basins.planes[number];
    for (std::size_t y = 0; y < side; ++y) {
      const std::span<const Fate> row = std::span(plane.fates).subspan(y * side, side);
      // Neighbours mostly share their fate, so a colour is worked out once for each run of them.
      for (std::size_t x = 0, end = 0; x < side; x = end) {
        while (end < side && row[end] == row[x]) ++end;
        canvas.fill((number * pitch) + x, y, end - x, 1,
                    shaded(hue_of(row[x].root), row[x].iterations, typical));
      }
    }
    canvas.write((number * pitch) + (letter / 2), side + (line / 4),
                 plane.method.substr(0, side / letter), scale);
  }
  for (std::size_t k = 0; k < legend.size(); ++k) {
    const std::size_t y = side + ((k + 1) * line) + (3 * line / 4);
    const std::optional<std::uint32_t>& swatch = legend[k].swatch;
    if (swatch) canvas.fill(letter / 2, y, 8 * scale, 8 * scale, *swatch);
    canvas.write((letter / 2) + (swatch ? 2 * letter : 0), y, legend[k].text, scale);
  }
  return canvas.png(options.provenance);
}

}  // namespace multizero
