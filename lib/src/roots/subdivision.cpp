#include "roots/subdivision.hpp"

#include <algorithm>
#include <cmath>

#include "search/search.hpp"

namespace multizero::detail {

namespace {

constexpr std::size_t most_open_pieces = 500'000;
/// Below this depth a piece is seldom without a root for want of a search, so only every fourth has
/// one.
constexpr int eager_depth = 24;
/// Halving never gets rid of a cut, along which the pieces multiply. Past this depth, a level keeps
/// only so many singular pieces, and none is halved below so many bits.
constexpr int crowded_depth = 16;
constexpr std::size_t most_singular_pieces = 2000;
constexpr double singular_resolution = 50;
/// Each bit towards the origin is one more level.
constexpr double log_least_root = -4000;

void look_for_root(Problem& problem, const Ball& piece, RootSet& roots,
                   const ListRequest& request) {
  constexpr int most_steps = 60;
  const Mag radius = piece.radius();
  for (std::vector<const RootFacts*> known = roots.near(piece);;) {
    Search search(problem, request.digits, known);
    std::optional<Root> root = search.within(piece.midpoint(), radius.log2() + 0.5, most_steps);
    if (search.met_zero_stretch()) throw BudgetSpent{Status::identically_zero};
    // A cluster can lead the search beyond the roots that it was told of.
    if (!root ||
        !((root->discs().centre - piece.midpoint()).upper() < radius.times_power_of_two(2)))
      return;
    const std::vector<const RootFacts*> swallowed = roots.overlapping(root->discs());
    if (swallowed.empty()) {
      if (roots.size() >= request.max_roots) throw BudgetSpent{Status::iteration_limit};
      roots.add(std::move(*root), radius);
      return;
    }
    // A cluster's disc can be far wider than the piece. With these known, it is narrowed.
    known.insert(known.end(), swallowed.begin(), swallowed.end());
  }
}

}  // namespace

void subdivide(Problem& problem, Cover& cover, RootSet& roots, const ListRequest& request) {
  std::size_t singular_pieces = 0;
  std::size_t seen = 0;
  double log_finest = request.log_finest - problem.span();
  for (int depth = 0; !cover.open().empty();) {
    if (request.is_enough && request.is_enough(cover)) return;
    const Cover::Piece piece = cover.open().front();
    if (std::exchange(depth, piece.depth) != piece.depth) singular_pieces = 0;
    const Cover::Outcome outcome = cover.try_to_clear();
    if (roots.size() > request.max_roots) throw BudgetSpent{Status::iteration_limit};
    if (outcome == Cover::Outcome::cleared) continue;
    const std::size_t known = roots.size();
    if (depth < eager_depth || depth % 4 == 0) look_for_root(problem, piece.box, roots, request);

    const bool smooth = outcome == Cover::Outcome::smooth;
    double resolution = smooth ? target_bits(request.digits) + 32 : singular_resolution;
    if (smooth || !problem.is_complex()) resolution += problem.span();
    // A root that is very near the origin must be parted from it.
    for (; seen < roots.size(); ++seen) {
      const Ball& centre = roots[seen].discs().centre;
      if (!centre.is_zero())
        log_finest = std::min(log_finest, std::max(centre.log2(), log_least_root));
    }
    const double log_size = std::max(piece.box.log2(), log_finest);
    if (piece.box.radius().log2() < log_size - resolution ||
        (!smooth && depth > crowded_depth && ++singular_pieces > most_singular_pieces)) {
      // A root that was just found may account for the piece.
      if (roots.size() == known) cover.give_up();
    } else {
      cover.halve();
    }
    if (cover.open().size() > most_open_pieces) throw BudgetSpent{Status::iteration_limit};
  }
}

}  // namespace multizero::detail
