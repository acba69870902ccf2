#include "multizero/roots/roots.hpp"
#include "support/solutions.hpp"

namespace multizero::test {

BOOST_AUTO_TEST_SUITE(roots_suite)

BOOST_AUTO_TEST_CASE(solve_in_finds_the_root_of_an_interval) {
  const Digits digits(400);
  struct Case {
    const char* f;
    Interval interval;
    Big root;
    double multiplicity = 1;
  };
  for (const auto& [f, interval, root, multiplicity] :
       std::vector<Case>{{"1-sin(x)", {"6", "9"}, 5 * big_pi() / 2, 2},
                         {"x*tan(x)", {"1", "5"}, big_pi()},
                         {"sin(x)", {"pi", "4"}, big_pi()},
                         {"acos(x)", {"0", "1"}, 1, 0.5},
                         {"x^2-1e-400", {"0", "1"}, Big("1e-200")},
                         {"log(x)+460", {"0", "1"}, exp(Big(-460))},
                         {"atanh(x)-100", {"0", "1"}, tanh(Big(100))},
                         {"x^2-2x+1-1e-140", {"0", "1"}, 1 - Big("1e-70")},
                         {"x^2-2", {"-inf", "0"}, -sqrt(Big(2))},
                         {"log(x)-1000", {"0", "inf"}, exp(Big(1000))},
                         {"log(x)-1e4", {"0", "inf"}, exp(Big(10000))},
                         {"exp(x)-1e300", {"-inf", "inf"}, 300 * log(Big(10))}}) {
    BOOST_TEST_CONTEXT(f) BOOST_TEST(is_root(solve_in(f, interval), root, multiplicity));
  }
  BOOST_TEST(is_root(solve_in("sin(x)", {"0", "1e6"}, {}, "50"), 16 * big_pi(), 1));
  BOOST_TEST(is_root(solve_in("sin(x)", {"10", "1e6"}, {}, "1"), 4 * big_pi(), 1));
  BOOST_TEST(is_root(solve_in([](auto x) { return (x * x) - 3; }, {"0", "9"}), sqrt(Big(3)), 1));
  BOOST_TEST(is_root(solve("x^2-2", default_start), sqrt(Big(2)), 1));
}

BOOST_AUTO_TEST_CASE(solve_in_stops_at_the_first_of_many_roots) {
  const Solution solution = solve_in("sin(pi*x)", {"0.5", "100000.5"}, {.digits = 20});
  BOOST_REQUIRE(solution.converged());
  const auto root = solution.value<double>();
  BOOST_TEST((root == std::round(root) && root >= 1 && root <= 100000));
  BOOST_TEST(solution.evaluations < 2000U);
}

BOOST_AUTO_TEST_CASE(solve_in_proves_that_there_is_no_root) {
  for (const auto& [f, interval] :
       std::vector<std::pair<const char*, Interval>>{{"x", {"1", "3"}},
                                                     {"tan(x)", {"1", "2"}},
                                                     {"abs(x-1)/(x-1)+x/10", {"0", "2"}},
                                                     {"x*log(x)", {"0", "0.5"}},
                                                     {"x-1+1e-100", {"1", "2"}},
                                                     {"acos(x)", {"0", "1-1e-70"}},
                                                     {"(x-1)^2+1e-60", {"0", "10"}},
                                                     {"exp(x)-x", {"-inf", "inf"}},
                                                     {"x^2-2", {"2", "inf"}}}) {
    BOOST_TEST_CONTEXT(f) BOOST_TEST(solve_in(f, interval).status == Status::no_root_in_interval);
  }
  // Its root is too large to find, which must not pass for a proof.
  BOOST_TEST(solve_in("log(log(x))-100", {"2", "inf"}).status == Status::iteration_limit);
  BOOST_TEST(refuses([] { return solve_in("x", {"3", "1"}); }, "must be below"));
  BOOST_TEST(refuses([] { return solve_in("x-i", {"0", "1"}); }, "complex"));
}

BOOST_AUTO_TEST_CASE(a_count_lists_the_first_roots) {
  const Digits digits(80);
  struct Case {
    const char* f;
    Interval interval;
    Big first;  ///< The lowest; the others follow at equal distances.
    Big distance;
  };
  for (const auto& [f, interval, first, distance] : std::vector<Case>{
           {"tan(x)", {"0", "inf"}, 0, big_pi()},
           {"sin(x)/x", {"0", "inf"}, big_pi(), big_pi()},
           {"sin(x)", {"-inf", "-1"}, -12 * big_pi(), big_pi()},
           {"sin(1e6*pi*x)", {"0.5", "1"}, Big(1) / 2, Big("1e-6")},
           {"sin(x/1e20)", {"1", "inf"}, big_pi() * Big("1e20"), big_pi() * Big("1e20")}}) {
    const RootList list = find_roots(f, interval, {.count = 12});
    BOOST_TEST(list.complete);
    BOOST_REQUIRE_EQUAL(list.roots.size(), 12U);
    for (unsigned k = 0; k < 12; ++k) BOOST_TEST(is_root(list.roots[k], first + (k * distance), 1));
  }
}

BOOST_AUTO_TEST_CASE(a_count_is_honest_about_what_it_lacks) {
  const RootList fewer = find_roots("(x-1)(x-1e9)", Interval{"0", "inf"}, {.count = 3});
  BOOST_TEST((fewer.complete && fewer.roots.size() == 2U));
  BOOST_TEST(fewer.message.find("only 2 of the 3") != std::string::npos);
  const RootList doubt = find_roots("x^pi-x^4", Interval{"0", "inf"}, {.count = 2});
  BOOST_TEST((!doubt.complete && doubt.undecided.size() == 1U));
  // What is undecided behind the last root does not count.
  BOOST_TEST(find_roots("(x+1)(abs(x)^pi-x^4+x^6)", Interval{"-1", "1"}, {.count = 1}).complete);
  BOOST_TEST(refuses([] { return find_roots("x", Interval{"0", "inf"}); }, "needs a count"));
  BOOST_TEST(
      refuses([] { return find_roots("x", Interval{"-inf", "inf"}, {.count = 1}); }, "finite end"));
}

BOOST_AUTO_TEST_CASE(a_disc_is_closed_and_nothing_outside_it_counts) {
  struct Case {
    const char* f;
    Disc disc;
    std::size_t roots;
  };
  for (const auto& [f, disc, roots] : std::vector<Case>{{"z^4-1", {"0", "1"}, 4},
                                                        {"z^4-1", {"0", "1-1e-70"}, 0},
                                                        {"z^4-1", {"1+i", "1"}, 2},
                                                        {"z^4+4", {"0", "1.4"}, 0},
                                                        {"exp(z)-1", {"0", "20"}, 7},
                                                        {"sqrt(z)-1", {"1+i", "1.4"}, 1},
                                                        {"sin(1/(z-0.9-0.9i))", {"0", "1"}, 0},
                                                        {"z-1", {"1", "1e-100"}, 1}}) {
    const RootList list = find_roots(f, disc, {.digits = 20});
    BOOST_TEST_CONTEXT(f << " within " << disc.radius) {
      BOOST_TEST(list.complete);
      BOOST_TEST(list.roots.size() == roots);
    }
  }
  BOOST_TEST(refuses([] { return find_roots("z", Disc{"0", "-1"}); }, "must be positive"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace multizero::test
