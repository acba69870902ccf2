#include "support/system_check.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(systems_suite)

BOOST_AUTO_TEST_CASE(hardware_real_types) {
  check_system_on<float>(6);
  check_system_on<long double>(17);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
