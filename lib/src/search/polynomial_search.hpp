#pragma once

#include "proof/inclusion.hpp"

namespace multizero::detail {

/// Brings the nodes of one part to its roots. Each has a precision of its own.
class PolynomialSearch {
 public:
  /// `bits` is how far roots must agree to pass for one, if the part is not exact.
  PolynomialSearch(Nodes& nodes, double bits, Loop loop);

  /// One round of evaluations and of Aberth's iteration. It returns how many nodes were not yet
  /// alone beside a root, or settled in a cluster.
  std::size_t separate();

  /// Once all are: until the node is within about 2^log_error of its root. Threads may do this for
  /// different nodes at once. False if it does not get there.
  bool polish(std::size_t index, double log_error);

  /// A point near a polished node's root, and Newton's step for the part there.
  struct Iterate {
    Ball x{};
    Ball w{};
  };
  [[nodiscard]] Iterate iterate_near(std::size_t index) const;

 private:
  struct State {
    Nodes::View view{};
    /// Weierstrass's correction
    Ball weight{};
    double bits = 128;
    bool is_alone = false;
    bool is_settled = false;
    std::optional<Iterate> first_step{};
  };

  void evaluate(std::size_t index, double log_error, double relative_bits);
  void weigh(std::size_t index);
  void move_group(std::span<const std::size_t> members, const Ball& centre);
  void move_band(std::span<const std::size_t> members, const Ball& centre, double log_size);
  bool zoom(std::span<const std::size_t> members);

  Nodes& nodes_;
  double cluster_bits_;
  Loop loop_;
  std::vector<State> states_;
};

}  // namespace multizero::detail
