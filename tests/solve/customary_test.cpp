#include "multizero/roots/roots.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(solve_suite)

namespace {

Solution solve_from(const std::string& formula, const std::string& start) {
  return solve(formula, start, {.digits = 30, .time_limit = patience});
}

}  // namespace

// The quantiles are mpmath's.
BOOST_AUTO_TEST_CASE(a_quantile_lies_in_the_customary_domain) {
  const Digits precision(60);
  BOOST_TEST(is_root(solve_from("gammap(10,x)=0.5", "0.7316"),
                     Big("9.6687146147141311517500637401166726"), 1, 30));
  BOOST_TEST(is_root(solve_from("betareg(100,10,x)=0.975", "0.1"),
                     Big("0.95512428654196336730565010451621335"), 1, 30));
  BOOST_TEST(is_root(solve_from("digamma(x)=2", "0.7316"),
                     Big("7.8834286311860410394871108449509231"), 1, 30));
  const Solution five = solve_from("x!=120", "0.7316");
  BOOST_TEST(is_root(five, 5, 1, 30));
  BOOST_TEST(!mentions(five.message, "customary"));
}

BOOST_AUTO_TEST_CASE(a_root_outside_the_customary_domain_gets_a_remark) {
  const Digits precision(60);
  // As gammap(1,x) is 1 - exp(-x), this has no other root.
  const Solution only = solve_from("gammap(1,x)=-1", "1");
  BOOST_TEST(is_root(only, Big(-log(Big(2))), 1, 30));
  BOOST_TEST(mentions(only.message, "outside the customary domain of gammap"));
  // A start outside asks for a root there.
  BOOST_TEST(Big(solve_from("gammap(10,x)=0.5", "-3").root) < 0);
  // betareg(2,1,x) is x^2.
  const RootList list = find_roots("betareg(2,1,x)=1/4", Interval{"-1", "1"});
  BOOST_TEST_REQUIRE(list.roots.size() == 2U);
  BOOST_TEST(mentions(list.roots[0].message, "outside the customary domain of betareg"));
  BOOST_TEST(!mentions(list.roots[1].message, "customary"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
