#pragma once

#include <optional>
#include <variant>

#include "proof/root.hpp"
#include "proof/vicinity.hpp"

namespace multizero::detail {

/// A place that looked like a root and is none, and what it is instead.
struct Miss {
  Status status = Status::no_real_root;
  /// Whether f tends to 0 at a point where it has no value.
  bool is_hole = false;
  /// Whether a root may yet lie beside the singular point.
  bool is_tentative = false;
};

/// Nothing, if neither could be shown.
using Finding = std::variant<std::monostate, Root, Miss>;

/// Decides on a place where f may not be analytic.
class Examiner {
 public:
  Examiner(Problem& problem, int digits) : problem_(problem), digits_(digits) {}

  /// A root in or beside a small ball at which f is not analytic, or the reason why the ball holds
  /// no root at all.
  Finding examine(const Ball& ball);

  /// The root at an anchor where f is exactly 0.
  std::optional<Root> at_anchor(Anchor anchor);

 private:
  std::optional<double> derived_multiplicity(const Anchor& anchor, ExactValues& exact);
  bool is_isolated(const Anchor& anchor, ExactValues& exact, const Mag& reach);
  bool jumps_at(const Anchor& anchor, ExactValues& exact);
  std::optional<Miss> miss_around(const Anchor& anchor, ExactValues& exact, const Ball& ball);
  std::optional<Root> at_sign_change(const Ball& ball, long bits);

  Problem& problem_;
  int digits_;
};

/// The miss, if the range of a real f on the interval leaves out 0.
std::optional<Miss> miss_by_range(Problem& problem, const Ball& interval);

}  // namespace multizero::detail
