#include "roots/undefined_points.hpp"

#include <algorithm>

#include "proof/vicinity.hpp"

namespace multizero::detail {
namespace {

/// Finds an example of each kind of point. It is evidence for a message, and no proof rests on it.
class UndefinedPoints {
 public:
  UndefinedPoints(Problem& problem, const Bounds& bounds) : problem_(problem), bounds_(bounds) {}

  /// Halves the pieces down to their singular points. Returns whether it has seen them all.
  bool search(std::vector<Ball> pieces) {
    constexpr int most_pieces = 2000;
    // A piece that is this many bits smaller than its place seldom holds two singular points.
    constexpr double resolution = 12;
    double log_scale = 0;
    for (const Ball& piece : pieces) log_scale = std::min(log_scale, piece.radius().log2());
    std::ranges::reverse(pieces);
    for (int count = 0; count < most_pieces && !pieces.empty(); ++count) {
      const Ball piece = std::move(pieces.back());
      pieces.pop_back();
      if (bounds_.place_of(piece) == Place::outside) continue;
      const Defect defect = defect_on(piece);
      if (defect == Defect::none) continue;
      look_at_middle(piece.midpoint());
      if (defect == Defect::undefined && bounds_.place_of(piece) == Place::inside) continue;
      if (piece.radius().log2() < std::max(piece.log2(), log_scale) - resolution) {
        for (Anchor& anchor : singular_points(problem_, piece)) look_at(anchor);
      } else {
        auto [first, second] = piece.halves();
        pieces.push_back(std::move(second));
        pieces.push_back(std::move(first));
      }
    }
    return pieces.empty();
  }

  [[nodiscard]] std::string remarks(bool has_seen_all) const {
    std::string text;
    if (hole_) {
      text += " f seems to tend to 0 at x = " + hole_->to_string() +
              ", but has no value there, so that point is no root.";
    }
    if (without_power_) {
      text +=
          " By convention a power has no value at 0^0, or for a negative base unless its "
          "exponent is a whole constant, so points such as x = " +
          without_power_->to_string() + " are no roots.";
    } else if (without_value_) {
      text += " Points at which f has no real value, such as x = " + without_value_->to_string() +
              ", are no roots.";
    }
    if (!has_seen_all && !hole_)
      text += " A point at which f has no value is no root, whatever its limit.";
    return text;
  }

 private:
  Defect defect_on(const Ball& ball) {
    problem_.evaluate(problem_.whole(), ball, 1, {bits_for(ball)});
    return problem_.values().defect(problem_.whole().node);
  }

  /// Whether, in the last evaluation, a power whose base is not positive had no value.
  [[nodiscard]] bool lacks_power() const {
    const BallEvaluator& values = problem_.values();
    return std::ranges::any_of(problem_.whole().plan, [&](NodeId id) {
      const Node& node = problem_.tape()[id];
      if (node.op != Op::power || problem_.is_complex()) return false;
      const Ball& base = values.coefficient(node.a, 0);
      return base.is_negative() ? values.defect(id) == Defect::undefined
                                : base.is_zero() && values.coefficient(node.b, 0).is_zero();
    });
  }

  void look_at_middle(const Ball& x) {
    if (without_power_ || problem_.is_complex() || bounds_.place_of(x) != Place::inside ||
        defect_on(x) != Defect::undefined)
      return;
    if (lacks_power()) without_power_ = x;
    // A pole is undefined too, but no small interval around it is.
    const Mag near = Mag::from_log2(std::max(x.log2(), -1000.0) - 40);
    if (!without_value_ && defect_on(x.widened(near, false)) == Defect::undefined)
      without_value_ = x;
  }

  void look_at(Anchor& anchor) {
    if (bounds_.place_of(anchor.where) == Place::outside ||
        evaluate_exactly(problem_, anchor)[problem_.whole().node].exists())
      return;
    defect_on(anchor.where);
    if (!without_power_ && lacks_power()) without_power_ = anchor.where;
    if (!hole_ && (tends_to_zero(anchor, 1) || tends_to_zero(anchor, -1))) hole_ = anchor.where;
  }

  /// The leading term decides, where it is known.
  bool tends_to_zero(Anchor& anchor, int direction) {
    if (!problem_.is_complex()) {
      ExactValues exact = evaluate_exactly(problem_, anchor);
      const Side side = Vicinity(problem_, anchor, exact, Mag::from_log2(log_asymptotic_reach))
                            .side(problem_.whole(), direction);
      if (side.domain == Domain::none || side.stays_away_from_zero()) return false;
      if (side.term.scale.decay() > 0 && side.term.coefficient.is_bounded()) return true;
    }
    return falls_towards(anchor, direction);
  }

  /// Whether |f| falls clearly whenever the distance from the point is raised to the power 4.
  bool falls_towards(Anchor& anchor, double direction) {
    constexpr double least_fall_in_bits = 0.25;
    double log_last = infinity;
    for (const double depth : {16, 64, 256}) {
      const double bits = (4 * depth) + 64;
      if (!locate(problem_, anchor, bits)) return false;
      const Ball& centre = anchor.where;
      const double log_size = centre.is_zero() ? 0 : std::min(centre.log2(), 0.0);
      const Ball x =
          moved(centre.midpoint(), Ball(direction).times_power_of_two(log_size - depth), 32);
      problem_.evaluate(problem_.whole(), x, 1, {whole_bits(bits) + bits_for(x)});
      const Mag size = problem_.coefficient(problem_.whole(), 0).upper();
      if (!size.is_finite() ||
          (log_last < size.log2() + least_fall_in_bits && !problem_.values().left_range()))
        return false;
      log_last = size.log2();
    }
    return true;
  }

  Problem& problem_;
  const Bounds& bounds_;
  std::optional<Ball> hole_;
  std::optional<Ball> without_power_;
  std::optional<Ball> without_value_;
};

}  // namespace

std::string remarks_on_undefined_points(Problem& problem, std::vector<Ball> pieces,
                                        const Bounds& bounds) {
  UndefinedPoints points(problem, bounds);
  try {
    const bool has_seen_all = points.search(std::move(pieces));
    return points.remarks(has_seen_all);
  } catch (const BudgetSpent&) {
    return points.remarks(false);
  }
}

}  // namespace multizero::detail
