#include "support/system_check.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(systems_suite)

BOOST_AUTO_TEST_CASE(runtime_real_types) {
  const Digits digits(80);
  check_system_on<mp::mpfr_float>(76);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
