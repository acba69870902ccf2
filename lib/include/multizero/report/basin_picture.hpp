#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "multizero/analysis/basins.hpp"

// Hue shows the root, a darker shade more iterations, grey a root that is not listed, and black no
// convergence.
namespace multizero {

struct PictureOptions {
  std::string title{};
  /// Stored in the file's metadata.
  std::string provenance{};
  /// Without it, a PNG is the bare planes with a pixel for each start, and other files lack the
  /// key.
  bool legend = true;
  /// By default "Re z" and "Im z", with the name of the variable.
  std::optional<std::string> x_label{};
  std::optional<std::string> y_label{};
  /// In inches. By default the height is that which keeps the box in its shape.
  std::optional<double> width{};
  std::optional<double> height{};
};

/// The bytes of a PNG with the planes side by side. Without gnuplot it is the bare planes.
std::string basin_picture(const Basins& basins, const PictureOptions& options = {});

/// Throws if the name does not end in .png, .pdf or .svg, or the file cannot be written.
void require_planes_path(const std::filesystem::path& path);

/// Draws a row of planes for each problem, in the format that the file's ending names. They must
/// have one size and as many planes. Returns false if a PNG is bare for want of gnuplot.
bool write_planes(const std::vector<Basins>& rows, const std::filesystem::path& path,
                  const PictureOptions& options = {});

}  // namespace multizero
