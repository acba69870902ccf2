#pragma once

#include "formula/system_evaluator.hpp"

namespace multizero::detail {

struct ImplicitCurve {
  /// The variables, as series in t
  Arc path{};
  /// The equations on it. Those of the block are constant.
  Arc values{};
};

/// The curve from a point of the box on which the block's equations keep their values, while the
/// free variables move by t times those of `direction`. `slopes` is the Jacobian's elimination on
/// the box.
ImplicitCurve implicit_curve(SystemEvaluator& f, const Balls& box, const Elimination& slopes,
                             const Balls& direction, std::size_t terms, long bits);

/// The same for the one free variable of a corank of 1.
ImplicitCurve implicit_curve(SystemEvaluator& f, const Balls& box, const Elimination& slopes,
                             std::size_t terms, long bits);

/// At a corank of 1: the first power of t, from 1 on, at which the other equation
/// clearly varies along that curve. Empty if there is none up to `most`.
std::optional<std::size_t> order_along_curve(SystemEvaluator& f, const Balls& box,
                                             const Elimination& slopes, std::size_t most,
                                             long bits);

}  // namespace multizero::detail
