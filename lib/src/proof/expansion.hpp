#pragma once

#include <optional>
#include <vector>

#include "proof/pellet.hpp"

namespace multizero::detail {

/// Taylor coefficients of a function at a point. Only an evaluation can fill it, so the proof may
/// reuse the search's last one.
class Expansion {
 public:
  void evaluate(Problem& problem, const Function& g, const Ball& x, std::size_t terms,
                Precision precision);

  [[nodiscard]] const std::vector<Ball>& coefficients() const { return coefficients_; }

  /// The model of g with two terms around `centre`, valid within `radius`. `cauchy` is about that
  /// centre. Empty if this is no expansion of g with a slope.
  [[nodiscard]] std::optional<TaylorModel> recentred(const Function& g, const Ball& centre,
                                                     const Mag& radius, const CauchyBound& cauchy,
                                                     bool complex) const;

 private:
  NodeId node_ = 0;
  Ball point_;
  std::vector<Ball> coefficients_;
};

}  // namespace multizero::detail
