#pragma once

#include <cstdint>

#include "proof/krawczyk.hpp"

// Counting the zeros of a system in a polydisc. docs/guarantees.md has the arguments.
namespace multizero::detail {

/// Two polydiscs around one exact point. If both hold the same zeros, so does every set between.
struct Polydiscs {
  Balls centre{};
  Mags inner{};
  Mags outer{};
};

enum class Tally : std::uint8_t {
  proved,  ///< f is analytic on the outer one, which holds that many zeros, all in the inner one.
  off_centre,  ///< The centre may be too far from the zeros.
  too_wide,    ///< Smaller polydiscs may do.
};

/// One regular zero of a block's equations, while the other variables stay at the centre. That is
/// evaluated at `bits`.
Tally count_regular_zero(SystemEvaluator& f, const Polydiscs& discs, const Block& block, long bits);

/// `count` zeros with multiplicity, on the curve that a block of all equations but one defines.
Tally count_zeros_on_curve(SystemEvaluator& f, const Polydiscs& discs, const Block& block,
                           std::size_t count, long bits);

}  // namespace multizero::detail
