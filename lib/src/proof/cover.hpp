#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "ball/shared_work.hpp"
#include "proof/exclusion.hpp"
#include "proof/region.hpp"
#include "proof/vicinity.hpp"

namespace multizero::detail {

/// The account of a search for all roots. Every point of the region is in a piece that is still
/// open or undecided, or is proved to be no root but a listed one, whatever its caller does.
class Cover {
 public:
  struct Piece {
    Ball box{};
    int depth = 0;
    /// If it was screened ahead of its turn
    std::optional<Screening> screening{};
  };

  enum class Outcome : std::uint8_t { cleared, smooth, singular };

  /// Which open piece comes first. With the widest, a search has looked everywhere alike whenever
  /// it ends. The other two go along an interval from one end.
  enum class Order : std::uint8_t { widest, lowest, highest };

  /// `numerators` come from add_numerators. The roots that it adds itself get `digits` digits.
  Cover(Problem& problem, RootSet& roots, Bounds bounds, const std::vector<NodeId>& numerators,
        int digits, Order order = Order::widest);

  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  [[nodiscard]] const std::deque<Piece>& open() const { return open_; }

  /// Screens the first open pieces on several threads. The problems must be for the same program.
  void screen_ahead(std::size_t count, Pool<Problem>& problems, const Loop& loop);

  // Each of these is about the first open piece.
  Outcome try_to_clear();
  void halve();
  void give_up();
  /// The factors that may have a zero there which is not listed.
  [[nodiscard]] std::vector<std::size_t> doubtful_factors() const;

  /// Where further roots could be. The list is complete if this is empty.
  [[nodiscard]] std::vector<Ball> remaining() const;
  /// The pieces that were cleared although f may lack a value at some of their points.
  [[nodiscard]] const std::vector<Ball>& cleared_singular() const { return cleared_singular_; }

 private:
  Screening screen(Problem& problem, const Ball& piece) const;
  bool is_clear_around_singular_point(const Ball& piece, const std::vector<std::size_t>& doubtful);
  bool is_clear_around(Anchor& anchor, const Ball& piece, const std::vector<std::size_t>& doubtful);
  bool is_accounted_for(const Anchor& anchor, const ExactValue& value);

  Problem& problem_;
  RootSet& roots_;
  Bounds bounds_;
  int digits_;
  Order order_;
  Exclusion exclusion_;
  std::deque<Piece> open_;
  std::vector<Ball> undecided_;
  std::vector<Ball> cleared_singular_;
};

}  // namespace multizero::detail
