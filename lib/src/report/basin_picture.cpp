#include "multizero/report/basin_picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "multizero/io/output_file.hpp"
#include "multizero/io/text.hpp"
#include "proof/problem.hpp"
#include "report/cells.hpp"
#include "report/gnuplot_process.hpp"
#include "report/metadata.hpp"
#include "report/picture_file.hpp"
#include "report/plane_pixels.hpp"

namespace multizero {

namespace {

using namespace detail;
using Rows = std::span<const Basins* const>;

/// gnuplot takes about 100 bytes for each, so a finer plane is thinned.
constexpr std::size_t most_drawn_points = 2001;
constexpr std::size_t most_keyed_roots = 8;

/// One side of the box. Its ends may be closer together than doubles can tell.
class Side {
 public:
  explicit Side(const Interval& ends)
      : ends_(ends),
        low_(constant_ball(Constant(ends.low), 128)),
        high_(constant_ball(Constant(ends.high), 128)) {}

  [[nodiscard]] Ball length() const { return high_ - low_; }

  /// 0 at the lower end, and 1 at the upper one.
  [[nodiscard]] double place_of(const std::string& number) const {
    return ((constant_ball(Constant(number), 128) - low_) / length()).to_double();
  }

  /// Round numbers with their places, for an axis with room for so many labels of a few digits.
  [[nodiscard]] std::vector<std::pair<std::string, double>> ticks(double room,
                                                                  bool in_a_row) const {
    const double low = low_.to_double();
    const double range = length().to_double();
    const double digits = std::log10(std::max(std::abs(low), std::abs(low + range)) / range);
    if (!std::isfinite(digits) || digits > 9 || range < 1e-290 || range > 1e290)
      return {{excerpt(ends_.low), 0}, {excerpt(ends_.high), 1}};
    const bool is_long = in_a_row && (digits > 1.5 || std::abs(std::log10(range)) > 2);
    const double step = round_step(range / std::clamp(is_long ? room / 2 : room, 2.0, 6.0) * 0.999);
    std::vector<std::pair<std::string, double>> found;
    for (double k = std::ceil((low / step) - 1e-6); k * step <= low + (range * (1 + 1e-6)); ++k)
      found.emplace_back(fmt::format("{:.12g}", (k * step) + 0.0),
                         std::clamp(((k * step) - low) / range, 0.0, 1.0));
    return found;
  }

 private:
  const Interval& ends_;
  Ball low_;
  Ball high_;
};

struct KeyEntry {
  std::uint32_t colour = 0;
  std::string text;
  double x = 0;  ///< In inches
  std::size_t line = 0;
};

/// With several problems, the marks on the planes tell which root a hue stands for.
std::vector<KeyEntry> key_of(Rows rows, double width) {
  std::vector<KeyEntry> key;
  const std::vector<Solution>& roots = rows[0]->roots;
  for (std::size_t k = 0; k < roots.size() && rows.size() == 1 && roots.size() <= most_keyed_roots;
       ++k)
    key.push_back({hue_of(static_cast<int>(k)),
                   real_cell(DecimalComplex{roots[k].root, roots[k].root_imag}, 4).brief});
  const auto occurs = [&](double Plane::* share) {
    return std::ranges::any_of(rows, [&](const Basins* row) {
      return std::ranges::any_of(row->planes, [&](const Plane& plane) { return plane.*share > 0; });
    });
  };
  if (occurs(&Plane::share_other))
    key.push_back({hue_of(Fate::other_root), roots.empty() ? "a root" : "another root"});
  key.push_back({hue_of(Fate::not_converged), "not converged"});
  if (occurs(&Plane::share_unfinished)) key.push_back({hue_of(Fate::unfinished), "out of time"});
  for (std::size_t first = 0, line = 0; first < key.size(); ++line) {
    std::size_t end = first;
    double used = 0;
    for (; end < key.size(); ++end) {
      const double room = 0.3 + (letter_width * static_cast<double>(key[end].text.size()));
      if (end > first && used + room > width) break;
      key[end].x = std::exchange(used, used + room);
      key[end].line = line;
    }
    for (; first < end; ++first) key[first].x += 0.08 + ((width - used) / 2);
  }
  return key;
}

/// Lengths are in inches.
class PlaneGrid {
 public:
  PlaneGrid(Rows rows, PictureKind kind, const PictureOptions& options)
      : rows_(rows), options_(options), real_(rows[0]->box.real), imag_(rows[0]->box.imag) {
    const auto columns = static_cast<double>(rows[0]->planes.size());
    const auto count = static_cast<double>(rows.size());
    std::size_t longest_tick = 0;
    for (const auto& tick : imag_.ticks(6, false))
      longest_tick = std::max(longest_tick, tick.first.size());
    left_ = 0.35 + (letter_width * static_cast<double>(longest_tick));
    const double overhang =
        letter_width * static_cast<double>(real_.ticks(6, true).back().first.size() + 2) / 2;
    const double beside =
        left_ + ((columns - 1) * gap) + std::max(rows.size() > 1 ? 0.3 : 0.2, overhang);
    const double width = options.width.value_or(beside + (columns * (columns > 1 ? 2.2 : 3.4)));
    const double right = beside - left_ - ((columns - 1) * gap);
    title_ = title_lines(options.title, width - std::abs(left_ - right));
    centre_ = (width + left_ - right) / 2;
    if (options.legend) key_ = key_of(rows, width);
    top_ = line_height * (static_cast<double>(title_.size()) + 1.4);
    const double key_lines = key_.empty() ? 0 : static_cast<double>(key_.back().line) + 1.2;
    const double above_and_below = top_ + ((count - 1) * gap) + (line_height * (2.7 + key_lines));
    width_ = (width - beside) / columns;
    height_ = options.height
                  ? (*options.height - above_and_below) / count
                  : width_ * std::clamp((imag_.length() / real_.length()).to_double(), 0.25, 4.0);
    if (std::min(width_, height_) < 0.15)
      throw InputError("the figure is too small for its planes and their labels");
    side_ = std::min(static_cast<std::size_t>(rows[0]->size), most_drawn_points);
    // A PNG has a pixel for each point, up to a size that viewers open.
    const double height = above_and_below + (count * height_);
    const double dots =
        std::min(std::max(200.0, static_cast<double>(side_) / std::min(width_, height_)),
                 std::sqrt(6e7 / width / height));
    sheet_ = {kind, width, height, dots};
  }

  [[nodiscard]] std::string script() const {
    std::string script =
        script_start(sheet_) + title_script(title_, sheet_, centre_) + key_script() +
        "unset key\nset xrange [0:1]\nset yrange [0:1]\nset tics out nomirror scale 0.5\n";
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t column = 0; column < rows_[row]->planes.size(); ++column)
        script += panel_script(row, column);
    }
    return script;
  }

 private:
  static constexpr double gap = 0.22;

  [[nodiscard]] std::string at(double x, double y) const {
    return fmt::format("screen {:.6f}, screen {:.6f}", x / sheet_.width, y / sheet_.height);
  }

  [[nodiscard]] std::string text_at(const std::string& text, double x, double y,
                                    std::string_view manner = "center") const {
    return fmt::format("set label {} at {} {}\n", string_literal(text, sheet_.kind), at(x, y),
                       manner);
  }

  [[nodiscard]] std::string key_script() const {
    std::string script;
    for (const auto& [colour, text, x, line] : key_) {
      const double y = line_height * (static_cast<double>(key_.back().line - line) + 0.7);
      script += fmt::format(
                    "set object rectangle from {} to {} fillcolor rgb '#{:06X}' fillstyle solid "
                    "border linecolor 'black' linewidth 0.5 noclip\n",
                    at(x, y - 0.05), at(x + 0.1, y + 0.05), colour) +
                text_at(text, x + 0.14, y, "left");
    }
    return script;
  }

  [[nodiscard]] std::string ticks_script(char axis,
                                         const std::vector<std::pair<std::string, double>>& ticks,
                                         bool labelled) const {
    std::vector<std::string> entries;
    entries.reserve(ticks.size());
    for (const auto& [text, place] : ticks) {
      const std::string literal = string_literal(labelled ? text : "", sheet_.kind);
      entries.push_back(fmt::format("{} {:.6f}", literal.substr(0, literal.rfind(' ')), place));
    }
    return fmt::format("set {}tics ({}) noenhanced offset {}\n", axis, joined(entries),
                       axis == 'x' ? "0,0.3" : "0.4,0");
  }

  [[nodiscard]] std::string marks_script(const Basins& basins) const {
    std::string script;
    for (const Solution& root : basins.roots) {
      const double x = real_.place_of(root.root);
      const double y = imag_.place_of(root.root_imag);
      if (basins.is_parameter_plane || std::min(x, y) < -1e-9 || std::max(x, y) > 1 + 1e-9)
        continue;
      for (const char* mark : {"7 linecolor 'white'", "6 linecolor 'black'"})
        script += fmt::format(
            "set label at {:.6f},{:.6f} point pointtype {} pointsize 0.45 front\n", x, y, mark);
    }
    return script;
  }

  [[nodiscard]] std::string panel_script(std::size_t row, std::size_t column) const {
    const Basins& basins = *rows_[row];
    const double left = left_ + (static_cast<double>(column) * (width_ + gap));
    const double top = sheet_.height - top_ - (static_cast<double>(row) * (height_ + gap));
    const double middle = top - (height_ / 2);
    const bool is_last_row = row + 1 == rows_.size();
    const auto fitted = [](const std::string& text, double room) {
      const std::vector<std::string> lines = title_lines(text, room + gap);
      return lines.empty() ? "" : lines[0] + (lines.size() > 1 ? "…" : "");
    };
    std::string script = fmt::format(
                             "set lmargin at screen {}\nset rmargin at screen {}\nset tmargin at "
                             "screen {}\nset bmargin at screen {}\n",
                             left / sheet_.width, (left + width_) / sheet_.width,
                             top / sheet_.height, (top - height_) / sheet_.height) +
                         ticks_script('x', real_.ticks(width_ / 0.35, true), is_last_row) +
                         ticks_script('y', imag_.ticks(height_ / 0.3, false), column == 0) +
                         marks_script(basins);
    if (row == 0)
      script += text_at(fitted(basins.planes[column].method, width_), left + (width_ / 2),
                        top + (0.65 * line_height));
    if (is_last_row)
      script += text_at(options_.x_label.value_or("Re " + basins.variable), left + (width_ / 2),
                        top - height_ - (2 * line_height));
    if (column == 0)
      script += text_at(options_.y_label.value_or("Im " + basins.variable), 0.6 * line_height,
                        middle, "center rotate by 90");
    if (rows_.size() > 1 && column + 1 == basins.planes.size())
      script += text_at(fitted(basins.problem, height_), left + width_ + (0.8 * line_height),
                        middle, "center rotate by 90");
    const double pitch = 1 / static_cast<double>(side_ - 1);
    return script +
           fmt::format(
               "plot '-' binary array=({0},{0}) flipy dx={1} dy={1} format='%uchar%uchar%uchar' "
               "using 1:2:3 with rgbimage\n",
               side_, pitch) +
           pixels_of(basins, basins.planes[column], side_) + "\nunset label\nunset object\n";
  }

  Rows rows_;
  const PictureOptions& options_;
  Side real_;
  Side imag_;
  std::vector<std::string> title_;
  std::vector<KeyEntry> key_;
  double left_ = 0;
  double centre_ = 0;
  double top_ = 0;
  double width_ = 0;  ///< Of one plane
  double height_ = 0;
  std::size_t side_ = 0;
  Sheet sheet_;
};

struct Drawing {
  std::string file;
  bool lacks_gnuplot = false;
};

Drawing drawing_of(Rows rows, PictureKind kind, const PictureOptions& options) {
  const auto is_unlike = [&](const Basins* row) {
    return row->planes.empty() || row->size != rows[0]->size ||
           row->planes.size() != rows[0]->planes.size();
  };
  if (rows.empty() || std::ranges::any_of(rows, is_unlike))
    throw InputError("a picture needs rows of one size, with as many planes each");
  const auto bare = [&] { return png_with_comment(bare_planes(rows), options.provenance); };
  if (kind == PictureKind::png && !options.legend) return {bare()};
  try {
    const OperatorPrecision precision(4096);
    return {picture_of(PlaneGrid(rows, kind, options).script(), kind, options.provenance)};
  } catch (const GnuplotMissing&) {
    if (kind != PictureKind::png) throw;
    return {bare(), true};
  }
}

}  // namespace

std::string basin_picture(const Basins& basins, const PictureOptions& options) {
  return drawing_of(std::array{&basins}, PictureKind::png, options).file;
}

void require_planes_path(const std::filesystem::path& path) {
  const std::string ending = lower_case(path.extension().string());
  if (ending != ".png" && ending != ".pdf" && ending != ".svg")
    throw InputError("the picture '" + excerpt(path.string()) + "' must end in .png, .pdf or .svg");
  require_writable(path);
}

bool write_planes(const std::vector<Basins>& rows, const std::filesystem::path& path,
                  const PictureOptions& options) {
  require_planes_path(path);
  std::vector<const Basins*> pointers;
  pointers.reserve(rows.size());
  for (const Basins& row : rows) pointers.push_back(&row);
  bool has_labels = true;
  write_picture(path, [&] {
    Drawing drawing = drawing_of(pointers, kind_of(path), options);
    has_labels = !drawing.lacks_gnuplot;
    return std::move(drawing.file);
  });
  return has_labels;
}

}  // namespace multizero
