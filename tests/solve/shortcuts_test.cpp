#include "proof/square_free.hpp"
#include "search/double_double.hpp"
#include "support/solutions.hpp"

// What makes `solve` fast must not change what it says.
namespace multizero::test {

using namespace detail;

BOOST_AUTO_TEST_SUITE(solve_suite)

BOOST_AUTO_TEST_CASE(double_doubles_have_30_digits) {
  const Digits scope(50);
  const auto wide = [](twofold::DoubleDouble x) { return Big(x.high) + x.low; };
  const auto check = [&](auto f, double low, double high) {
    for (int k = 0; k <= 200; ++k) {
      const auto x = twofold::DoubleDouble(low + ((high - low) * k / 200)) * 3.1 / 3.1000001;
      const Big expected = f(wide(x));
      BOOST_TEST(abs(wide(f(x)) - expected) < 1e-30 * (1 + abs(expected)) * (1 + std::abs(x.high)));
    }
  };
  check([](auto x) { return exp(x) + sinh(x) + tanh(x); }, -30, 30);
  check([](auto x) { return sin(x); }, -20, 20);
  check([](auto x) { return cos(x) + atan(x) + asinh(x) + cbrt(x + 21); }, -20, 20);
  check([](auto x) { return log(x) + sqrt(x) + acosh(x) + pow(x, 1 / x); }, 1.1, 900);
  check([](auto x) { return asin(x) + (2 * acos(x)) + atanh(x) + tan(x); }, -0.9, 0.9);
}

BOOST_AUTO_TEST_CASE(every_precision_gets_its_digits) {
  const Digits scope(720);
  for (int digits = 1; digits < 700; digits += 1 + (digits / 16)) {
    const auto check = [&](const char* f, const char* x0, const Big& root, int multiplicity) {
      const Solution found = solve(f, x0, {.digits = digits});
      BOOST_TEST((found.certified && found.multiplicity == multiplicity), f << " at " << digits);
      BOOST_TEST(abs(found.value<Big>() - root) <= Big(found.radius), f << " at " << digits);
    };
    check("(exp(-x)-1/3)^4", "1", log(Big(3)), 4);
    check("x^2-pi", "-3", -sqrt(big_pi()), 1);
    check("x^6-6*x^4+12*x^2-8", "2", sqrt(Big(2)), 3);
    check("exp(2*x)-6*exp(x)+9", "1.3", log(Big(3)), 2);
    check("exp(x)+exp(-x)+exp(3*x)-10.5", "0.8", log(Big(2)), 1);
  }
}

BOOST_AUTO_TEST_CASE(a_multiplied_out_polynomial_is_split_exactly) {
  const auto split = [](const char* text) {
    const Formula f(text);
    const std::optional<Program> program =
        with_square_free_factors(Problem(f.program(), false, 50, Deadline::max()));
    return program ? Formula(*program).to_string() : "";
  };
  BOOST_TEST(split("x^6-6*x^4+12*x^2-8") == "(-2 + x^2)^3 = 0");
  BOOST_TEST(split("x^2-2*x+1-1e-40") == "");
  BOOST_TEST(split("(x^2-2*x+1)/(x-1)") == "");
  BOOST_TEST(split("x^2-2*pi*x+pi^2") == "");

  const Solution found = solve("3*(x^3-5.22*x^2+9.0825*x-5.2675)^2*exp(x)", "1.9", {.digits = 300});
  BOOST_TEST(found.root == "1.75" + std::string(297, '0'));
  BOOST_TEST((found.certified && found.multiplicity == 4));
  const Solution longer = solve("1e60*x^2-6e30*x+9", "1e-29", {.digits = 300});
  BOOST_TEST(longer.root == "3." + std::string(299, '0') + "e-30");
}

BOOST_AUTO_TEST_CASE(the_split_does_not_choose_the_root) {
  for (const int digits : {30, 250}) {
    // (x + 2) (x - 1)^5 and x (x + 3)^5
    BOOST_TEST(solve("x^6-3*x^5+10*x^3-15*x^2+9*x-2", "-8.8", {.digits = digits}).value<double>() ==
               -2);
    BOOST_TEST(solve("x^6+15*x^5+90*x^4+270*x^3+405*x^2+243*x", "7.4", {.digits = digits}).root ==
               "0");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
