#include <boost/multiprecision/cpp_dec_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>

#include "multizero/roots/roots.hpp"
#include "support/solutions.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(solve_suite)

BOOST_AUTO_TEST_CASE(lambdas_are_recorded_exactly) {
  const Digits digits(200);
  const Solution exact =
      solve([](auto x) { return pow(x - decimal("0.1", x), 2) * exp(x / 2.5); }, "1");
  BOOST_TEST(is_root(exact, BigComplex(Big(1) / 10), 2));
  BOOST_TEST(exact.message.find("floating-point") == std::string::npos);
  const Solution rounded = solve([](auto x) { return x - 0.1; }, "1");
  BOOST_TEST(is_root(rounded, BigComplex(Big(0.1)), 1));
  BOOST_TEST(rounded.message.find("exact binary value") != std::string::npos);
  const Big third = Big(1) / 3;
  BOOST_TEST(agree(solve([&](auto x) { return x - third; }, "1").value<Big>(), third, 49));
}

BOOST_AUTO_TEST_CASE(every_rounded_constant_is_warned_of) {
  const auto warns = [](const auto& constant) {
    return solve([&](auto x) { return x - constant; }, "1").message.find("floating-point") !=
           std::string::npos;
  };
  for (int k = 1; k < 1000; ++k) BOOST_TEST(warns(k / 1000.0) == (k % 125 != 0), k);
  BOOST_TEST((warns(0.1F) && warns(1e23) && warns(mp::mpfr_float_100(0.1)) &&
              warns(std::complex(0.0, 0.3))));
  BOOST_TEST(!(warns(1e22) || warns(0x1p-300) || warns(123456789.25) || warns(0.0) ||
               warns(mp::cpp_dec_float_50("0.1"))));
  const RootList list = find_roots([](auto x) { return x - 0.1; });
  BOOST_TEST(list.message.find("floating-point") != std::string::npos);
  const mp::cpp_dec_float_50 tenth("-0.1");
  BOOST_TEST(solve([&](auto x) { return x - tenth; }, "1", {.digits = 70}).root ==
             "-0.1" + std::string(69, '0'));
}

BOOST_AUTO_TEST_CASE(a_number_from_another_recording_is_refused) {
  const Digits digits(200);
  const auto f = []<class T>(const T& x) {
    static const T root = sqrt(T(3));
    return x - root;
  };
  BOOST_TEST(is_root(solve(f, "1"), BigComplex(sqrt(Big(3))), 1));
  BOOST_TEST(refuses([&] { solve(f, "1"); }, "not static"));
}

BOOST_AUTO_TEST_CASE(zero_times_a_function_keeps_its_domain) {
  BOOST_TEST(solve([](auto x) { return x + 2 + 0 * sqrt(x); }, "1").status == Status::no_real_root);
  BOOST_TEST(solve([](auto x) { return x - 1 + 0 / (x - 1); }, "2").status == Status::domain_error);
  BOOST_TEST(std::isnan(derivatives(Formula("x+2+0*sqrt(x)"), -2.0, 1)[0]));
}

BOOST_AUTO_TEST_CASE(numbers_of_any_type_are_taken_exactly) {
  BOOST_TEST(ExactNumber(0.1) == "0.1000000000000000055511151231257827021181583404541015625");
  BOOST_TEST(ExactNumber(-0.1F) == "-0.100000001490116119384765625");
  BOOST_TEST(ExactNumber(0x3p-1000L) == "3*2^(-1000)");
  BOOST_TEST(ExactNumber(mp::mpfr_float_50(1e22)) == "10000000000000000000000");
  BOOST_TEST(ExactNumber(mp::cpp_int(1) << 70) == "1180591620717411303424");
  BOOST_TEST(ExactNumber(mp::cpp_rational(-1, 3)) == "-1/3");
  BOOST_TEST(ExactNumber(std::complex(1.0, -0.5)) == "1-0.5*i");
  BOOST_TEST(refuses([] { solve("x", std::nan("")); }, "NaN"));

  // The double 0.1 is above a tenth.
  BOOST_TEST(find_roots("x-0.1", Interval{0.1, 1}).roots.empty());
  BOOST_TEST(find_roots("x-0.1", Interval{.low = 0, .high = 0.1}).roots.size() == 1);
  BOOST_TEST(find_roots("x^3-1", Disc{std::complex(0.0, 1.0), 0.75}).roots.size() == 1);
  BOOST_TEST(solve_in("x^2-4", {-HUGE_VAL, 0}, {.digits = 2}, -1.0).root == "-2.0");
  BOOST_TEST(solve(Formula("x-a", {{"a", mp::cpp_rational(1, 8)}}), 1.0, {.digits = 3}).root ==
             "0.125");
  BOOST_TEST(solve("x^2+4", std::complex(0.0, -1.0), {.digits = 2}).root_imag == "-2.0");

  // Only the last digits of this start say which root is meant.
  const Digits digits(200);
  const auto side = [](int sign) {
    return solve("(x-1)^2-1e-200", 1 + (sign * Big("1.1e-100")), {.digits = 101}).root;
  };
  BOOST_TEST(side(1).starts_with("1.000"));
  BOOST_TEST(side(-1).starts_with("0.999"));
}

BOOST_AUTO_TEST_CASE(text_in_regions_and_parameters_is_still_a_string) {
  Interval interval{std::string("0"), "1"};
  std::string& low = interval.low;
  low += ".5";
  const auto [first, second] = interval;
  BOOST_TEST(first + "," + second == "0.5,1");
  interval.high = std::string_view("pi");
  BOOST_TEST(interval.high == "pi");
  BOOST_TEST((Box{{"0", "1"}, {"2", "3"}}.imag.low == "2"));
  BOOST_TEST((Parameter{"a", low} == Parameter{"a", "0.5"}));
}

BOOST_AUTO_TEST_CASE(a_lambda_with_its_derivative_is_still_proved) {
  const auto pair = [](auto x) { return std::pair{x * x - 2, 2 * x}; };
  BOOST_TEST(solve(pair, 1).certified);
  BOOST_TEST(
      find_roots(with_derivatives([](auto x) { return x * x - 2; }, [](auto x) { return 2 * x; }))
          .complete);
}

BOOST_AUTO_TEST_CASE(a_start_may_be_a_whole_number) {
  BOOST_TEST(solve([](auto x) { return exp(x) - 2; }, 0, {.digits = 5}).root == "0.69315");
  BOOST_TEST(solve("x^2-4", -3L, {.digits = 2}).root == "-2.0");
  static_assert(!std::is_constructible_v<Constant, std::nullptr_t>);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
