#include "proof/taylor_step.hpp"

#include "formula/variation.hpp"
#include "proof/rounding.hpp"
#include "support/random_formulas.hpp"

namespace multizero::test {

using namespace detail;

BOOST_AUTO_TEST_SUITE(proof_suite)

namespace {

/// Checks the bound around x against values on its circle, and says whether there was one.
bool check_variation(const std::string& text, double x, double radius) {
  const Formula f(text);
  Problem problem(f.program(), false, 30, Deadline::max());
  const Function& g = problem.whole();
  problem.evaluate(g, Ball(x), 1, {200});
  const Ball centre = problem.coefficient(g, 0);
  const double bound =
      Variations(problem.tape(), problem.values(), g.plan, Ball(x), radius)[g.node];
  if (bound == infinity) return false;
  const OperatorPrecision precision(200);
  for (int k = 0; k < 12; ++k) {
    const Ball offset = k % 6 == 0
                            ? Ball(k == 0 ? radius : -radius)
                            : Ball::polar(std::log2(radius) - 1e-9, k * std::numbers::pi / 6);
    problem.evaluate(g, Ball(x) + offset, 1, {200});
    BOOST_TEST((problem.values().defect(g.node) == Defect::none), text << " at " << x);
    BOOST_TEST((problem.coefficient(g, 0) - centre).lower().to_double() <= bound,
               text << " at " << x);
  }
  return true;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_variation_holds_on_the_circle) {
  for (const char* text : {"exp(x)", "log(x)", "sqrt(x)", "sin(x)", "cos(x)", "sinh(x)", "cosh(x)",
                           "atan(x)", "1/x", "x^7", "x*exp(-x)/(1+x^2)", "x^3/3-2*x^2+x-5"}) {
    for (const double x : {0.01, 0.9, 3.0, 20.0}) {
      BOOST_TEST(check_variation(text, x, x / 1024), text << " at " << x);
      for (const double radius : {0.004, 0.44, 0.99, 1.4, 9.0}) check_variation(text, x, radius);
    }
  }
  Random random(17);
  int bounded = 0;
  for (int count = 0; count < case_count(); ++count) {
    const std::string text = "x+" + random_formula(random, 3);
    bounded +=
        check_variation(text, random.between(-40, 40) / 16.0, std::ldexp(1, -random.between(0, 12)))
            ? 1
            : 0;
  }
  BOOST_TEST(bounded > case_count() / 10);
}

BOOST_AUTO_TEST_CASE(a_singularity_in_the_disc_leaves_no_variation) {
  for (const char* text :
       {"x+1e-90/(x-1.01)", "x+0*log(x-0.99)", "x+1e-90*sqrt(1.01-x)", "x+atan(100*x-100)^0",
        "x+abs(x-1.01)", "x+(x-1.01)^-2", "x+1e-90*tan(pi/2*(x-0.01))", "x+1/(sin(pi))"}) {
    BOOST_TEST(!check_variation(text, 1, 0.011), text);
  }
}

BOOST_AUTO_TEST_CASE(a_step_counts_a_zero_only_in_discs_that_hold_it) {
  const Formula f("exp(3*x)-2+x^2-(log(2)/3)^2");
  const Ball root = constant_ball(Constant("log(2)/3"), 900).midpoint();
  const OperatorPrecision precision(900);
  for (std::size_t terms = 2; terms <= 5; ++terms) {
    Problem problem(f.program(), false, 200, Deadline::max());
    TaylorStep step;
    step.take(problem, problem.whole(), (root + Ball(0x1p-60)).midpoint(), {0, terms, {600}, true});
    const double log_error = (step.end() - root).log2();
    BOOST_TEST(log_error < 4 - (60 * static_cast<double>(terms)));
    const auto counts = [&](const Ball& centre, double log_inner) {
      const auto evidence = step.evidence(problem.whole(), centre);
      const Discs discs{centre, Mag::from_log2(log_inner),
                        Mag::from_log2(-100 + (terms == 2 ? 20 : 0))};
      return present(evidence).counts_one_zero(discs, present(present(evidence).wide_bound()));
    };
    const Ball end = step.end().midpoint();
    BOOST_TEST(counts(end, log_error + (14 * static_cast<double>(terms))));
    BOOST_TEST(!counts(end, log_error - 0.1));
    BOOST_TEST(counts((end + Ball(0x1p-104)).midpoint(), -101.5));
    BOOST_TEST(!counts((end + Ball(0x1p-104)).midpoint(), -104.1));
  }
}

BOOST_AUTO_TEST_CASE(digits_are_rounded_as_mpfr_rounds_them) {
  const Digits scope(700);
  Random random(5);
  for (int count = 0; count < case_count(); ++count) {
    // Short fractions have ties, and a little less than a power of ten has a long carry.
    const int kind = random.between(0, 2);
    Big x = ldexp(Big(random.between(1, 9999)), -random.between(0, 12));
    if (kind == 1) x = sqrt(x) * pow(Big(10), random.between(-40, 25));
    if (kind == 2)
      x = pow(Big(10), random.between(0, 5)) * (1 - ldexp(Big(1), -random.between(1, 400)));
    if (random.one_in(2)) x = -x;
    const int digits = kind == 0 ? random.between(4, 12) : random.between(1, 600);
    BOOST_TEST(round_to_digits(Ball::from_mpfr(x.backend().data()), digits).text.real ==
               to_decimal(x, digits));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
