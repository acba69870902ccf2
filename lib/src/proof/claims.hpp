#pragma once

#include <span>

#include "proof/anchor.hpp"
#include "proof/pellet.hpp"

// What is proved of the zeros in a disc beyond their number. docs/guarantees.md has the arguments.
namespace multizero::detail {

/// Each is as in the public `Claim`. One that is not set may still be true.
struct Claims {
  bool one_root = false;
  bool real = false;
  bool zero = false;
};

/// A node that is analytic on the outer disc, and has `count` zeros there, all in the inner one.
struct CountedZeros {
  NodeId node = 0;
  std::size_t count = 0;
};

/// The zeros of f in the discs must be those of the `factors`. It adds to what is `known`, and
/// returns what it has if time runs out.
Claims prove_claims(Problem& problem, const Discs& discs, std::span<const CountedZeros> factors,
                    Claims known = {});

/// Whether the outer disc holds the mirror image of the inner one in the real axis. The zeros of a
/// real function in them then come in conjugate pairs, or are real.
bool holds_mirror_image(const Discs& discs);

/// How many of the first `most` Taylor coefficients of a node are proved to be exactly 0, one after
/// the other. The node must be analytic at the point.
std::size_t exact_order(Problem& problem, NodeId node, const Anchor& point, std::size_t most);

}  // namespace multizero::detail
