#pragma once

#include <algorithm>
#include <cmath>
#include <deque>
#include <vector>

#include "proof/root.hpp"

namespace multizero::detail {

/// A disc in doubles, to pass quickly over distant ones.
struct RoughDisc {
  RoughDisc(const Ball& centre, const Mag& radius)
      : real(centre.to_double()),
        imag(centre.imag_to_double()),
        reach((2 * radius.to_double()) + (1e-14 * (std::abs(real) + std::abs(imag))) + 1e-300) {}

  [[nodiscard]] bool may_meet(const RoughDisc& other) const {
    return !(std::max(std::abs(real - other.real), std::abs(imag - other.imag)) >
             reach + other.reach);
  }

  double real;
  double imag;
  double reach;
};

/// Roots in disjoint discs, so that no zero is counted twice. Around each it keeps wide discs in
/// which a factor has no zeros but those of listed roots.
class RootSet {
 public:
  explicit RootSet(Problem& problem) : problem_(problem) {}

  /// False, and no change, if its disc meets that of a listed root. Wide discs start from `widest`.
  bool add(Root root, const Mag& widest);

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] const Root& operator[](std::size_t index) const { return entries_[index].root; }

  /// At least those within a few radii of the ball.
  [[nodiscard]] std::vector<const RootFacts*> near(const Ball& ball) const;
  [[nodiscard]] std::vector<const RootFacts*> overlapping(const Discs& discs) const;

  /// Finds the wide discs of the roots that have none yet.
  void stake_claims();
  /// Whether those show that every zero of a factor in the piece belongs to a listed root.
  [[nodiscard]] bool accounts_for(std::size_t factor, const Ball& piece) const;
  /// The most zeros in any wide disc.
  [[nodiscard]] std::size_t highest_order() const { return highest_order_; }

 private:
  struct Territory {
    std::size_t factor = 0;
    Mag radius;
  };

  struct Entry {
    Root root;
    Mag widest;
    std::vector<Territory> territories{};
  };

  [[nodiscard]] std::vector<const Entry*> entries_near(const Ball& ball) const;
  void stake_claim(std::size_t index);

  Problem& problem_;
  std::deque<Entry> entries_;
  /// Around each root and its territories
  std::vector<RoughDisc> reaches_;
  std::size_t staked_ = 0;
  std::size_t highest_order_ = 1;
};

}  // namespace multizero::detail
