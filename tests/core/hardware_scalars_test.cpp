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

BOOST_AUTO_TEST_CASE(decimals_are_read_without_from_chars_too) {
  using detail::read_through_stream;
  BOOST_TEST(read_through_stream<double>("-1.5E+3") == -1500.0);
  BOOST_TEST(read_through_stream<float>(".1") == 0.1F);
  BOOST_TEST(read_through_stream<long double>("0.1") == 0.1L);
  BOOST_TEST(read_through_stream<double>("5e-324") == std::numeric_limits<double>::denorm_min());
  BOOST_TEST(read_through_stream<double>("0.e999") == 0.0);
  for (const char* text : {"1e-400", "-1e400"}) {
    BOOST_TEST(refuses([&] { read_through_stream<double>(text); }, "out of range"));
  }
  for (const char* text : {"", "-", ".", "+1", " 1", "1e", "1,5", "1.2.3", "0x10"}) {
    BOOST_TEST(refuses([&] { read_through_stream<double>(text); }, "not a decimal"));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
