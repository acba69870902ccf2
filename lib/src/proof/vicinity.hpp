#pragma once

#include <map>
#include <optional>

#include "proof/exact_values.hpp"
#include "proof/germ_functions.hpp"

namespace multizero::detail {

/// The values of a real function on an interval, where it may be singular.
Image image_of(Problem& problem, const Function& g, const Ball& interval, long bits);

/// How a real function behaves on one side of an anchor: it is `coefficient` times t^power L^logs,
/// with t a multiple of the distance from the anchor.
struct Side {
  Term term{};
  Domain domain = Domain::some;

  [[nodiscard]] bool has_no_zero() const {
    return domain == Domain::none || term.coefficient.excludes_zero();
  }
  [[nodiscard]] bool stays_away_from_zero() const {
    return domain != Domain::none && term.scale.decay() <= 0 && term.coefficient.is_clear_of_zero();
  }
};

/// Leading terms are taken this many bits from a point. It costs nothing, and is past any constant.
inline constexpr double log_asymptotic_reach = -1e9;

/// The points within some reach of an anchor, without the anchor itself.
class Vicinity {
 public:
  /// All but the reach must outlive it.
  Vicinity(Problem& problem, const Anchor& anchor, ExactValues& exact, Mag reach);

  /// For a real problem; the direction is 1 or -1.
  Side side(const Function& g, int direction);

  /// For a complex one: whether it is proved that g has no zero here.
  bool has_no_complex_zero(const Function& g);

 private:
  /// The Taylor coefficients at the anchor of each node that is analytic on the whole vicinity.
  /// Each comes with a bound for all the points between, with which the series may end there.
  struct Expansion {
    std::vector<Ball> at_anchor{};
    std::vector<Ball> between{};
  };

  /// A node on one side.
  struct Approach {
    Germ germ{};
    /// If the germ is anchored: its constant term, where that is known exactly.
    ExactValue limit{};
  };

  void expand(const Function& g);
  std::optional<std::size_t> order_of(NodeId node);
  bool derivative_vanishes(NodeId node, std::size_t order);
  [[nodiscard]] Germ series_germ(NodeId node, int direction, const GermFunctions& functions) const;
  using Approaches = PerOperand<const Approach*>;
  Germ operation_germ(const Node& node, const Approaches& operands, const GermFunctions& functions);
  Approach approach(NodeId id, const Approaches& operands, const GermFunctions& functions);
  static Approach selected(const Node& node, const Approaches& operands,
                           const GermFunctions& functions);
  ExactValue limit_of(const Node& node, const Approaches& operands);

  Problem& problem_;
  const Anchor& anchor_;
  ExactValues& exact_;
  Mag reach_;
  /// The distance from the anchor is t times 2^log_unit_, so that t stays below 1/4.
  long log_unit_;
  long bits_;
  std::map<NodeId, Expansion> expansions_;
  std::optional<NodeId> expanded_;
};

}  // namespace multizero::detail
