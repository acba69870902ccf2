#pragma once

#include <array>
#include <cstdint>

namespace multizero::detail {

/// Okabe and Ito's colours, as 0xRRGGBB, which stay distinct under the common colour blindnesses.
inline constexpr std::array<std::uint32_t, 7> palette{0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7,
                                                      0xD55E00, 0x56B4E9, 0xF0E442};

/// For thin lines: dark enough to stay visible in grey.
inline constexpr std::array<std::uint32_t, 6> line_palette{0x0072B2, 0xD55E00, 0x007A59,
                                                           0x000000, 0x882255, 0x332288};

}  // namespace multizero::detail
