#pragma once

#include "functions/descriptor.hpp"

// Real functions on sets that may reach a pole, the edge of a domain or infinity.
namespace multizero::detail {

/// Holds the values at those points that have one.
struct Image {
  Range values{};
  Domain domain = Domain::all;
};

/// The image of a node, given those of its operands. The exponent b of a power `varies` or not.
Image image_under(const Node& node, const PerOperand<Image>& operands, bool b_varies);

/// Of a function without parameters.
Range function_range(Op op, const Range& a);

/// The values of a node's function, as far as its monotonic stretches tell them.
Range monotonic_range(const Node& node, Range z, Series parameters);

}  // namespace multizero::detail
