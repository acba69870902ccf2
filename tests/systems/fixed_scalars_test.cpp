#include <boost/multiprecision/cpp_bin_float.hpp>

#include "support/system_check.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(systems_suite)

BOOST_AUTO_TEST_CASE(fixed_real_types) { check_system_on<mp::cpp_bin_float_50>(46); }

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
