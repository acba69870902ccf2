#pragma once

#include <string>

#include "multizero/analysis/basins.hpp"

namespace multizero {

struct PictureOptions {
  /// The function, as the legend names it.
  std::string title{};
  /// Stored in the file as a comment.
  std::string provenance{};
  /// Without it, the picture is the bare planes.
  bool legend = true;
};

/// The bytes of a PNG with the planes side by side: hue for the root, darker for more iterations,
/// grey for a root that is not listed, and black for no convergence.
std::string basin_picture(const Basins& basins, const PictureOptions& options = {});

}  // namespace multizero
