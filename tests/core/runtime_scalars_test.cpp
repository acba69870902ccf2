#include "support/scalar_check.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(core_suite)

BOOST_AUTO_TEST_CASE(runtime_precision_types) {
  check_scalar(mp::mpfr_float("1.6", 200), 198);
  check_scalar(Big("1.6", 200), 198);
  const Digits digits(120);
  check_scalar(mp::mpc_complex(mp::mpfr_float("1.6"), mp::mpfr_float("0.1")), 118);
}

BOOST_AUTO_TEST_CASE(an_infinite_complex_number_has_a_magnitude) {
  const Digits digits(30);
  BOOST_TEST(isinf(magnitude(BigComplex(std::numeric_limits<Big>::infinity(), Big(1)))));
  BOOST_TEST(magnitude(BigComplex(3, 4)) == 5);
}

BOOST_AUTO_TEST_CASE(gmp_floats_have_no_nan_but_still_get_a_status) {
  const auto f = [](auto x) { return pow(x * x - 2, 2); };
  BOOST_TEST(
      agree(iterate(newton_anderson{}, f, mp::mpf_float_50(1)).x, sqrt(mp::mpf_float_50(2)), 48));
  BOOST_TEST(iterate(newton{}, f, mp::mpf_float_50(0)).status == Status::zero_derivative);
}

BOOST_AUTO_TEST_CASE(a_lambda_a_hair_off_the_real_axis) {
  const Digits digits(50);
  const BigComplex at_one((big_pi() / 4) + tan(Big(1) / 3) + 1);
  const auto f = [&](auto x) { return atan(x) + tan(x / 3) + cbrt(x) - at_one; };
  const Run<BigComplex> run =
      iterate(newton_anderson{}, f, BigComplex(Big("1.3"), Big("1e-999999")));
  BOOST_TEST(agree(run.x, BigComplex(1), 45));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
