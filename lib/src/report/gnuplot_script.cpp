#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "multizero/io/output_file.hpp"
#include "multizero/io/text.hpp"
#include "multizero/report/plot.hpp"
#include "report/palette.hpp"
#include "report/picture_file.hpp"

namespace multizero {

namespace {

using namespace detail;

/// In inches.
struct PanelSize {
  double width = 0;
  double height = 0;
};

/// At least 1, for at most seven ticks, and fewer where there is room for fewer.
double whole_tick(double range, double room) {
  return round_step(std::max(range / std::clamp(room, 2.0, 7.0), 1.0));
}

/// Colour, marker and dashes all differ, so that curves can be told apart in black and white.
std::string style_of(const Curve& curve, double interval) {
  constexpr std::array markers{7, 4, 9, 12, 11, 6, 5, 8, 13, 10, 2};
  return fmt::format(
      "with linespoints linecolor rgb '#{:06X}' linewidth 1.5 pointtype {} pointsize 0.6 "
      "pointinterval {} dashtype {}",
      line_palette[curve.style % line_palette.size()], markers[curve.style % markers.size()],
      std::lround(std::clamp(interval, 1.0, 1 + (static_cast<double>(curve.points.size()) / 6))),
      1 + (curve.style % 5));
}

/// How many points there are to a marker, for about 40 markers across the panel.
double marker_interval(const Panel& panel, const Curve& curve, double last_x) {
  const double even = static_cast<double>(curve.points.size()) / 40;
  if (panel.fits_points) return even;
  return curve.points.back().first > 0 ? even * last_x / curve.points.back().first : 1;
}

/// gnuplot's own arithmetic on a range overflows past this.
bool is_drawable(double value) { return std::abs(value) < 1e300; }

/// The range and the ticks of the axis "x" or "y".
std::string fitted_axis(const Panel& panel, std::string_view name, double room) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const Curve& curve : panel.curves) {
    for (const auto& [x, y] : curve.points) {
      const double value = name == "x" ? x : y;
      if (!is_drawable(value)) continue;
      low = std::min(low, value);
      high = std::max(high, value);
    }
  }
  if (low > high) low = high = 0;
  const double size = std::max({-low, high, 0.0});
  const bool is_flat = high - low <= std::max(1e-12 * size, 1e-300);
  const double flat_margin = size > 1e-290 ? size / 10 : 1;
  const double margin = is_flat ? flat_margin : (high - low) / 40;
  const double range = high - low + (2 * margin);
  // whole_tick gives no less than 1, so the range is scaled to some hundreds.
  const double unit = std::pow(10, std::floor(std::log10(range)) - 2);
  const long digits = 3 + std::lround(std::log10(std::max(size / range, 1.0)));
  // Long labels need fewer ticks to stay apart.
  const double tick = whole_tick(range / unit * (name == "x" && digits > 4 ? 2 : 1), room) * unit;
  return fmt::format(
      "set {0}range [{1:.16e}:{2:.16e}]\nset {0}tics {3:.16e}\nset format {0} '%.{4}g'\n", name,
      low - margin, high + margin, tick, std::max(digits, 5L));
}

std::string axes_of(const Panel& panel, double last_x, const PanelSize& size) {
  const double across = (size.width - 0.9) / 0.35;
  const double up = (size.height - 0.7) / 0.22;
  if (panel.fits_points) return fitted_axis(panel, "x", across) + fitted_axis(panel, "y", up);
  double low = 0;
  double high = 0;
  double highest_last = 1;
  for (const Curve& curve : panel.curves) {
    for (const auto& point : curve.points) {
      low = std::min(low, point.second);
      high = std::max(high, point.second);
    }
    if (!curve.points.empty()) highest_last = std::max(highest_last, curve.points.back().second);
  }
  const std::string script =
      fmt::format("set xrange [0:{}]\nset xtics {}\n", last_x, whole_tick(last_x, across));
  if (!panel.powers_of_ten) {
    // Wild early estimates would squeeze the settled ones together.
    const double top = std::ceil(std::min(highest_last, 40.0) * 1.2) + 1;
    return script +
           fmt::format(
               "set yrange [0:{}]\nset ytics {}\nset format y '%g'\nset ylabel offset 0.5,0\n", top,
               whole_tick(top, up));
  }
  const double tick = whole_tick(high - low, up);
  return script + fmt::format(
                      "set yrange [{}:{}]\nset ytics {}\nset format y '10^{{%.0f}}'\nset ylabel "
                      "offset 1.5,0\n",
                      tick * std::floor(std::min(low, -1.0) / tick), std::ceil(high + (tick / 4)),
                      tick);
}

std::string panel_script(const Panel& panel, const PanelSize& size, PictureKind kind, bool with_key,
                         bool with_title) {
  double last_x = 1;
  std::vector<std::string> plots;
  std::string data;
  for (const Curve& curve : panel.curves) {
    if (!curve.points.empty()) last_x = std::max(last_x, curve.points.back().first);
  }
  for (const Curve& curve : panel.curves) {
    if (curve.points.empty()) continue;
    plots.push_back("'-' " + style_of(curve, marker_interval(panel, curve, last_x)) + " title " +
                    string_literal(curve.label, kind));
    for (const auto& [x, y] : curve.points) {
      if (!panel.fits_points) {
        data += fmt::format("{} {:.10g}\n", x, y);
      } else {
        data += is_drawable(x) && is_drawable(y) ? fmt::format("{} {}\n", x, y) : "\n";
      }
    }
    data += "e\n";
  }
  // The space keeps a panel without a title as tall as its neighbours.
  return fmt::format(
      "set title {} offset 0,-0.7\nset xlabel {} offset 0,0.6\nset ylabel {}\n{}set key {}\nplot "
      "{}\n{}unset label\n",
      string_literal(with_title && panel.title.empty() ? " " : panel.title, kind),
      string_literal(panel.x_label, kind), string_literal(panel.y_label, kind),
      axes_of(panel, last_x, size), with_key ? "on" : "off",
      plots.empty() ? "NaN notitle" : joined(plots, ", \\\n  "), data);
}

/// Lengths are in inches. Each row has its key below it, unless that of the next row is the same.
std::string script_for(const Figure& figure, PictureKind kind) {
  const std::size_t columns = std::max<std::size_t>(figure.columns, 1);
  const std::size_t rows = std::max<std::size_t>((figure.panels.size() + columns - 1) / columns, 1);
  std::size_t entries = 1;
  std::size_t longest = 0;
  bool has_titles = false;
  for (const Panel& panel : figure.panels) {
    entries = std::max(entries, panel.curves.size());
    has_titles = has_titles || !panel.title.empty();
    for (const Curve& curve : panel.curves) longest = std::max(longest, display_width(curve.label));
  }
  const double width = figure.width.value_or(3.4 * static_cast<double>(columns));
  const double panel_width = width / static_cast<double>(columns);
  const auto abreast = static_cast<std::size_t>(
      std::max(width / (0.9 + (0.085 * static_cast<double>(longest))), 1.0));
  const std::size_t key_rows = (entries + abreast - 1) / abreast;
  const double key_height = (line_height * static_cast<double>(key_rows)) + 0.08;
  std::vector<bool> has_key(rows, true);
  for (std::size_t row = 0; row + 1 < rows; ++row)
    has_key[row] = !have_one_key(figure.panels[row * columns], figure.panels[(row + 1) * columns]);
  const std::vector<std::string> title = title_lines(figure.title, width);
  const double title_height = line_height * static_cast<double>(title.size());
  const double around =
      title_height + (key_height * static_cast<double>(std::ranges::count(has_key, true)));
  const double panel_height = figure.height ? (*figure.height - around) / static_cast<double>(rows)
                                            : std::max(0.8 * panel_width, 2.0);
  if (panel_width < 1.2 || panel_height < 1)
    throw InputError("the figure is too small for its panels and their labels");
  const Sheet sheet{kind, width, around + (panel_height * static_cast<double>(rows))};

  std::string script = script_start(sheet) + title_script(title, sheet, width / 2) +
                       "set grid linetype 1 linecolor rgb '#DDDDDD' linewidth 0.5\nset tics "
                       "nomirror scale 0.6\nset xtics offset 0,0.2\nset border 3\n";
  double bottom = sheet.height - title_height;
  for (std::size_t k = 0; k < figure.panels.size(); ++k) {
    const std::size_t row = k / columns;
    const bool is_first = k % columns == 0;
    if (is_first) bottom -= panel_height + (row > 0 && has_key[row - 1] ? key_height : 0);
    script += fmt::format(
        "set origin {},{}\nset size {},{}\nset key at screen 0.5, screen {} center top vertical "
        "maxrows {} Left reverse samplen 4 width 1\n",
        panel_width * static_cast<double>(k % columns) / width, bottom / sheet.height,
        panel_width / width, panel_height / sheet.height, bottom / sheet.height, key_rows);
    script += panel_script(figure.panels[k], {panel_width, panel_height}, kind,
                           is_first && has_key[row], has_titles);
  }
  return script;
}

}  // namespace

void require_plot_path(const std::filesystem::path& path) {
  kind_of(path);
  require_writable(path);
}

void write_plot(const Figure& figure, const std::filesystem::path& path) {
  require_plot_path(path);
  const PictureKind kind = kind_of(path);
  write_picture(path, [&] { return picture_of(script_for(figure, kind), kind, figure.footer); });
}

}  // namespace multizero
