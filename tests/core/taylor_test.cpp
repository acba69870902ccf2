#include "multizero/iterate.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(core_suite)

BOOST_AUTO_TEST_CASE(whole_powers_are_right_at_and_below_their_zero) {
  const auto f = [](auto x) { return pow(x - 2, 6); };
  BOOST_TEST(derivatives(f, 2.0, 7) == (std::vector<double>{0, 0, 0, 0, 0, 0, 720, 0}),
             boost::test_tools::per_element());
  BOOST_TEST(derivatives(f, 1.0, 7) == (std::vector<double>{1, -6, 30, -120, 360, -720, 720, 0}),
             boost::test_tools::per_element());
  const auto written_as_real = [](auto x) { return pow(x - 2, decltype(x)(6.0)); };
  BOOST_TEST(derivatives(written_as_real, 2.0, 6)[6] == 720);
  BOOST_TEST(derivatives(written_as_real, 1.0, 1)[1] == -6);
}

BOOST_AUTO_TEST_CASE(high_derivatives_have_their_closed_forms) {
  const Digits digits(80);
  const Big x = Big(3) / 10;
  BOOST_TEST(
      agree(derivatives([](auto t) { return t * exp(t); }, x, 40)[40], (x + 40) * exp(x), 70));
  BOOST_TEST(agree(derivatives([](auto t) { return sin(2 * t); }, x, 21)[21],
                   pow(Big(2), 21) * cos(2 * x), 70));
  BOOST_TEST(agree(derivatives([](auto t) { return log(t); }, x, 6)[6], -120 / pow(x, 6), 70));
  BOOST_TEST(agree(derivatives([](auto t) { return pow(t, -2); }, x, 3)[3], -24 / pow(x, 5), 70));
}

BOOST_AUTO_TEST_CASE(every_function_agrees_with_a_difference_quotient) {
  const Digits digits(150);
  const Big x = Big(3) / 10;
  const Big h("1e-25");
  const auto check = [&](auto g) {
    const auto f = [&](auto t) { return g(t * t + t); };
    const Big third =
        (f(Big(x + 2 * h)) - 2 * f(Big(x + h)) + 2 * f(Big(x - h)) - f(Big(x - 2 * h))) /
        (2 * h * h * h);
    BOOST_TEST(agree(derivatives(f, x, 3)[3], third, 40));
  };
  check([](auto u) { return sqrt(u) + cbrt(-u) + abs(u - 1) * u; });
  check([](auto u) { return tan(u) + cos(u) * tanh(u) + sinh(u) / cosh(2 * u); });
  check([](auto u) { return asin(u) + acos(u / 2) + atan(u); });
  check([](auto u) { return asinh(u) + acosh(u + 1) + atanh(u); });
  check([](auto u) { return pow(u, u) + pow(2, u) + pow(u, 2.5); });
  check([](auto u) { return erf(u) * tgamma(u); });
}

BOOST_AUTO_TEST_CASE(a_piecewise_lambda_takes_its_branch) {
  const auto f = [](auto x) { return x < 0 ? -x * x : x * x * x; };
  BOOST_TEST(derivatives(f, -1.0, 1)[1] == 2);
  BOOST_TEST(derivatives(f, 1.0, 1)[1] == 3);
}

BOOST_AUTO_TEST_CASE(decimals_keep_all_their_digits) {
  const Digits digits(60);
  BOOST_TEST(agree(derivatives([](auto x) { return decimal("0.1", x) * x; }, Big(1), 1)[1],
                   Big(1) / 10, 58));
  BOOST_TEST(to_decimal(Big(2) / 3, 5) == "0.66667");
  BOOST_TEST(to_decimal(Big("-1.5e-400"), 3) == "-1.50e-400");
  BOOST_TEST(to_decimal(1234.5, 2) == "1.2e+3");
  BOOST_TEST(refuses([] { from_decimal<double>("1e-400"); }, "out of range"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
