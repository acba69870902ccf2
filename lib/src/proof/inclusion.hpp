#pragma once

#include <complex>
#include <functional>
#include <span>

#include "proof/degree.hpp"
#include "proof/rounding.hpp"

// All roots of a polynomial at once, by Gershgorin's discs. docs/guarantees.md has the argument.
namespace multizero::detail {

/// As many exact points as a part has roots, and its values there. Threads may work on different
/// nodes at once, but none may move one while another asks for a `view`.
class Nodes {
 public:
  /// What the other nodes are like, from one of them.
  struct View {
    /// The leading coefficient times all the differences from them, to within 1%.
    Ball product{};
    /// About log2 of the distance to the nearest
    double log_gap = infinity;
  };

  Nodes(const PolynomialPart& part, const Balls& points);

  [[nodiscard]] const PolynomialPart& part() const { return *part_; }
  [[nodiscard]] std::size_t size() const { return points_.size(); }
  [[nodiscard]] const Ball& operator[](std::size_t index) const { return points_[index]; }
  /// Not finite until the node is evaluated.
  [[nodiscard]] const Ball& value(std::size_t index) const { return values_[index]; }
  [[nodiscard]] View view(std::size_t index) const;

  /// To the midpoint.
  void move(std::size_t index, const Ball& point);
  void evaluate(std::size_t index, long bits);

 private:
  const PolynomialPart* part_;
  Balls points_;
  Balls values_;
  /// The points over 2^scale in doubles, or NaN for one that is far from that size
  std::vector<std::complex<double>> shadows_;
  double scale_ = 0;
};

/// A disc around each node of every part. Each connected union of one part's discs holds as many of
/// its roots as it has discs.
class Inclusion {
 public:
  struct Member {
    std::size_t part = 0;
    std::size_t node = 0;
  };

  /// What became of a member.
  struct Ruling {
    std::optional<Root> root{};
    /// With a root: the members that it stands for. Without: those that must be more exact.
    std::vector<std::size_t> members{};
    /// Without a root: log2 of the radius that their discs need.
    double log_radius = 0;
  };

  /// There is a set of nodes for each of the polynomial's parts, in order.
  Inclusion(const Polynomial& polynomial, std::span<const Nodes> nodes, const Loop& loop);

  [[nodiscard]] std::size_t size() const { return discs_.size(); }
  [[nodiscard]] Member member(std::size_t index) const { return discs_[index].member; }

  /// The root at a member, with `digits` digits or as many more as set it apart.
  [[nodiscard]] Ruling rule_on(std::size_t index, int digits) const;

  /// Proves what more it can of such a root, from the polynomial as it is written.
  static void add_claims(Problem& problem, Certificate& certificate);

 private:
  struct Disc {
    Member member{};
    const PolynomialPart* part = nullptr;
    Ball centre{};
    Mag radius{};
  };

  [[nodiscard]] std::vector<std::size_t> meeting(const Ball& centre, const Mag& radius) const;
  [[nodiscard]] Ruling rule_on(std::size_t index, Rounded rounded, int digits) const;

  std::vector<Disc> discs_;
  std::vector<RoughDisc> rough_;
};

}  // namespace multizero::detail
