#include "roots/subdivision.hpp"

#include <algorithm>
#include <cmath>

#include "proof/depth.hpp"
#include "search/formula_terrain.hpp"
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

/// Pieces are taken so many at a time, however many threads there are.
constexpr std::size_t wave_size = 256;
constexpr std::size_t least_wave_size = 32;

bool is_due_for_search(int depth) { return depth < eager_depth || depth % 4 == 0; }

/// A piece is halved until it is so many bits smaller than its position.
double resolution(const Problem& problem, int digits, bool is_smooth) {
  if (is_smooth) return target_bits(digits) + 32 + problem.span();
  return singular_resolution + (problem.is_complex() ? 0 : problem.span());
}

/// The logarithm of the size that parts a root from the origin. The root 0 needs no such size.
double log_scale_of(const Root& root) {
  const Ball& centre = root.discs().centre;
  return centre.is_zero() ? HUGE_VAL : std::max(centre.log2(), log_least_root);
}

/// Looks for a root near the piece that is not yet listed.
std::optional<Root> look_for_root(Problem& problem, const Ball& piece, const Bounds& region,
                                  const RootSet& roots, int digits, ZeroStretches& stretches) {
  constexpr int most_steps = 60;
  const Mag radius = piece.radius();
  FormulaTerrain terrain(problem);
  for (std::vector<const RootFacts*> known = roots.near(piece);;) {
    Search search(terrain, digits, known);
    std::optional<Root> root = search.within(piece.midpoint(), radius.log2() + 0.5, most_steps);
    for (const Failure& end : search.failures()) stretches.add(end, region);
    // A cluster can lead the search beyond the roots that it was told of.
    if (!root ||
        !((root->discs().centre - piece.midpoint()).upper() < radius.times_power_of_two(2)))
      return std::nullopt;
    const std::vector<const RootFacts*> swallowed = roots.overlapping(root->discs());
    if (swallowed.empty()) return root;
    // A cluster's disc can be far wider than the piece. With these known, it is narrowed.
    known.insert(known.end(), swallowed.begin(), swallowed.end());
  }
}

void add_root(std::optional<Root> root, const Ball& piece, RootSet& roots,
              const ListRequest& request) {
  if (!root || !roots.overlapping(root->discs()).empty()) return;
  if (roots.size() >= request.max_roots) throw BudgetSpent{Status::iteration_limit};
  roots.add(std::move(*root), piece.radius());
}

/// Screens the next pieces on all threads, and searches the smooth ones that stay in doubt.
void work_ahead(Problem& problem, Cover& cover, RootSet& roots, const ListRequest& request,
                ZeroStretches& stretches) {
  const Loop loop = loop_within(problem.deadline(), request.threads, 2);
  const std::size_t count = std::min(wave_size, cover.open().size());
  cover.screen_ahead(count, *request.problems, loop);
  std::vector<std::optional<Root>> found(count);
  std::vector<double> spans(count);
  std::vector<ZeroStretches> met(count);
  loop(count, [&](std::size_t k) {
    const Cover::Piece& piece = cover.open()[k];
    if (!piece.screening || piece.screening->doubtful.empty() || !piece.screening->is_smooth ||
        !is_due_for_search(piece.depth))
      return;
    request.problems->lend([&](Problem& own) {
      const Problem::WiderSpan same(own, problem.span());
      found[k] = look_for_root(own, piece.box, cover.bounds(), roots, request.digits, met[k]);
      spans[k] = own.span();
    });
  });
  problem.widen_span(std::ranges::max(spans));
  for (const ZeroStretches& one : met) stretches.add(one);
  for (std::size_t k = 0; k < count; ++k)
    add_root(std::move(found[k]), cover.open()[k].box, roots, request);
}

/// Gives up the first piece if f is lost in rounding on it, and returns whether it did. Where only
/// some factors are, a deep look may yet prove the zero of another.
bool give_up_if_lost_in_rounding(Problem& problem, Cover& cover, RootSet& roots,
                                 const ListRequest& request, bool is_smooth) {
  // A few samples say little of a wide piece on which f may have kinks.
  constexpr int least_singular_depth = 5;
  const Cover::Piece& piece = cover.open().front();
  if (!is_smooth && piece.depth < least_singular_depth) return false;
  const Lost lost = factors_lost_in_rounding(problem, cover);
  if (lost == Lost::all) cover.give_up();
  if (lost == Lost::some && piece.depth % 4 == 0 && piece.depth < eager_depth) {
    problem.evaluate(problem.whole(), piece.box.midpoint(), 1, {bits_for(piece.box)});
    const double span = span_at(problem, problem.whole(), piece.box.midpoint());
    if (!can_look_through(problem, span)) return false;
    const Problem::WiderSpan wider(problem, span);
    ZeroStretches again;
    add_root(look_for_root(problem, piece.box, cover.bounds(), roots, request.digits, again),
             piece.box, roots, request);
  }
  return lost == Lost::all;
}

/// Tells which share of the region is cleared.
class AreaMeter {
 public:
  explicit AreaMeter(const Progress& progress) : progress_(progress) {}

  void add(int depth) {
    constexpr std::size_t total = 1000;
    share_ += std::exp2(-depth);
    if (progress_) progress_(std::min(static_cast<std::size_t>(share_ * total), total - 1), total);
  }

 private:
  const Progress& progress_;
  double share_ = 0;
};

}  // namespace

void subdivide(Problem& problem, Cover& cover, RootSet& roots, const ListRequest& request,
               ZeroStretches& stretches) {
  std::size_t singular_pieces = 0;
  std::size_t seen = 0;
  std::size_t uncleared = 0;
  double log_finest = request.log_finest - problem.span();
  AreaMeter meter(request.progress);
  bool is_second_look = false;
  const bool takes_waves = request.problems != nullptr && !request.is_enough;
  for (int depth = 0; !cover.open().empty();) {
    if (request.is_enough && request.is_enough(cover)) return;
    if (takes_waves && !cover.open().front().screening && !std::exchange(is_second_look, false) &&
        cover.open().size() >= least_wave_size)
      work_ahead(problem, cover, roots, request, stretches);
    const Cover::Piece piece = cover.open().front();
    if (std::exchange(depth, piece.depth) != piece.depth) singular_pieces = 0;
    const Cover::Outcome outcome = cover.try_to_clear();
    if (roots.size() > request.max_roots) throw BudgetSpent{Status::iteration_limit};
    if (outcome == Cover::Outcome::cleared) {
      meter.add(depth);
      continue;
    }
    const std::size_t known = roots.size();
    const bool smooth = outcome == Cover::Outcome::smooth;
    if (++uncleared % wave_size == 0 && !stretches.has_met_any &&
        cover.bounds().place_of(piece.box) == Place::inside)
      stretches.has_met_any = is_nearly_zero_stretch(problem, piece.box.midpoint());
    if (stretches.has_met_any &&
        give_up_if_lost_in_rounding(problem, cover, roots, request, smooth))
      continue;
    if (is_due_for_search(depth) && !(smooth && piece.screening))
      add_root(look_for_root(problem, piece.box, cover.bounds(), roots, request.digits, stretches),
               piece.box, roots, request);

    // A root that is very near the origin must be parted from it.
    for (; seen < roots.size(); ++seen)
      log_finest = std::min(log_finest, log_scale_of(roots[seen]));
    const double log_size = std::max(piece.box.log2(), log_finest);
    if (piece.box.radius().log2() < log_size - resolution(problem, request.digits, smooth) ||
        (!smooth && depth > crowded_depth && ++singular_pieces > most_singular_pieces)) {
      // A root that was found since it was screened may account for the piece.
      is_second_look = roots.size() != known || piece.screening.has_value();
      if (!is_second_look) cover.give_up();
    } else {
      cover.halve();
    }
    if (cover.open().size() > most_open_pieces) throw BudgetSpent{Status::iteration_limit};
  }
}

}  // namespace multizero::detail
