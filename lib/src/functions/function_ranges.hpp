#pragma once

#include <cstdint>

#include "ball/range.hpp"
#include "multizero/functions/operation.hpp"

// Real functions on sets that may reach a pole, the edge of a domain or infinity.
namespace multizero::detail {

/// At which points of a set something has a value; in rising order of doubt, like Defect.
enum class Domain : std::uint8_t {
  all,   ///< At every point. Each of our functions is then continuous on the set too.
  some,  ///< Perhaps not at every point.
  none,
};

/// Holds the values at those points that have one.
struct Image {
  Range values{};
  Domain domain = Domain::all;
};

/// Any operation but a leaf, polygamma and call. The exponent b of a power `varies` or not.
Image operation_on_range(const Node& node, const Range& a, const Range& b, bool b_varies);

}  // namespace multizero::detail
