#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "multizero/analysis/basins.hpp"

namespace multizero::detail {

/// As 0xRRGGBB, for a Fate's root.
std::uint32_t hue_of(int root);

/// The red, green and blue bytes of one plane, row by row from the top, at `side` points a side.
/// All the planes of `basins` share their shades, so that they can be compared.
std::string pixels_of(const Basins& basins, const Plane& plane, std::size_t side);

/// A PNG of the bare planes, with a row for each of `rows`.
std::string bare_planes(std::span<const Basins* const> rows);

}  // namespace multizero::detail
