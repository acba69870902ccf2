#pragma once

#include "multizero/systems.hpp"
#include "support/support.hpp"

namespace multizero::test {

template <RealScalar T>
void check_system_on(int digits) {
  using std::sqrt;
  const auto f = []<class U>(const Vector<U>& x) {
    return Vector<U>{{U(x[0] * x[0] + x[1] * x[1] - 4), U(x[0] - x[1])}};
  };
  const SystemRun<T> run =
      newton_anderson_system(f, Vector<T>{{T(1), T(2)}}, {.anderson = {.depth = 2}});
  BOOST_TEST(run.converged());
  BOOST_TEST(agree(run.x[1], T(sqrt(T(2))), digits));
}

}  // namespace multizero::test
