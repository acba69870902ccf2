#include <boost/multiprecision/cpp_bin_float.hpp>

#include "multizero/systems.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(systems_suite)

namespace {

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

}  // namespace

BOOST_AUTO_TEST_CASE(other_real_types) {
  check_system_on<float>(6);
  check_system_on<long double>(17);
  check_system_on<mp::cpp_bin_float_50>(46);
  const Digits digits(80);
  check_system_on<mp::mpfr_float>(76);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
