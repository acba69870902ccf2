#pragma once

#include "proof/cover.hpp"
#include "search/conclude.hpp"

// Where f cannot be told from 0 on a whole stretch, halving clears nothing. Such pieces are left
// undecided, so that the search can go on elsewhere.
namespace multizero::detail {

/// What the searches of one survey have met.
struct ZeroStretches {
  bool has_met_any = false;
  /// One on which f seems to be the zero function.
  bool has_met_identity = false;

  void add(const ZeroStretches& other) {
    has_met_any = has_met_any || other.has_met_any;
    has_met_identity = has_met_identity || other.has_met_identity;
  }
  /// A walk may end outside the region or on its edge, and a stretch there says nothing of it.
  void add(const Failure& end, const Bounds& region);
};

/// Whether some factor cannot be told from 0 at x, or a little to either side of it, with half the
/// bits of a test for zero. The cover fails well before such a test does.
bool is_nearly_zero_stretch(Problem& problem, const Ball& x);

/// Which of the factors that are in doubt on a piece are lost in rounding all over it.
enum class Lost : std::uint8_t { none, some, all };

/// For the cover's first open piece.
Lost factors_lost_in_rounding(Problem& problem, const Cover& cover);

}  // namespace multizero::detail
