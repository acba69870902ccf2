#include "report/canvas.hpp"

#include <png.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "multizero/core/errors.hpp"
#include "multizero/io/text.hpp"

namespace multizero::detail {

namespace {

constexpr std::u32string_view alphabet = U"0123456789abcdefghijklmnopqrstuvwxyz+-*/^()[].,:=_ ?";

/// For each letter of the alphabet, 9 rows of 5 bits, from the top left in the highest bit.
constexpr std::array<std::uint64_t, alphabet.size()> glyphs{
    0x0E8CEB98B800, 0x046108423800, 0x0E884C887C00, 0x1E085C10F800, 0x1294BE210800, 0x1F878218B800,
    0x0E843D18B800, 0x1F0884421000, 0x0E8C5D18B800, 0x0E8C5E10B800, 0x000382F8BC00, 0x1087A318F800,
    0x0003E1083C00, 0x010BE318BC00, 0x0003A3F83C00, 0x074790842000, 0x0003E318BC2E, 0x1087A318C400,
    0x040308423800, 0x02018421084C, 0x1084A9C94400, 0x0C2108420C00, 0x0007AB5AD400, 0x0007A318C400,
    0x0003A318B800, 0x0007A318FA10, 0x0003E318BC21, 0x0005F1084000, 0x0003E0E0F800, 0x084790841C00,
    0x00046318BC00, 0x000462A51000, 0x0004635AA800, 0x000454454400, 0x00046318BC2E, 0x0007C4447C00,
    0x00213E420000, 0x00003E000000, 0x00ABBEEA8000, 0x011088844000, 0x045440000000, 0x022210820800,
    0x082084222000, 0x0E4210843800, 0x0E1084213800, 0x000000063000, 0x000000063088, 0x006300063000,
    0x0007C1F00000, 0x0000000003E0, 0x000000000000, 0x0E884C401000};

void append_big_endian(std::string& bytes, std::size_t value) {
  for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(value >> shift);
}

/// libpng's simple interface writes no text, so the chunk is made here.
std::string comment_chunk(const std::string& comment) {
  const std::string body = std::string("iTXtComment\0\0\0\0\0", 16) + printable(comment);
  std::string chunk;
  append_big_endian(chunk, body.size() - 4);
  chunk += body;
  append_big_endian(chunk, crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
  return chunk;
}

}  // namespace

Canvas::Canvas(std::size_t width, std::size_t height)
    : width_(width), height_(height), pixels_(3 * width * height, 0xFF) {}

void Canvas::fill(std::size_t x, std::size_t y, std::size_t width, std::size_t height,
                  std::uint32_t colour) {
  for (std::size_t row = y; row < std::min(y + height, height_); ++row) {
    for (std::size_t column = x; column < std::min(x + width, width_); ++column) {
      for (std::size_t channel = 0; channel < 3; ++channel) {
        pixels_[(3 * ((row * width_) + column)) + channel] =
            static_cast<unsigned char>(colour >> (16 - (8 * channel)));
      }
    }
  }
}

void Canvas::write(std::size_t x, std::size_t y, std::string_view text, std::size_t scale) {
  const std::string lower = lower_case(text);
  for (std::size_t at = 0; at < lower.size(); x += letter_width * scale) {
    const std::uint64_t glyph =
        glyphs[std::min(alphabet.find(next_character(lower, at)), alphabet.size() - 1)];
    for (std::size_t bit = 0; bit < 45; ++bit) {
      if (((glyph >> (44 - bit)) & 1U) != 0)
        fill(x + (bit % 5 * scale), y + (bit / 5 * scale), scale, scale, 0);
    }
  }
}

std::string Canvas::png(const std::string& comment) const {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = static_cast<png_uint_32>(width_);
  image.height = static_cast<png_uint_32>(height_);
  image.format = PNG_FORMAT_RGB;
  image.flags = PNG_IMAGE_FLAG_FAST;
  png_alloc_size_t size = pixels_.size() + (pixels_.size() / 4) + 4096;
  // Left uncleared, since clearing room for the worst case takes as long as the compression.
  const std::unique_ptr<void, decltype(&std::free)> room(std::malloc(size), std::free);
  if (!room) throw std::bad_alloc();
  if (png_image_write_to_memory(&image, room.get(), &size, 0, pixels_.data(), 0, nullptr) == 0) {
    throw OutputError(std::string("cannot encode the picture: ") + image.message);
  }
  std::string bytes(static_cast<const char*>(room.get()), size);
  constexpr std::size_t end_chunk = 12;
  if (!comment.empty()) bytes.insert(size - end_chunk, comment_chunk(comment));
  return bytes;
}

}  // namespace multizero::detail
