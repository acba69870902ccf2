#include <boost/multiprecision/cpp_bin_float.hpp>

#include "support/scalar_check.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(core_suite)

BOOST_AUTO_TEST_CASE(fixed_precision_types) {
  check_scalar(mp::cpp_bin_float_50("1.6"), 48);
  check_scalar(mp::mpfr_float_100("1.6"), 98);
  check_scalar(mp::number<mp::mpfr_float_backend<100>, mp::et_off>("1.6"), 98);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
