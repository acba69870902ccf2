#include "multizero/roots/roots.hpp"
#include "support/solutions.hpp"

// What is said where no root is listed.
namespace multizero::test {

BOOST_AUTO_TEST_SUITE(roots_suite)

namespace {

SolveOptions options() { return {.digits = 30, .time_limit = patience}; }

RootList list_in(const std::string& formula, const Interval& interval) {
  return find_roots(formula, interval, {.digits = 30, .time_limit = patience});
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_level_tail_is_not_identically_zero) {
  const std::vector<Solution> tails{solve_in("tanh(x)-1", {"0", "1e4"}, options()),
                                    solve("ncdf(x)-1", "200", options()),
                                    solve("log(1+exp(x))-x", "10000", options())};
  for (const Solution& tail : tails) {
    BOOST_TEST_INFO_SCOPE(tail.equation());
    BOOST_TEST(tail.status != Status::identically_zero);
    BOOST_TEST(!tail.converged());
  }
}

BOOST_AUTO_TEST_CASE(an_identity_is_identically_zero) {
  for (const std::string formula : {"sin(x)^2+cos(x)^2-1", "log(exp(x))-x", "abs(x)-x"}) {
    BOOST_TEST_INFO_SCOPE(formula);
    BOOST_TEST(solve(formula, "2", options()).status == Status::identically_zero);
    BOOST_TEST(list_in(formula, {"1", "1e9"}).status == Status::identically_zero);
  }
}

BOOST_AUTO_TEST_CASE(a_zero_stretch_outside_the_interval_does_not_count) {
  BOOST_TEST(solve_in("max(x,0)", {"0", "1"}, options()).status != Status::identically_zero);
  BOOST_TEST(list_in("abs(x)-x", {"-1", "0"}).status != Status::identically_zero);
  BOOST_TEST(!mentions(list_in("max(x,0)*(x-0.5)", {"0", "1"}).message, "stretch"));
  BOOST_TEST(list_in("max(x,0)", {"-0.1", "1"}).status == Status::identically_zero);
}

BOOST_AUTO_TEST_CASE(a_list_goes_on_past_a_level_tail) {
  const Digits precision(60);
  const RootList list = list_in("(erf(x)-1)*(x-3)", {"0", "100"});
  BOOST_TEST_REQUIRE(list.roots.size() == 1U);
  BOOST_TEST(is_root(list.roots[0], 3, 1, 30));
  BOOST_TEST(!list.complete);
  BOOST_TEST_REQUIRE(!list.undecided.empty());
  BOOST_TEST(std::stod(list.undecided[0].real.low) > 3);
}

BOOST_AUTO_TEST_CASE(a_polynomial_of_high_degree_is_not_identically_zero) {
  const Status status =
      find_roots("legendre(4097,x)", Everywhere{}, {.time_limit = Seconds(3)}).status;
  BOOST_TEST((status == Status::converged || status == Status::time_limit), status);
}

BOOST_AUTO_TEST_CASE(no_proof_rests_on_a_hole_of_the_rules_for_derivatives) {
  // The derivatives are 2x, 3x|x|, 2 max(x,0), 0 and x^2 log(x), and each is 0 at 0.
  for (const std::string formula : {"diff(sqrt(x^4),x)", "diff(abs(x)^3,x)", "diff(max(x,0)^2,x)+x",
                                    "Derivative[2,0][pow](x,1)+x", "Derivative[0,1][pow](x,2)-x"}) {
    BOOST_TEST_INFO_SCOPE(formula);
    BOOST_TEST(solve_in(formula, {"-1", "1"}, options()).status != Status::no_root_in_interval);
    const RootList list = list_in(formula, {"-1", "1"});
    BOOST_TEST((!list.complete || list.roots.size() == 1U));
  }
  // This one is -1 on the left and 1 on the right.
  BOOST_TEST(solve_in("diff(abs(x),x)", {"-1", "1"}, options()).status ==
             Status::no_root_in_interval);
}

BOOST_AUTO_TEST_CASE(a_proof_of_no_root_names_what_it_passed_over) {
  const auto message_of = [](const std::string& formula, const Interval& interval) {
    const Solution solution = solve_in(formula, interval, options());
    BOOST_TEST(solution.status == Status::no_root_in_interval, formula);
    return solution.message;
  };
  BOOST_TEST(mentions(message_of("(-2)^x-4", {"1", "3"}), "By convention a power has no value"));
  for (const std::string formula :
       {"sin(x)^2/x", "x*log(x)", "1e100*x^2/x", "x^0.02/x^0.01", "1/log(-log(x))"})
    BOOST_TEST(mentions(message_of(formula, {"-0.1", "0.1"}), "tend to 0 at x = 0"));
  BOOST_TEST(!mentions(message_of("x^2/x+1e-30", {"0", "1"}), "tend to 0"));
  BOOST_TEST(!mentions(message_of("1/x", {"-1", "1"}), "value"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
