#pragma once

#include <array>
#include <optional>

#include "roots/survey.hpp"

namespace multizero::detail {

/// Cuts the interval of a survey, which may be infinite, into adjoining finite ones that grow
/// outwards from a point. An infinite side ends once the rest of it is proved to hold no root.
class Windows {
 public:
  /// The first reaches 2^log_reach to each side of `origin`, which lies in the interval.
  Windows(Survey& survey, const Ball& origin, double log_reach);

  /// Empty when the interval is used up, or what is left is too far out to search.
  std::optional<Ends> next();

  /// Whether the windows so far hold every root of the interval.
  [[nodiscard]] bool is_exhausted() const { return sides_[0].is_done && sides_[1].is_done; }
  /// The hull of the windows so far.
  [[nodiscard]] Ends reached() const { return {sides_[0].edge, sides_[1].edge}; }

 private:
  struct Side {
    double direction = 0;
    Ball end{};
    Ball edge{};
    double log_reach = 0;
    bool is_done = false;
    std::size_t roots_before = 0;  ///< The survey's, when its last window began.
  };

  void extend(Side& side);

  Survey& survey_;
  Ball origin_;
  std::array<Side, 2> sides_;
  bool has_begun_ = false;
};

}  // namespace multizero::detail
