#include "multizero/roots/roots.hpp"
#include "multizero/solve/solve_system.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(solve_suite)

namespace {

SolveOptions few_digits() { return {.digits = 15, .time_limit = patience}; }

std::string names_of(const std::vector<Claim>& claims) {
  std::string names;
  for (const Claim claim : claims) names.append(names.empty() ? "" : " ").append(to_string(claim));
  return names;
}

struct ClaimCase {
  std::string formula;
  std::string start;
  std::string proved;
};

/// The message must speak of what is not proved exactly if `has_doubt`.
void check_proved(const std::vector<ClaimCase>& cases, bool has_doubt) {
  for (const ClaimCase& c : cases) {
    const Solution solution = solve(c.formula, c.start, few_digits());
    BOOST_TEST_INFO_SCOPE(c.formula);
    BOOST_TEST(names_of(solution.proved) == c.proved);
    if (has_doubt) {
      BOOST_TEST(mentions(solution.message, "It is not proved that"));
    } else {
      BOOST_TEST(!mentions(solution.message, "not proved"));
    }
  }
}

SystemSolution solve_pair(const std::string& first, const std::string& second,
                          const SystemStart& x0) {
  return solve_system(Equations({first, second}, {"x", "y"}), x0, few_digits());
}

}  // namespace

BOOST_AUTO_TEST_CASE(structure_proves_that_zeros_coincide_and_are_real) {
  const std::vector<ClaimCase> cases{{"exp(x)-2", "1", "count one_root real"},
                                     {"(cos(x)-x)^4", "1", "count one_root real"},
                                     {"x^4-4x^2+4", "1", "count one_root real"},
                                     {"(x^2-2)*(x^4-4)", "1", "count one_root real"},
                                     {"x^2+4/x^2-4", "1", "count one_root real"},
                                     {"1-sin(x)", "1", "count one_root real"},
                                     {"exp(x-1/3)-x-2/3", "1", "count one_root real"},
                                     {"x-sin(x)", "1", "count one_root real zero"},
                                     {"(z^2+1)^2", "1+i", "count one_root"},
                                     {"(z^3-2)^2", "1.2+0.1i", "count one_root real"}};
  check_proved(cases, /*has_doubt=*/false);
}

// As a*hyp1f1(1,2,-a) is 1 - exp(-a), these have their zeros just off the places that they seem to.
// The mean of 1/(2+cos) over 200 points exceeds its integral by about 1e-114.
BOOST_AUTO_TEST_CASE(a_miss_that_no_value_shows_is_not_called_proved) {
  const std::vector<ClaimCase> cases{
      {"(x-1)^2+1-200*hyp1f1(1,2,-200)", "0.7", "count"},
      {"(x-1)^2+sum(1/(2+cos(2*pi*k/200)),k,1,200)/200-1/sqrt(3)", "0.7", "count"},
      {"(x-1)^3+1-2000*hyp1f1(1,2,-2000)", "0.7", "count real"},
      {"(x-1)*(x-2000*hyp1f1(1,2,-2000))", "0.7", "count real"},
      {"x+1-5000*hyp1f1(1,2,-5000)", "0.7", "count one_root real"}};
  check_proved(cases, /*has_doubt=*/true);
  const RootList list = find_roots("(x-300)^2+1-x*hyp1f1(1,2,-x)", Interval{"299", "301"},
                                   {.digits = 15, .time_limit = patience});
  BOOST_TEST_REQUIRE(list.roots.size() == 1U);
  BOOST_TEST(names_of(list.roots[0].proved) == "count");
}

BOOST_AUTO_TEST_CASE(a_cluster_is_not_one_root) {
  // The zeros are 1 - 1e-20 and 1 + 1e-20.
  BOOST_TEST(!solve("x^2-2x+1-1e-40", "2", few_digits()).proves(Claim::one_root));
  BOOST_TEST(!solve("(x-1)*(x-1-1e-20)", "2", few_digits()).proves(Claim::one_root));
  // Without a count, the printed digits are those asked for, however many the proof took.
  for (const std::string formula : {"abs(x^2-2x+1-1e-40)", "abs(x^2-2)*(x^2-2-1e-17)",
                                    "cbrt((x^2-2)*(x^2-2-1e-20))", "abs(x-1)*abs(x-1-1e-20)"}) {
    const Solution solution = solve(formula, "0.5", few_digits());
    BOOST_TEST_INFO_SCOPE(formula);
    BOOST_TEST(solution.proves(Claim::real));
    BOOST_TEST((solution.certified || !solution.proves(Claim::one_root)));
  }
}

BOOST_AUTO_TEST_CASE(a_root_without_a_count_lists_what_its_argument_shows) {
  BOOST_TEST(names_of(solve("abs(x^2-2)^2.5", "1", few_digits()).proved) == "one_root real");
  const Solution miss = solve("abs((x-1)^2+1-200*hyp1f1(1,2,-200))", "0.5", few_digits());
  BOOST_TEST(miss.proved.empty());
  BOOST_TEST(mentions(miss.message, "It seems to be a root"));
  const Solution at_origin = solve("sqrt(x)+x", "1", few_digits());
  BOOST_TEST(at_origin.proves(Claim::zero));
  BOOST_TEST(!at_origin.proves(Claim::count));
  const auto values = [](const Big& x) { return Big(x * x - 2); };
  const Solution from_values = solve(black_box<Big>(values), "1", few_digits());
  BOOST_TEST(from_values.converged());
  BOOST_TEST(from_values.proved.empty());
}

BOOST_AUTO_TEST_CASE(the_roots_of_a_polynomial_have_their_claims) {
  // It is x^2 (x^2 + 1) (x - 1)^2.
  const RootList list = find_roots("x^6-2x^5+2x^4-2x^3+x^2");
  std::vector<std::string> proved;
  proved.reserve(list.roots.size());
  for (const Solution& root : list.roots) proved.push_back(names_of(root.proved));
  const std::vector<std::string> expected{"count one_root", "count one_root real zero",
                                          "count one_root", "count one_root real"};
  BOOST_TEST(proved == expected, boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_system_has_the_same_claims) {
  BOOST_TEST(names_of(solve_pair("x^2+y^2-4", "x*y-1", {1, 2}).proved) == "count one_root real");
  BOOST_TEST(names_of(solve_pair("(cos(x)-y)^3", "x-y", {1, 1}).proved) == "count one_root real");
  BOOST_TEST(names_of(solve_pair("x^2+y^2-2", "x*y-1", {2, 1}).proved) == "count one_root real");
  BOOST_TEST(names_of(solve_pair("sin(x)*y", "y^2-2+x", {"0.1", 1}).proved) ==
             "count one_root real zero");
  const SystemSolution miss = solve_pair("x^2+1-1000*hyp1f1(1,2,-1000)", "y-1", {"0.1", "0.1"});
  BOOST_TEST(names_of(miss.proved) == "count");
  BOOST_TEST(mentions(miss.message, "It is not proved that they coincide"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
