#include "proof/cover.hpp"

#include <algorithm>

#include "proof/derivative_holes.hpp"
#include "proof/examiner.hpp"

namespace multizero::detail {

Cover::Cover(Problem& problem, RootSet& roots, Bounds bounds, const std::vector<NodeId>& numerators,
             int digits, Order order)
    : problem_(problem),
      roots_(roots),
      bounds_(std::move(bounds)),
      digits_(digits),
      order_(order),
      exclusion_(problem, roots, numerators),
      open_{{bounds_.enclosure(problem.zero_test_bits())}} {}

void Cover::halve() {
  auto [first, second] = open_.front().box.halves();
  const int depth = open_.front().depth + 1;
  if (order_ == Order::highest) std::swap(first, second);
  open_.pop_front();
  open_.insert(order_ == Order::widest ? open_.end() : open_.begin(),
               {{std::move(first), depth}, {std::move(second), depth}});
}

void Cover::give_up() {
  undecided_.push_back(std::move(open_.front().box));
  open_.pop_front();
}

std::vector<Ball> Cover::remaining() const {
  std::vector<Ball> pieces = undecided_;
  for (const Piece& piece : open_) pieces.push_back(piece.box);
  std::erase_if(pieces,
                [&](const Ball& piece) { return bounds_.place_of(piece) == Place::outside; });
  return pieces;
}

/// The anchor itself must be no root, or a listed one. One at which f is singular is listed here.
bool Cover::is_accounted_for(const Anchor& anchor, const ExactValue& value) {
  if (value.is_not_zero() || bounds_.place_of(anchor.where) == Place::outside) return true;
  if (!value.is_zero() || value.standing != Standing::singular) return false;
  std::optional<Root> root = Examiner(problem_, digits_).at_anchor(anchor);
  if (!root) return false;
  const std::vector<const RootFacts*> listed = roots_.overlapping(root->discs());
  // Both discs are within a unit of the last digit, so another singular root that meets it stands
  // for it. A certified one cannot, and the origin's disc is a point that meets only itself.
  const auto is_singular = [](const RootFacts* other) { return !other->is_counted; };
  return listed.empty() ? roots_.add(std::move(*root), Mag())
                        : std::ranges::all_of(listed, is_singular);
}

bool Cover::is_clear_around(Anchor& anchor, const Ball& piece,
                            const std::vector<std::size_t>& doubtful) {
  ExactValues exact = evaluate_exactly(problem_, anchor);
  const ExactValue& value = exact[problem_.whole().node];
  if (!value.is_zero() && !value.is_not_zero()) return false;
  Vicinity vicinity(problem_, anchor, exact, (piece - anchor.where).upper());
  const auto holds_for_all = [&](const auto& test) {
    return std::ranges::all_of(doubtful, [&](std::size_t k) {
      return test(problem_.factors()[k]) ||
             (exclusion_.numerator(k).node != problem_.factors()[k].node &&
              test(exclusion_.numerator(k)));
    });
  };
  const auto is_clear_towards = [&](int direction) {
    const bool is_past_end = direction < 0 ? anchor.where.is_at_most(bounds_.real.low)
                                           : bounds_.real.high.is_at_most(anchor.where);
    const auto test = [&](const Function& g) { return vicinity.side(g, direction).has_no_zero(); };
    return is_past_end || test(problem_.whole()) || holds_for_all(test);
  };
  const bool clear =
      problem_.is_complex()
          ? holds_for_all([&](const Function& g) { return vicinity.has_no_complex_zero(g); })
          : is_clear_towards(1) && is_clear_towards(-1);
  return clear && is_accounted_for(anchor, value);
}

bool Cover::is_clear_around_singular_point(const Ball& piece,
                                           const std::vector<std::size_t>& doubtful) {
  // No expansion leaves out a zero that is there; halving will part it from the singular point.
  const auto is_in_the_way = [&](const RootFacts* root) {
    return !root->factor_zeros.empty() && root->factor_zeros[doubtful.front()] > 0 &&
           piece.contains(root->discs.centre) &&
           is_analytic_on(problem_, problem_.whole(),
                          root->discs.centre.widened(root->discs.outer));
  };
  if (std::ranges::any_of(roots_.near(piece), is_in_the_way)) return false;
  std::vector<Anchor> anchors = singular_points(problem_, piece);
  std::erase_if(anchors, [&](const Anchor& anchor) { return !anchor.where.overlaps(piece); });
  // Points that a few more halvings will part are taken one at a time.
  const auto is_apart = [&](const Anchor& anchor) {
    return piece.radius().times_power_of_two(-10) < (anchor.where - anchors.front().where).lower();
  };
  if (std::ranges::any_of(anchors, is_apart)) return false;
  return std::ranges::any_of(
      anchors, [&](Anchor& anchor) { return is_clear_around(anchor, piece, doubtful); });
}

Screening Cover::screen(Problem& problem, const Ball& piece) const {
  return bounds_.place_of(piece) == Place::outside ? Screening{}
                                                   : exclusion_.screen(problem, piece);
}

void Cover::screen_ahead(std::size_t count, Pool<Problem>& problems, const Loop& loop) {
  roots_.stake_claims();
  loop(std::min(count, open_.size()), [&](std::size_t k) {
    problems.lend([&](Problem& problem) { open_[k].screening = screen(problem, open_[k].box); });
  });
}

std::vector<std::size_t> Cover::doubtful_factors() const {
  return exclusion_.doubtful_factors(problem_, open_.front().box);
}

Cover::Outcome Cover::try_to_clear() {
  Piece& piece = open_.front();
  const std::optional<Screening> ahead = std::exchange(piece.screening, std::nullopt);
  if (!ahead) roots_.stake_claims();
  const Screening found = ahead ? *ahead : screen(problem_, piece.box);
  if (!found.doubtful.empty()) {
    if (found.is_smooth) return Outcome::smooth;
    if (!is_clear_around_singular_point(piece.box, found.doubtful)) return Outcome::singular;
  }
  if (!found.is_smooth) {
    if (!has_no_root_in_derivative_holes(problem_, piece.box)) return Outcome::singular;
    cleared_singular_.push_back(std::move(piece.box));
  }
  open_.pop_front();
  return Outcome::cleared;
}

}  // namespace multizero::detail
