#include "proof/cover.hpp"

#include <algorithm>

#include "proof/examiner.hpp"

namespace multizero::detail {

Cover::Cover(Problem& problem, RootSet& roots, Bounds bounds, const std::vector<NodeId>& numerators,
             int digits, Order order)
    : problem_(problem),
      roots_(roots),
      bounds_(std::move(bounds)),
      digits_(digits),
      order_(order),
      open_{{bounds_.enclosure(problem.zero_test_bits())}} {
  for (const Factor& factor : problem.factors())
    numerators_.push_back(problem.function(numerators[factor.node]));
}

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

bool Cover::ball_excludes_zero(const Function& g, const Ball& piece) {
  problem_.evaluate(g, piece, 1, {bits_for(piece)});
  return problem_.coefficient(g, 0).excludes_zero();
}

/// Near a multiplied-out multiple root only a Taylor form succeeds.
bool Cover::series_excludes_zero(const Function& g, const Ball& piece) {
  const Discs discs{piece.midpoint(), piece.radius(), piece.radius()};
  const CountRequest request{.terms = roots_.highest_order() + 3,
                             .bits = static_cast<double>(bits_for(piece)),
                             .expected = 0,
                             .part = &piece};
  return count_zeros(problem_, g, discs, request).zeros.has_value();
}

/// The cheapest tests come first. Beside a pole, the numerator is still smooth.
bool Cover::has_no_new_zero(std::size_t factor, const Ball& piece) {
  const Function& g = problem_.factors()[factor];
  const Function& numerator = numerators_[factor];
  const auto is_smooth = [&](const Function& h) {
    return problem_.values().defect(h.node) == Defect::none;
  };
  if (roots_.accounts_for(factor, piece) || ball_excludes_zero(g, piece)) return true;
  const bool smooth = is_smooth(g);
  bool has_smooth_numerator = false;
  if (numerator.node != g.node) {
    if (ball_excludes_zero(numerator, piece)) return true;
    has_smooth_numerator = is_smooth(numerator);
  }
  if (smooth && series_excludes_zero(g, piece)) return true;
  if (has_smooth_numerator && series_excludes_zero(numerator, piece)) return true;
  if (problem_.is_complex()) return false;
  const Image image = image_of(problem_, g, piece, bits_for(piece));
  return image.domain == Domain::none || image.values.excludes_zero();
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
             (numerators_[k].node != problem_.factors()[k].node && test(numerators_[k]));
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

Cover::Outcome Cover::try_to_clear() {
  const Ball& piece = open_.front().box;
  const std::vector<Factor>& factors = problem_.factors();
  problem_.evaluate(problem_.whole(), piece, 1, {bits_for(piece)});
  const Defect defect = problem_.values().defect(problem_.whole().node);
  // Where f has a value, it vanishes only with a factor whose exponent is positive.
  std::vector<std::size_t> doubtful;
  if (defect != Defect::undefined && bounds_.place_of(piece) != Place::outside) {
    for (std::size_t k = 0; k < factors.size(); ++k) {
      const Node& node = problem_.tape()[factors[k].node];
      const bool never_zero =
          (node.is_function() && node.p == 0 && descriptor_of(node).is_never_zero) ||
          problem_.coefficient(factors[k], 0).excludes_zero();
      if (factors[k].exponent > 0 && !never_zero) doubtful.push_back(k);
    }
  }
  const auto is_settled = [&](std::size_t k) { return has_no_new_zero(k, piece); };
  if (defect == Defect::none) {
    if (!std::ranges::all_of(doubtful, is_settled)) return Outcome::smooth;
  } else {
    std::erase_if(doubtful, is_settled);
    if (!doubtful.empty() && !is_clear_around_singular_point(piece, doubtful))
      return Outcome::singular;
  }
  open_.pop_front();
  return Outcome::cleared;
}

}  // namespace multizero::detail
