#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "multizero/analysis/compare.hpp"
#include "multizero/analysis/system_trace.hpp"

namespace multizero {

struct Curve {
  std::string label;
  /// Curves with the same style have the same colour, marker and dashes in every panel.
  std::size_t style = 0;
  std::vector<std::pair<double, double>> points{};
};

struct Panel {
  std::string title{};
  std::string x_label{};
  std::string y_label{};
  /// The y values are base-10 logarithms, since 1e-500 is 0 in gnuplot's doubles.
  bool powers_of_ten = false;
  std::vector<Curve> curves{};
  /// The axes span the points, whatever their sign, and a point that is not finite leaves a gap.
  bool fits_points = false;
};

/// Whether the curves of the two have the same labels and styles.
bool have_one_key(const Panel& a, const Panel& b);

struct Figure {
  std::vector<Panel> panels{};
  std::size_t columns = 1;
  /// The provenance, which goes into the file's metadata.
  std::string footer{};
  std::string title{};
  /// In inches; lettering keeps its size.
  std::optional<double> width{};
  std::optional<double> height{};
};

enum class PlotAxis : std::uint8_t { iterations, evaluations };

/// The error, the order estimate and the error of the multiplicity estimate, without rounding.
Figure make_figure(const Trace& trace, const std::string& title, PlotAxis axis);
/// One such row of panels for each problem. The comparison must have kept its steps.
Figure make_figure(const std::vector<Comparison>& comparisons, PlotAxis axis);
Figure make_figure(const SystemTrace& trace);

enum class PanelKind : std::uint8_t { error, order, multiplicity };

/// Keeps these panels of each row of one of those figures. Single ones stand two abreast.
void keep_panels(Figure& figure, const std::vector<PanelKind>& kinds);

/// Throws if the name does not end in .svg, .pdf, .png or .gp, or the file cannot be written.
void require_plot_path(const std::filesystem::path& path);

/// Draws with gnuplot, in the format that the file's ending names; .gp is the script itself.
void write_plot(const Figure& figure, const std::filesystem::path& path);

}  // namespace multizero
