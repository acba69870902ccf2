#include "support/scalar_check.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(core_suite)

BOOST_AUTO_TEST_CASE(hardware_types) {
  check_scalar(1.6F, 6);
  check_scalar(1.6, 15);
  check_scalar(1.6L, 18);
  check_scalar(std::complex<double>(1.6, 0.1), 15);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
