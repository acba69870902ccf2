#include "report/plane_pixels.hpp"

#include <png.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>

#include "report/palette.hpp"

namespace multizero::detail {

namespace {

/// Never so dark as to pass for black.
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

std::string png_of(const std::string& pixels, std::size_t width, std::size_t height) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = static_cast<png_uint_32>(width);
  image.height = static_cast<png_uint_32>(height);
  image.format = PNG_FORMAT_RGB;
  image.flags = PNG_IMAGE_FLAG_FAST;
  png_alloc_size_t size = pixels.size() + (pixels.size() / 4) + 4096;
  // Left uncleared, since clearing room for the worst case takes as long as the compression.
  const std::unique_ptr<void, decltype(&std::free)> room(std::malloc(size), std::free);
  if (!room) throw std::bad_alloc();
  if (png_image_write_to_memory(&image, room.get(), &size, 0, pixels.data(), 0, nullptr) == 0) {
    throw OutputError(std::string("cannot encode the picture: ") + image.message);
  }
  return {static_cast<const char*>(room.get()), size};
}

}  // namespace

std::uint32_t hue_of(int root) {
  if (root == Fate::unfinished) return 0xFFFFFF;
  if (root < 0) return root == Fate::other_root ? 0xB0B0B0 : 0;
  if (root < std::ssize(palette)) return palette[static_cast<std::size_t>(root)];
  std::uint32_t colour = 0;
  for (const double phase : {0.0, 1.0, 2.0}) {
    const double turn = (root * std::numbers::phi) + (phase / 3);
    colour = (colour << 8U) |
             static_cast<std::uint32_t>(150 + (100 * std::cos(2 * std::numbers::pi * turn)));
  }
  return colour;
}

std::string pixels_of(const Basins& basins, const Plane& plane, std::size_t side) {
  double typical = 0;
  for (const Plane& each : basins.planes) typical += each.mean_iterations_converged.value_or(0);
  typical = std::max(typical / static_cast<double>(basins.planes.size()), 1.0);
  const auto size = static_cast<std::size_t>(basins.size);
  std::vector<std::size_t> source(side);
  for (std::size_t k = 0; k < side; ++k) source[k] = k * (size - 1) / (side - 1);
  std::string pixels(3 * side * side, '\0');
  auto out = pixels.begin();
  // Neighbours mostly share their fate, so a colour is worked out once for each run of them.
  Fate last;
  std::uint32_t colour = hue_of(last.root);
  for (const std::size_t y : source) {
    for (const std::size_t x : source) {
      if (const Fate& fate = plane.fates[(y * size) + x]; fate != last) {
        last = fate;
        colour = fate.root == Fate::unfinished
                     ? hue_of(fate.root)
                     : shaded(hue_of(fate.root), fate.iterations, typical);
      }
      for (const unsigned shift : {16U, 8U, 0U}) *out++ = static_cast<char>(colour >> shift);
    }
  }
  return pixels;
}

std::string bare_planes(std::span<const Basins* const> rows) {
  const auto side = static_cast<std::size_t>(rows[0]->size);
  const std::size_t pitch = side + (6 * (1 + ((side + 200) / 600)));
  const std::size_t width = (pitch * (rows[0]->planes.size() - 1)) + side;
  const std::size_t height = (pitch * (rows.size() - 1)) + side;
  std::string pixels(3 * width * height, '\xFF');
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < rows[row]->planes.size(); ++column) {
      const std::string plane = pixels_of(*rows[row], rows[row]->planes[column], side);
      for (std::size_t y = 0; y < side; ++y)
        plane.copy(&pixels[3 * ((((row * pitch) + y) * width) + (column * pitch))], 3 * side,
                   3 * y * side);
    }
  }
  return png_of(pixels, width, height);
}

}  // namespace multizero::detail
