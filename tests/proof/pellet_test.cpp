#include "multizero/solve/solve.hpp"
#include "proof/certifier.hpp"
#include "proof/region.hpp"
#include "support/support.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(proof_suite)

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

BOOST_AUTO_TEST_CASE(the_kernel_refuses_what_a_search_gets_wrong) {
  using detail::Ball;
  static_assert(
      !std::is_constructible_v<detail::Certificate, detail::RootFacts, std::string, bool>);
  static_assert(!std::is_constructible_v<detail::CrossChecked, detail::RootFacts,
                                         detail::CrossChecked::Existence, bool>);
  const auto accepts = [](const char* text, double x, std::size_t order) {
    const Formula f(text);
    detail::Problem problem(f.program(), false, 10, detail::Deadline::max());
    detail::Certifier certifier(problem, 10, {0, order});
    return std::holds_alternative<detail::Root>(x == 0 ? certifier.at_origin()
                                                       : certifier.at(Ball(x), 10, 45));
  };
  BOOST_TEST(accepts("x^2-4", 2, 1));
  BOOST_TEST(accepts("x^2-4*x+4", 2, 2));
  BOOST_TEST(!accepts("x^2-4", 2.00000001, 1));
  BOOST_TEST(!accepts("x^2-4", 0, 1));
  for (const std::size_t order : {1U, 2U}) BOOST_TEST(!accepts("x^2-4*x+4+1e-100", 2, order));
  BOOST_TEST(!accepts("exp(x)-(1+1e-200000)", 0, 1));
}

BOOST_AUTO_TEST_CASE(a_second_proof_must_lie_within_the_first) {
  const auto facts = [](double centre, double log_radius) {
    const detail::Mag radius = detail::Mag::from_log2(log_radius);
    return detail::RootFacts{.discs = {detail::Ball(centre), radius, radius}, .factor_zeros = {1}};
  };
  BOOST_TEST(has_same_zeros(facts(1.0001, -40), facts(1, -10)));
  BOOST_TEST(!has_same_zeros(facts(1.01, -40), facts(1, -10)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
