#pragma once

#include "ball/ball.hpp"
#include "multizero/functions/operation.hpp"

namespace multizero::detail {

/// Bounds on the absolute value of something, wherever it has a value. A power or an exponential
/// winds around 0 on a wide ball, so its own ball holds 0, while its modulus stays far from that.
struct Modulus {
  Mag least{};
  Mag most = Mag::unbounded();

  static Modulus of(const Ball& value);
  void narrow_to(const Modulus& other);
};

/// Of a sum, product, quotient or whole power; it says nothing for other operations.
Modulus modulus_of_operation(const Node& node, const Modulus& a, const Modulus& b);

/// Of an exponential, or a circular or hyperbolic sine or cosine; it says nothing for others.
Modulus modulus_of_function(Op op, const Ball& argument);

}  // namespace multizero::detail
