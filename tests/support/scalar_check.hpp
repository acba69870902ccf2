#pragma once

#include "multizero/formula/formula.hpp"
#include "multizero/iterate.hpp"
#include "support/support.hpp"

namespace multizero::test {

/// Every stepper on T, and Newton-Anderson from a lambda, a formula and hand-written derivatives.
template <Scalar T>
void check_scalar(const T& x0, int digits) {
  using std::sqrt;
  const auto scope = PrecisionScope<T>::of(x0);
  const T root = sqrt(scalar_cast<T>(2));
  const auto simple = [](auto x) { return x * x - 2; };
  const auto check = [&](auto method, auto f) {
    const Run<T> run = iterate(method, f, x0);
    BOOST_TEST(run.converged(), method.info().name << " ended with " << run.status);
    BOOST_TEST(agree(run.x, root, digits));
  };
  const auto triple = [](auto x) { return pow(x * x - 2, 3) * exp(x); };
  check(newton_anderson{}, triple);
  check(modified_newton{3}, triple);
  check(schroder{}, triple);
  check(newton{}, simple);
  check(adaptive_newton{}, simple);
  check(pc_newton{}, simple);
  check(secant{}, simple);
  check(halley{}, simple);
  check(newton_anderson{},
        [](const T& x) { return std::pair<T, T>{x * x - scalar_cast<T>(2), x + x}; });
  check(newton_anderson{}, Formula("(0.1*x^2-0.2)^3*log(x+pi)"));
}

}  // namespace multizero::test
