#include "multizero/solve/solve.hpp"
#include "proof/problem.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(solve_suite)

BOOST_AUTO_TEST_CASE(the_proof_accepts_only_the_true_count) {
  const Formula f("x^6-6*x^4+12*x^2-8");
  for (int count = 0; count <= 6; ++count) {
    BOOST_TEST(proves_zero_count(f, "1.41421356237309504880", "1e-19", count) == (count == 3));
  }
}

BOOST_AUTO_TEST_CASE(the_proof_refuses_a_shifted_root) {
  const Formula f("(exp(x)-2)^2");
  BOOST_TEST(proves_zero_count(f, "log(2)+1e-31", "1e-30", 2));
  BOOST_TEST(!proves_zero_count(f, "log(2)+1.01e-30", "1e-30", 2));
  BOOST_TEST(!proves_zero_count(f, "log(2)+1.01e-30*i", "1e-30", 2));
  BOOST_TEST(proves_zero_count(f, "log(2)+1e-29", "1e-30", 0));
}

BOOST_AUTO_TEST_CASE(the_proof_refuses_a_disc_that_touches_a_singularity) {
  // Each has one simple zero at the centre, and is singular at the distance 0.01.
  for (const char* text :
       {"(x-1)/(x-1.01)", "(x-1)*(1+1e-50/(x-1.01))", "(x-1)*(9+1e-50*sqrt(x-0.99))",
        "(x-1)*(9+0*log(1.01-x))", "(x-1)*(9+abs(x-1.01))", "(x-1)*(9+cbrt(x-0.99))",
        "(x-1)*(9+(x-0.99)^2.5)", "(x-1)*(9+1e-50*atan(100*(x-1)))", "(x-1)*(9+asin(x-0.01))",
        "(x-1)*(9+acosh(x+0.01))", "(x-1)*(9+1e-50*tan(pi/2*(x-0.01)))",
        "(x-1)*(9+1e-50*gamma(x-0.99))", "(x-1)*(9+sin(1e-50/(x-1.01)))",
        "(x-1)*(9+1e-50*sqrt(x-2+0.01*i))"}) {
    BOOST_TEST(proves_zero_count(Formula(text), "1", "1e-5", 1), text);
    BOOST_TEST(!proves_zero_count(Formula(text), "1", "0.01", 1), text);
  }
}

BOOST_AUTO_TEST_CASE(the_remainder_catches_zeros_that_low_terms_do_not_show) {
  const Formula f("x-(100*x)^40");
  BOOST_TEST(proves_zero_count(f, "0", "0.001", 1));
  BOOST_TEST(!proves_zero_count(f, "0", "0.02", 1));
}

// The two evaluators share no arithmetic: one is MPC on a differentiated tape, the other is Arb.
BOOST_AUTO_TEST_CASE(balls_enclose_the_taylor_coefficients_at_all_their_points) {
  const Digits digits(60);
  Random random(1);
  constexpr std::size_t terms = 6;
  for (const std::string outer : {"exp(U)",
                                  "log(U)",
                                  "sqrt(U)",
                                  "cbrt(U)",
                                  "sin(U)*cos(2*U)",
                                  "tan(U)",
                                  "sinh(U)/cosh(U/2)",
                                  "tanh(U)",
                                  "asin(U)",
                                  "acos(U)",
                                  "atan(U)",
                                  "asinh(U)",
                                  "acosh(U+1)",
                                  "atanh(U)",
                                  "erf(U)",
                                  "gamma(U)",
                                  "U^2.5",
                                  "U^x",
                                  "2^U",
                                  "U^7",
                                  "U^-3",
                                  "-x^5/3+2*x*x-x^3*0.7+pi*x-1"}) {
    std::string text;
    for (const char c : outer) text += c == 'U' ? std::string("(x*x/4+x/2)") : std::string(1, c);
    const Formula f(text);
    for (int trial = 0; trial < 12; ++trial) {
      const bool complex = trial % 3 == 2;
      const bool wide = trial >= 6;
      const double real = (complex ? random.between(-200, 200) : random.between(16, 64)) / 64.0;
      const double imag = complex ? (random.between(-100, 100) + 0.5) / 64 : 0;
      const double radius = wide ? 1.0 / 1024 : 0;
      const double imag_radius = trial % 3 == 0 ? 0 : radius;
      detail::Ball x;
      acb_set_d_d(x, real, imag);
      mag_set_d(arb_radref(x.real()), radius);
      mag_set_d(arb_radref(x.imag()), imag_radius);
      detail::Problem problem(f.program(), complex, 30, detail::Deadline::max());
      problem.evaluate(problem.whole(), x, terms, {100, 8});
      const std::vector<BigComplex> exact =
          derivatives(f, BigComplex(real + radius, imag - imag_radius), terms - 1);
      Big factorial = 1;
      for (std::size_t j = 0; j < terms; factorial *= ++j) {
        const BigComplex coefficient = exact[j] / factorial;
        detail::Ball expected;
        arf_set_mpfr(arb_midref(expected.real()), coefficient.real().backend().data());
        arf_set_mpfr(arb_midref(expected.imag()), coefficient.imag().backend().data());
        const detail::Ball& found = problem.coefficient(problem.whole(), j);
        BOOST_TEST(acb_overlaps(found, expected.widened(detail::Mag::from_log2(-150))) != 0,
                   text << " term " << j << " trial " << trial);
        if (!wide)
          BOOST_TEST(found.radius().log2() < std::max(found.log2(), 0.0) - 40,
                     text << " term " << j);
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
