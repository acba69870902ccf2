#pragma once

#include <vector>

#include "ball/ball.hpp"
#include "multizero/formula/machine.hpp"

// Whether a root such as (f(y)/f(x))^(1/m) was taken on the branch that a method's order rests on.
namespace multizero::detail {

/// A derivative of f at a point, to a whole power.
template <class Point>
struct PowerOfF {
  Point point;
  std::int64_t order = 0;
  std::int64_t times = 0;
};

/// A root of a product with values of f in it.
struct RootNode {
  NodeId node = 0;
  std::vector<PowerOfF<NodeId>> factors;
};

/// None if the method has a sign or a branch, with which it may choose the branch itself.
std::vector<RootNode> roots_of_f(const Program& program);

/// What such a root was in one step.
struct RootTaken {
  Ball value;
  Ball base;
  double exponent = 0;
  std::vector<PowerOfF<Ball>> factors{};
};

/// `value_of` gives that of a node.
RootTaken root_taken(const Tape& tape, const RootNode& root,
                     const std::function<Ball(NodeId)>& value_of);

/// Whether it differs from the branch that is analytic in the errors of its points. False if there
/// is no such branch, or the points are too far from the root to tell.
bool is_wrong_branch(const RootTaken& taken, const Ball& root, double multiplicity);

}  // namespace multizero::detail
