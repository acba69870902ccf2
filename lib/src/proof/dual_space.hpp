#pragma once

#include <cstdint>

#include "formula/system_evaluator.hpp"

namespace multizero::detail {

/// The dual space of a root, whose dimension is its multiplicity (Dayton and Zeng).
struct DualSpace {
  enum class Extent : std::uint8_t {
    finite,
    open,     ///< It still grows at the highest order that was allowed.
    blurred,  ///< Rounding has taken over.
  };

  Extent extent = Extent::open;
  /// How many of its dimensions are of order 0, 1, 2, ...: the local Hilbert function.
  std::vector<std::size_t> dimensions{};

  [[nodiscard]] std::size_t multiplicity() const;
  friend bool operator==(const DualSpace&, const DualSpace&) = default;
};

/// Of a root in the box, with every value that cannot be told from 0 there taken as 0.
DualSpace dual_space(SystemEvaluator& f, const Balls& box, std::size_t most_order, long bits);

}  // namespace multizero::detail
