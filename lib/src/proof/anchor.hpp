#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "ball/rational.hpp"
#include "proof/problem.hpp"

namespace multizero::detail {

/// A point that is known exactly, so that it can be asked whether f is 0 or undefined just there.
struct Anchor {
  /// real + imag * i, or pi times that.
  struct Number {
    Rational real{};
    Rational imag{};
    bool times_pi = false;
  };
  /// A point of `where`, proved to exist, at which a node has this value.
  struct Level {
    NodeId node = 0;
    long value = 0;
  };

  std::variant<Number, Level> definition;
  Ball where{};
};

/// The simplest fraction and the simplest multiple of pi in a ball, if they are short enough to be
/// no accident.
std::vector<Anchor> numbers_in(const Ball& ball, bool complex);

/// The points in or beside a ball at which f may be singular. Some may be missed.
std::vector<Anchor> singular_points(Problem& problem, const Ball& ball);

/// The simple zeros that a few of the expressions in g are proved to have in the ball. One of them
/// may be a multiple zero of g, as that of u is for 1 - cos(u).
std::vector<Anchor> simple_zeros_of_parts(Problem& problem, const Function& g, const Ball& ball);

/// Narrows `where` to `bits` significant bits. False if that fails.
bool locate(Problem& problem, Anchor& anchor, double bits);

}  // namespace multizero::detail
