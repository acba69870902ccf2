#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "multizero/io/output_file.hpp"
#include "multizero/io/text.hpp"
#include "multizero/report/plot.hpp"
#include "report/gnuplot_process.hpp"
#include "report/palette.hpp"

namespace multizero {

namespace {

using namespace detail;

/// gnuplot expands nothing between single quotes; between double ones it would run back-quotes.
std::string string_literal(std::string_view text) {
  std::string result = "'";
  // A doubled quote would do for one, but gnuplot misreads two in a row.
  for (const char c : printable(text)) result += c == '\'' ? R"('."'".')" : std::string(1, c);
  // Its drivers read a backslash as the start of an escape even here.
  std::ranges::replace(result, '\\', '/');
  return result + "' noenhanced";
}

/// 1, 2 or 5 times a power of ten, and at least 1, for about six ticks.
double whole_tick(double range) {
  const double rough = std::max(range / 7, 1.0);
  const double unit = std::pow(10, std::floor(std::log10(rough)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * unit >= rough) return factor * unit;
  }
  return 10 * unit;
}

/// Colour, marker and dashes all differ, so that curves can be told apart in black and white.
std::string style_of(const Curve& curve, double interval) {
  constexpr std::array markers{7, 4, 9, 12, 11, 6, 5, 8, 13, 10, 2};
  const std::size_t colour = curve.style % palette.size();
  const bool too_pale = colour + 1 == palette.size();
  return fmt::format(
      "with linespoints linecolor rgb '#{:06X}' linewidth 1.5 pointtype {} pointsize 0.6 "
      "pointinterval {} dashtype {}",
      too_pale ? 0 : palette[colour], markers[curve.style % markers.size()],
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
std::string fitted_axis(const Panel& panel, std::string_view name) {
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
  const double tick = whole_tick(range / unit * (name == "x" && digits > 4 ? 2 : 1)) * unit;
  return fmt::format(
      "set {0}range [{1:.16e}:{2:.16e}]\nset {0}tics {3:.16e}\nset format {0} '%.{4}g'\n", name,
      low - margin, high + margin, tick, std::max(digits, 5L));
}

std::string axes_of(const Panel& panel, double last_x) {
  if (panel.fits_points) return fitted_axis(panel, "x") + fitted_axis(panel, "y");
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
      fmt::format("set xrange [0:{}]\nset xtics {}\n", last_x, whole_tick(last_x));
  if (!panel.powers_of_ten) {
    // Wild early estimates would squeeze the settled ones together.
    return script + fmt::format("set yrange [0:{}]\nset ytics autofreq\nset format y '%g'\n",
                                std::ceil(std::min(highest_last, 40.0) * 1.2) + 1);
  }
  const double tick = whole_tick(high - low);
  return script + fmt::format("set yrange [{}:{}]\nset ytics {}\nset format y '10^{{%.0f}}'\n",
                              tick * std::floor(std::min(low, -1.0) / tick),
                              std::ceil(high + (tick / 4)), tick);
}

std::string panel_script(const Panel& panel, bool with_key) {
  double last_x = 1;
  std::vector<std::string> plots;
  std::string data;
  for (const Curve& curve : panel.curves) {
    if (!curve.points.empty()) last_x = std::max(last_x, curve.points.back().first);
  }
  for (const Curve& curve : panel.curves) {
    if (curve.points.empty()) continue;
    plots.push_back("'-' " + style_of(curve, marker_interval(panel, curve, last_x)) + " title " +
                    string_literal(curve.label));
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
      "set title {}\nset xlabel {}\nset ylabel {}\n{}set key {}\nplot {}\n{}unset label\n",
      string_literal(panel.title.empty() ? " " : panel.title), string_literal(panel.x_label),
      string_literal(panel.y_label), axes_of(panel, last_x), with_key ? "on" : "off",
      plots.empty() ? "NaN notitle" : joined(plots, ", \\\n  "), data);
}

std::string script_for(const Figure& figure, const std::string& ending) {
  const std::size_t rows = (figure.panels.size() + figure.columns - 1) / figure.columns;
  std::size_t entries = 1;
  for (const Panel& panel : figure.panels) entries = std::max(entries, panel.curves.size());
  // In inches. Each row has its key below it.
  const double width = 3.8 * static_cast<double>(figure.columns);
  const std::size_t key_rows = (entries + figure.columns - 1) / figure.columns;
  const double key_height = (0.19 * static_cast<double>(key_rows)) + 0.05;
  const double row_height = 3.1 + key_height;
  const double height = (row_height * static_cast<double>(rows)) + 0.2;
  std::string terminal = fmt::format("pdfcairo size {}in,{}in font 'sans,11'", width, height);
  if (ending == ".png")
    terminal = fmt::format(
        "pngcairo size {:.0f},{:.0f} font 'sans,11' fontscale 1.3 linewidth 1.5 pointscale 2",
        150 * width, 150 * height);
  if (ending == ".svg")
    terminal = fmt::format("svg size {:.0f},{:.0f} font 'sans,12' background 'white'", 96 * width,
                           96 * height);

  std::string script = fmt::format(
      "set encoding utf8\nset terminal {}\nset multiplot\nset grid linetype 1 linecolor rgb "
      "'#DDDDDD' linewidth 0.5\nset "
      "tics nomirror\nset border 3\n"
      "set label {} at screen 0.005, screen {} font ',7' textcolor rgb '#555555'\n",
      terminal,
      string_literal(figure.footer.substr(0, 55 * figure.columns) +
                     (figure.footer.size() > 55 * figure.columns ? "..." : "")),
      0.08 / height);
  for (std::size_t k = 0; k < figure.panels.size(); ++k) {
    const std::size_t row = k / figure.columns;
    const double bottom = height - (row_height * static_cast<double>(row + 1)) + key_height;
    script += fmt::format(
        "set origin {},{}\nset size {},{}\nset key at screen 0.5, screen {} center top vertical "
        "maxrows {} Left reverse width 2\n",
        3.8 * static_cast<double>(k % figure.columns) / width, bottom / height, 3.8 / width,
        3.1 / height, bottom / height, key_rows);
    script += panel_script(figure.panels[k], k % figure.columns == 0);
  }
  return "# " + printable(figure.footer.substr(0, 2000)) + " .\n" + script + "unset multiplot\n";
}

}  // namespace

void require_plot_path(const std::filesystem::path& path) {
  const std::string ending = lower_case(path.extension().string());
  if (ending != ".svg" && ending != ".pdf" && ending != ".png" && ending != ".gp") {
    throw InputError("the plot '" + excerpt(path.string()) +
                     "' must end in .svg, .pdf, .png or .gp");
  }
  require_writable(path);
}

void write_plot(const Figure& figure, const std::filesystem::path& path) {
  require_plot_path(path);
  const std::string ending = lower_case(path.extension().string());
  const std::string script = script_for(figure, ending);
  write_file(path, ending == ".gp" ? script : run_gnuplot(script));
}

}  // namespace multizero
