#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace multizero::detail {

/// An RGB picture with lettering that needs no font file, so it is the same on every machine.
class Canvas {
 public:
  /// The room that a character takes at scale 1.
  static constexpr std::size_t letter_width = 6;
  static constexpr std::size_t line_height = 11;

  /// White.
  Canvas(std::size_t width, std::size_t height);

  /// Colours are 0xRRGGBB. Whatever falls outside the picture is cut off.
  void fill(std::size_t x, std::size_t y, std::size_t width, std::size_t height,
            std::uint32_t colour);
  /// In black lower-case letters.
  void write(std::size_t x, std::size_t y, std::string_view text, std::size_t scale);

  [[nodiscard]] std::string png(const std::string& comment) const;

 private:
  std::size_t width_;
  std::size_t height_;
  std::vector<unsigned char> pixels_;
};

}  // namespace multizero::detail
