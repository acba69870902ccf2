#include "multizero/formula/calls.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <boost/rational.hpp>

#include "multizero/iterate.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(formula_suite)

namespace {

template <class F>
std::string recorded(F f) {
  return Formula::record(f).to_string();
}

/// Against f itself on doubles, which calls the standard library, and against its differences.
template <class F>
void check_against_standard(F f, double x) {
  constexpr double h = 1e-5;
  const double slope = (f(x + h) - f(x - h)) / (2 * h);
  for (const std::vector<double>& found :
       {derivatives(f, x, 1), derivatives(Formula::record(f), x, 1)}) {
    BOOST_TEST(agree(found[0], f(x), 12));
    BOOST_TEST(agree(found[1], slope, 7));
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(standard_names_have_their_standard_meanings) {
  using std::erfc, std::exp2, std::expm1, std::fabs, std::fmax, std::hypot, std::lgamma, std::log10,
      std::log1p, std::log2, std::min;
  check_against_standard([](auto x) { return log10(x) + log2(x) * log1p(x) - expm1(x) / erfc(x); },
                         0.3);
  check_against_standard([](auto x) { return lgamma(-x) + hypot(x, 2) * exp2(x) + fabs(-x); }, 0.3);
  check_against_standard([](auto x) { return fmax(x, 0.25) * min(x * x, x); }, 0.3);
#ifdef __cpp_lib_math_special_functions
  using std::assoc_laguerre, std::beta, std::comp_ellint_1, std::comp_ellint_2, std::cyl_bessel_i,
      std::cyl_bessel_j, std::cyl_bessel_k, std::cyl_neumann, std::expint, std::hermite,
      std::laguerre, std::legendre, std::riemann_zeta;
  check_against_standard(
      [](auto x) {
        return cyl_bessel_j(0, x) + cyl_neumann(1.5, x) * cyl_bessel_k(x, 2) / cyl_bessel_i(x, x);
      },
      0.3);
  check_against_standard(
      [](auto x) { return expint(x) + riemann_zeta(x + 2) * comp_ellint_1(x) / comp_ellint_2(x); },
      0.3);
  check_against_standard(
      [](auto x) {
        return beta(x, 2 * x) + assoc_laguerre(3, 2, x) * legendre(3, x) +
               hermite(2, x) * laguerre(4, x);
      },
      0.3);
#endif
}

BOOST_AUTO_TEST_CASE(special_functions_of_a_series_keep_its_precision) {
  const Digits digits(120);
  // erfc' is elementary, and W(x) exp W(x) is x.
  const Big x = Big(1) / 3;
  BOOST_TEST(agree(derivatives([](auto t) { return ncdf(t); }, x, 2)[2],
                   -x * exp(-x * x / 2) / sqrt(2 * big_pi()), 115));
  const auto identity = [](auto t) { return lambertw(t) * exp(lambertw(t)); };
  BOOST_TEST(agree(derivatives(identity, BigComplex(x, x), 1)[1], BigComplex(1), 115));
  BOOST_TEST(agree(
      iterate(
          newton_anderson{}, [](auto t) { return zeta(t) - constant("pi^2/6", t); }, Big("2.1"))
          .x,
      Big(2), 100));
}

BOOST_AUTO_TEST_CASE(big_integers_and_rationals_are_constants) {
  const auto f = [](auto x) {
    return (pow(x, mp::cpp_int(2)) * mp::cpp_rational(1, 3)) - (mp::cpp_int(1) << 70) +
           (boost::rational<int>(2, 7) * x) + (x / mp::mpz_int(5)) + mp::mpq_rational(1, 9);
  };
  BOOST_TEST(recorded(f) ==
             Formula("x^2*(1/3) - 1180591620717411303424 + (2/7)*x + x/5 + 1/9").to_string());
  BOOST_TEST(agree(derivatives(f, 3.0, 1)[1], 2 + (2.0 / 7) + 0.2, 14));
  const Digits digits(80);
  BOOST_TEST(agree(derivatives(f, Big(3), 1)[1], Big(87) / 35, 75));
}

BOOST_AUTO_TEST_CASE(pieces_and_integrals_are_recorded) {
  const auto f = [](auto x) { return where((0 < x && x <= 1) || !(x != 5), x * x, 2) + sign(x); };
  const Formula formula = Formula::record(f);
  for (const auto& [x, value] :
       {std::pair{-1.0, 1.0}, {0.5, 1.25}, {1.0, 2.0}, {3.0, 3.0}, {5.0, 26.0}}) {
    BOOST_TEST(derivatives(formula, x, 0)[0] == value);
    BOOST_TEST(derivatives(f, x, 0)[0] == value);
  }
  const Formula area("integral(t^2,t,0,u)");
  const auto g = [&](auto x) { return value_of(area, 2 * x); };
  BOOST_TEST(agree(derivatives(g, 1.5, 1)[1], 18.0, 13));
  BOOST_TEST(agree(derivatives(Formula::record(g), 1.5, 0)[0], 9.0, 13));
  BOOST_TEST(refuses([] { recorded([](auto x) { return besselj(x); }); }, "besselj(n,z)"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
